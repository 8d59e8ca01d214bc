import { BEZIER, STEPPED, type Keys } from '../rig/keys.ts'

/** The last key at or before `time`; −1 before the first. */
export function keyAt(times: Float32Array, time: number): number {
  let low = -1
  let high = times.length
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (times[middle] <= time) low = middle
    else high = middle
  }
  return low
}

/** Writes each channel's value at `time` to `out`, from `offset` on. The first and last keys hold beyond the ends. */
export function sampleKeys(keys: Keys, time: number, out: Float64Array, offset: number = 0): void {
  const { times, values, curves, handles } = keys
  const channels = values.length / times.length
  const key = Math.max(0, keyAt(times, time))
  const holds = key === times.length - 1 || time <= times[key] || curves[key] === STEPPED
  for (let channel = 0; channel < channels; channel++) {
    const at = key * channels + channel
    if (holds) {
      out[offset + channel] = values[at]
      continue
    }
    const start = times[key]
    const span = times[key + 1] - start
    const share = (time - start) / span
    if (curves[key] === BEZIER && handles) {
      const along = solveCubic((handles[at * 4] - start) / span, (handles[at * 4 + 2] - start) / span, share)
      out[offset + channel] = cubic(values[at], handles[at * 4 + 1], handles[at * 4 + 3], values[at + channels], along)
    } else out[offset + channel] = values[at] + share * (values[at + channels] - values[at])
  }
}

/** As `sampleKeys`, for quaternions. The result has unit length. */
export function sampleRotation(keys: Keys, time: number, out: Float64Array, offset: number = 0): void {
  const { times, values, curves } = keys
  const key = keyAt(times, time)
  if (key < 0 || key === times.length - 1 || curves[key] === STEPPED || curves[key] === BEZIER) {
    sampleKeys(keys, time, out, offset)
  } else {
    const at = key * 4
    const share = (time - times[key]) / (times[key + 1] - times[key])
    let cosine = 0
    for (let part = 0; part < 4; part++) cosine += values[at + part] * values[at + 4 + part]
    const angle = Math.acos(Math.min(1, Math.abs(cosine)))
    const from = angle < 1e-4 ? 1 - share : Math.sin((1 - share) * angle)
    const to = (angle < 1e-4 ? share : Math.sin(share * angle)) * (cosine < 0 ? -1 : 1)
    for (let part = 0; part < 4; part++) out[offset + part] = from * values[at + part] + to * values[at + 4 + part]
  }
  normalizeRotation(out, offset)
}

export function normalizeRotation(values: Float64Array, at: number): void {
  const size = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2 + values[at + 3] ** 2)
  if (size === 0) values[at + 3] = 1
  else for (let part = 0; part < 4; part++) values[at + part] /= size
}

export function cubic(a: number, b: number, c: number, d: number, along: number): number {
  const back = 1 - along
  return back * back * (back * a + 3 * along * b) + along * along * (3 * back * c + along * d)
}

/** Where the cubic through 0, `first`, `second` and 1 reaches `share`. */
export function solveCubic(first: number, second: number, share: number): number {
  let along = share
  let low = 0
  let high = 1
  // Handles at a third of the span, which are the usual ones, pass on the first round.
  for (let round = 0; round < 40; round++) {
    const miss = cubic(0, first, second, 1, along) - share
    if (Math.abs(miss) < 1e-7) break
    if (miss > 0) high = along
    else low = along
    const back = 1 - along
    const slope = 3 * (back * back * first + 2 * back * along * (second - first) + along * along * (1 - second))
    const next = along - miss / slope
    along = next > low && next < high ? next : (low + high) / 2
  }
  return along
}
