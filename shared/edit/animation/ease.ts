import { BEZIER, channelCount, type Keys, type KeyTimes } from '../../rig/keys.ts'

/** A span's two handles, each as a share of its time and then a share of its change. */
export type Ease = readonly [number, number, number, number]

export const EASES = {
  easeIn: [0.42, 0, 0.75, 0.55],
  easeOut: [0.25, 0.45, 0.58, 1],
  easeInOut: [0.42, 0, 0.58, 1],
  anticipate: [0.36, -0.45, 0.7, 0.3],
  overshoot: [0.3, 0.7, 0.64, 1.45],
} as const satisfies Record<string, Ease>

/** Keys without values, a deform's, have one channel that runs from 0 to 1 in each span. */
export type AnyKeys = Keys | KeyTimes

export function channelsIn(keys: AnyKeys): number {
  return 'values' in keys ? channelCount(keys) : 1
}

/** A channel's values at the two ends of the span that leaves a key. */
export function spanEnds(keys: AnyKeys, key: number, channel: number): [number, number] {
  if (!('values' in keys)) return [0, 1]
  const channels = channelCount(keys)
  return [keys.values[key * channels + channel], keys.values[(key + 1) * channels + channel]]
}

export function isBezierSpan(keys: KeyTimes, key: number): keys is KeyTimes & { handles: Float32Array } {
  return keys.handles !== null && keys.curves[key] === BEZIER && keys.times[key + 1] > keys.times[key]
}

/**
 * Gives every channel the same ease. A quaternion's handles then lie on the line between its keys, so once it is
 * normalised it stays on the arc between them.
 */
export function writeEase(keys: AnyKeys, handles: Float32Array, key: number, ease: Ease): void {
  const [start, span, channels] = [keys.times[key], keys.times[key + 1] - keys.times[key], channelsIn(keys)]
  for (let channel = 0; channel < channels; channel++) {
    const [from, to] = spanEnds(keys, key, channel)
    const points = ease.map((share, at) => (at % 2 === 0 ? start + share * span : from + share * (to - from)))
    handles.set(points, (key * channels + channel) * 4)
  }
}

/** The ease nearest to a span's handles, and how far from it they stray. */
export function readEase(keys: AnyKeys, key: number): { ease: Ease; error: number } {
  if (!isBezierSpan(keys, key)) return { ease: [1 / 3, 1 / 3, 2 / 3, 2 / 3], error: 0 }
  const channels = channelsIn(keys)
  const handles = keys.handles.subarray(key * channels * 4)
  const ends = Array.from({ length: channels }, (_, channel) => spanEnds(keys, key, channel))
  const size = ends.reduce((sum, [from, to]) => sum + (to - from) ** 2, 0)
  let error = 0
  const [first, second] = [0, 1].map((side) => {
    const reach = ends.map(([from], channel) => handles[channel * 4 + side * 2 + 1] - from)
    const share = size < 1e-12 ? side : ends.reduce((sum, [from, to], at) => sum + reach[at] * (to - from), 0) / size
    error = Math.max(error, ...ends.map(([from, to], at) => Math.abs(reach[at] - share * (to - from))))
    return share
  })
  const shareOf = (time: number): number => (time - keys.times[key]) / (keys.times[key + 1] - keys.times[key])
  return { ease: [shareOf(handles[0]), first, shareOf(handles[2]), second], error }
}

/** After the values of rotation keys have changed, puts the spans that were plain eases back on their arcs. */
export function keepEases(before: Keys, after: Keys): Keys {
  if (!after.handles || before.times.length !== after.times.length) return after
  const handles = after.handles.slice()
  for (let key = 0; key < after.times.length - 1; key++) {
    const isSame = after.values.subarray(key * 4, key * 4 + 8).every((part, at) => part === before.values[key * 4 + at])
    if (isSame || !isBezierSpan(before, key)) continue
    const { ease, error } = readEase(before, key)
    if (error < 1e-5) writeEase(after, handles, key, ease)
  }
  return { ...after, handles }
}
