import { keyAt } from '../../../../pose/sample-keys.ts'
import { keyTimesOf, type DeformTimeline, type Timeline } from '../../../../rig/animation.ts'
import { LINEAR, linearKeys, STEPPED } from '../../../../rig/keys.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { packKeys, type Key } from '../../keys.ts'
import { curvedChannels, unpackKeys, unpackProgress } from '../key-lists.ts'
import { flattenSpan, keyBetween } from './chords.ts'
import { warnOf, withTimelines, type Target } from './target.ts'

/** A file has no duration: an animation ends with its last key. So one is added at the end, or later ones are cut off. */
export function withKeysToDuration(rig: Rig, target: Target): Rig {
  warnOf(
    target,
    rig.animations.filter(({ timelines, duration }) => endOf(timelines) > Math.fround(duration)),
    (names) => `In Spine an animation ends with its last key, so the keys after the end of ${names} were left out.`,
  )
  return withTimelines(rig, (animation) => {
    const end = Math.fround(animation.duration)
    const timelines = animation.timelines
      .filter((timeline) => keyTimesOf(timeline)[0] <= end)
      .map((timeline) => (endOf([timeline]) > end ? endingAt(timeline, end) : timeline))
    if (endOf(timelines) >= end) return timelines
    // Repeating a last key changes nothing, even for a game that mixes animations.
    const held = timelines.find(({ kind }) => kind === 'bone2d') ?? timelines.find(holdsLastKey)
    if (held) return timelines.with(timelines.indexOf(held), endingAt(held, end))
    return [...timelines, { kind: 'bone2d', bone: rig.bones[0].id, property: 'shear', keys: linearKeys([end], [0, 0]) }]
  })
}

function endOf(timelines: readonly Timeline[]): number {
  return timelines.reduce((end, timeline) => Math.max(end, keyTimesOf(timeline).at(-1) ?? 0), 0)
}

/** The others' keys set something off. */
function holdsLastKey(timeline: Timeline): boolean {
  const isReset = timeline.kind === 'constraint' && timeline.property === 'reset'
  return timeline.kind !== 'event' && timeline.kind !== 'sequence' && !isReset
}

/** Plays the same up to `end`, and has its last key there if it can. */
function endingAt(timeline: Timeline, end: number): Timeline {
  const last = keyAt(keyTimesOf(timeline), end)
  const upTo = <Item>(items: readonly Item[]): Item[] => items.slice(0, last + 1)
  const times = Float32Array.from([...upTo([...keyTimesOf(timeline)]), end])
  switch (timeline.kind) {
    case 'event':
      return { ...timeline, times: times.slice(0, -1), events: upTo(timeline.events) }
    case 'attachment':
      return { ...timeline, times, placeholders: [...upTo(timeline.placeholders), timeline.placeholders[last]] }
    case 'drawOrder':
      return { ...timeline, times, orders: [...upTo(timeline.orders), timeline.orders[last]] }
    case 'deform':
      return deformEndingAt(timeline, last, end)
    default: {
      const curved = curvedChannels(timeline)
      const keys = unpackKeys(timeline.keys, curved)
      const tail = holdsLastKey(timeline) ? spanUpTo(keys[last], keys.at(last + 1), end, curved) : [keys[last]]
      return { ...timeline, keys: packKeys([...keys.slice(0, last), ...tail], 43) }
    }
  }
}

function spanUpTo(key: Key, next: Key | undefined, end: number, curved: number): Key[] {
  if (key.time === end) return [key]
  if (!next || curved === 0)
    return [
      { ...key, curve: STEPPED },
      { time: end, values: key.values, curve: LINEAR },
    ]
  const chords = [...flattenSpan(key, next), next]
  const past = chords.findIndex(({ time }) => time > end)
  return [...chords.slice(0, past), keyBetween(chords[past - 1], chords[past], end, curved)]
}

function deformEndingAt(timeline: DeformTimeline, last: number, end: number): DeformTimeline {
  const keys = unpackProgress(timeline.keys)
  const next = keys.at(last + 1)
  const tail = spanUpTo(keys[last], next && { ...next, values: [1] }, end, 1)
  const size = timeline.offsets.length / keys.length
  const [from, to] = [last, next ? last + 1 : last].map((key) =>
    timeline.offsets.subarray(key * size, (key + 1) * size),
  )
  const offsets = new Float32Array((last + tail.length) * size)
  offsets.set(timeline.offsets.subarray(0, last * size))
  tail.forEach(({ values: [progress] }, key) => {
    const blended = from.map((value, at) => value + progress * (to[at] - value))
    offsets.set(blended, (last + key) * size)
  })
  const { times, curves, handles } = packKeys([...keys.slice(0, last), ...tail], 43, true)
  return { ...timeline, keys: { times, curves, handles }, offsets }
}
