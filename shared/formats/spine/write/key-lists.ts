import { range } from '../../../base/arrays.ts'
import type { Timeline } from '../../../rig/animation.ts'
import { BEZIER, channelCount, LINEAR, STEPPED, type Keys, type KeyTimes } from '../../../rig/keys.ts'
import { IK_CURVES, type Curve, type Key } from '../keys.ts'

/** The reverse of `packKeys`. Only the first `curved` channels get handles. */
export function unpackKeys(keys: Keys, curved: number = channelCount(keys)): Key[] {
  const { times, values, curves, handles } = keys
  const channels = channelCount(keys)
  const curveOf = (key: number): Curve => {
    if (key === times.length - 1) return LINEAR
    // A runtime would divide by the length of a span that has none.
    if (curves[key] === STEPPED || times[key + 1] === times[key]) return STEPPED
    if (curves[key] !== BEZIER || !handles) return LINEAR
    return Array.from(handles.subarray(key * channels * 4, (key * channels + curved) * 4))
  }
  return range(times.length).map((key) => ({
    time: times[key],
    values: Array.from(values.subarray(key * channels, (key + 1) * channels)),
    curve: curveOf(key),
  }))
}

/** For deform keys, whose one channel is the progress of each span. */
export function unpackProgress(keys: KeyTimes): Key[] {
  return unpackKeys({ ...keys, values: new Float32Array(keys.times.length) })
}

/** The handles of the channel that moves the most, in the unit square, which is how 3.8 holds a curve. */
export function unitCurve(key: Key, next: Key, handles: readonly number[]): number[] {
  const rises = range(handles.length / 4).map((channel) => Math.abs(next.values[channel] - key.values[channel]))
  const channel = rises.indexOf(Math.max(...rises))
  const [from, rise] = [key.values[channel], next.values[channel] - key.values[channel]]
  return handles
    .slice(channel * 4, channel * 4 + 4)
    .map((value, part) =>
      part % 2 === 0 ? (value - key.time) / (next.time - key.time) : rise && (value - from) / rise,
    )
}

/** 0 to 255. */
export function colorByte(channel: number): number {
  return Math.round(Math.min(1, Math.max(0, channel)) * 255)
}

/** How many of a timeline's channels, from the first, blend between keys. The others step. */
export function curvedChannels(timeline: Extract<Timeline, { keys: Keys }>): number {
  const name = 'property' in timeline ? timeline.property : timeline.kind
  if (name === 'inherit' || name === 'reset' || name === 'sequence') return 0
  return name === 'ik' ? IK_CURVES : channelCount(timeline.keys)
}
