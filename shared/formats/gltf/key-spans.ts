import { keyAt } from '../../pose/sample-keys.ts'
import { BEZIER, channelCount, STEPPED, type Keys } from '../../rig/keys.ts'

// What keys do over a stretch of time that has no key strictly inside it.

/** A `cubic` is a polynomial in time, as glTF's splines are. A `free` Bézier also eases time, which glTF's cannot. */
export type Shape = 'flat' | 'linear' | 'cubic' | 'free'

/** As a share of the span. It allows for times that were rounded to 32 bits. */
const THIRDS_TOLERANCE = 1e-4

export function shapeAfter(keys: Keys, start: number): Shape {
  const { times, curves, handles } = keys
  const key = keyAt(times, start)
  if (key < 0 || key === times.length - 1 || curves[key] === STEPPED) return 'flat'
  if (curves[key] !== BEZIER || !handles) return sameValues(keys, key, key + 1) ? 'flat' : 'linear'
  const channels = channelCount(keys)
  const misses = (time: number, share: number): boolean =>
    Math.abs((time - times[key]) / (times[key + 1] - times[key]) - share) > THIRDS_TOLERANCE
  for (let at = key * channels; at < (key + 1) * channels; at++) {
    if (misses(handles[at * 4], 1 / 3) || misses(handles[at * 4 + 2], 2 / 3)) return 'free'
  }
  return 'cubic'
}

/** Whether the value leaps at `end`: after a stepped span, or between two keys at the same time. */
export function jumpsAt(keys: Keys, start: number, end: number): boolean {
  const [from, to] = [keyAt(keys.times, start), keyAt(keys.times, end)]
  if (from === to) return false
  return !sameValues(keys, from >= 0 && keys.curves[from] === STEPPED ? from : from + 1, to)
}

/** Each channel's change per second at `time`, within the span that `start` lies in. Not for a `free` span. */
export function slopesAt(keys: Keys, start: number, time: number): number[] {
  const { times, values, handles } = keys
  const channels = channelCount(keys)
  const shape = shapeAfter(keys, start)
  if (shape === 'flat') return new Array<number>(channels).fill(0)
  const key = keyAt(times, start)
  const span = times[key + 1] - times[key]
  const along = (time - times[key]) / span
  return Array.from({ length: channels }, (_, channel) => {
    const at = key * channels + channel
    if (shape === 'linear' || !handles) return (values[at + channels] - values[at]) / span
    const [a, b, c, d] = [values[at], handles[at * 4 + 1], handles[at * 4 + 3], values[at + channels]]
    return (3 * ((1 - along) ** 2 * (b - a) + 2 * (1 - along) * along * (c - b) + along ** 2 * (d - c))) / span
  })
}

function sameValues(keys: Keys, a: number, b: number): boolean {
  const channels = channelCount(keys)
  for (let channel = 0; channel < channels; channel++) {
    if (keys.values[a * channels + channel] !== keys.values[b * channels + channel]) return false
  }
  return true
}
