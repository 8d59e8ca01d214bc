import { memoize } from '../../base/memo.ts'
import { BEZIER, channelCount, STEPPED, type Keys, type KeyTimes } from '../../rig/keys.ts'
import { cubic } from '../sample-keys.ts'

/**
 * One channel as straight pieces in rising order, each (start in seconds, value there, change per second). The first
 * piece is not a number: it stands for the time before the first key. The last piece holds for ever.
 */
export type Segments = Float64Array

export const SEGMENT_SIZE = 3

/** 2D curves are played as this many chords, as the runtimes that will show them do. */
const CHORDS = 10

export const segmentsOf = memoize((keys: Keys): Segments[] => {
  const channels = channelCount(keys)
  return Array.from({ length: channels }, (_, channel) => {
    const valueAt = (key: number): number => keys.values[key * channels + channel]
    return flatten(keys, channels, channel, valueAt, (key) => valueAt(key + 1))
  })
})

/** For values that never blend, whatever their spans say. */
export const steppedSegmentsOf = memoize((keys: Keys): Segments[] =>
  segmentsOf({ ...keys, curves: new Uint8Array(keys.times.length).fill(STEPPED) }),
)

/** How far each span has come, from 0 to 1. */
export const progressSegmentsOf = memoize((keys: KeyTimes): Segments =>
  flatten(
    keys,
    1,
    0,
    () => 0,
    () => 1,
  ),
)

/** The number of the key in force. */
export const keyNumberSegmentsOf = memoize((times: Float32Array): Segments => {
  const segments = new Float64Array((times.length + 1) * SEGMENT_SIZE)
  segments.set([-Number.MAX_VALUE, NaN])
  times.forEach((time, key) => segments.set([time, key], (key + 1) * SEGMENT_SIZE))
  return segments
})

function flatten(
  { times, curves, handles }: KeyTimes,
  channels: number,
  channel: number,
  startValue: (key: number) => number,
  endValue: (key: number) => number,
): Segments {
  const segments = [-Number.MAX_VALUE, NaN, 0]
  for (let key = 0; key < times.length; key++) {
    const start = times[key]
    const value = startValue(key)
    if (key === times.length - 1 || curves[key] === STEPPED || times[key + 1] === start) {
      segments.push(start, value, 0)
      continue
    }
    const end = times[key + 1]
    if (curves[key] !== BEZIER || !handles) {
      segments.push(start, value, (endValue(key) - value) / (end - start))
      continue
    }
    const at = (key * channels + channel) * 4
    // Handles can make the curve run backwards in time. The first chord to reach a moment is the one that counts.
    let reached = start
    let fromTime = start
    let fromValue = value
    for (let chord = 1; chord <= CHORDS && reached < end; chord++) {
      const toTime = cubic(start, handles[at], handles[at + 2], end, chord / CHORDS)
      const toValue = cubic(value, handles[at + 1], handles[at + 3], endValue(key), chord / CHORDS)
      if (toTime > reached) {
        const slope = (toValue - fromValue) / (toTime - fromTime)
        segments.push(reached, fromValue + slope * (reached - fromTime), slope)
        reached = toTime
      }
      fromTime = toTime
      fromValue = toValue
    }
  }
  return Float64Array.from(segments)
}
