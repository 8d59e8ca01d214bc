import { minBy, range } from '../../base/arrays.ts'
import { channelCount, linearKeys, STEPPED, type Keys } from '../../rig/keys.ts'

/** A value at rising times: one row of channels for each. */
export type Rows = readonly (readonly number[])[]

/** The same keys with new values. Each curve keeps its shape between its new ends. */
export function withValues(keys: Keys, rows: Rows): Keys {
  const channels = channelCount(keys)
  const values = Float32Array.from(rows.flat())
  const old = keys.handles
  if (!old) return { ...keys, values }
  const riseAt = (at: number): number => keys.values[at + channels] - keys.values[at]
  const handles = old.slice()
  for (let at = 0; at < values.length - channels; at++) {
    const rise = values[at + channels] - values[at]
    const siblings = range(channels).map((channel) => at - (at % channels) + channel)
    // A channel that was still and now moves takes its easing from the one that moved most.
    const wakes = Math.abs(riseAt(at)) < 1e-6 && Math.abs(rise) > 1e-4
    const model = wakes ? (minBy(siblings, (other) => -Math.abs(riseAt(other))) ?? at) : at
    const stretch = Math.abs(riseAt(model)) < 1e-6 ? 1 : rise / riseAt(model)
    for (const part of [0, 2]) {
      handles[at * 4 + part] = old[model * 4 + part]
      handles[at * 4 + part + 1] = values[at] + (old[model * 4 + part + 1] - keys.values[model]) * stretch
    }
  }
  return { ...keys, values, handles }
}

/** Holds `row` from time 0 up to the first key. */
export function withOpeningKey({ times, values, curves, handles }: Keys, row: readonly number[]): Keys {
  return {
    times: Float32Array.of(0, ...times),
    values: Float32Array.of(...row, ...values),
    curves: Uint8Array.of(STEPPED, ...curves),
    handles: handles && Float32Array.of(...new Float32Array(row.length * 4), ...handles),
  }
}

/** Few linear keys that pass within `tolerance` of every row. */
export function bakeKeys(times: readonly number[], rows: Rows, tolerance: number): Keys {
  const last = times.length - 1
  const isStill = rows.every((row) => row.every((value, channel) => Math.abs(value - rows[0][channel]) <= tolerance))
  const kept = new Set(isStill ? [0] : [0, last])
  const spans = isStill ? [] : [[0, last]]
  for (const [from, to] of spans) {
    let [worst, largest] = [-1, tolerance]
    for (let at = from + 1; at < to; at++) {
      const share = (times[at] - times[from]) / (times[to] - times[from])
      for (let channel = 0; channel < rows[at].length; channel++) {
        const miss = Math.abs(rows[from][channel] * (1 - share) + rows[to][channel] * share - rows[at][channel])
        if (miss > largest) [worst, largest] = [at, miss]
      }
    }
    if (worst < 0) continue
    kept.add(worst)
    spans.push([from, worst], [worst, to])
  }
  const sorted = [...kept].sort((a, b) => a - b)
  return linearKeys(
    sorted.map((at) => times[at]),
    sorted.flatMap((at) => rows[at]),
  )
}
