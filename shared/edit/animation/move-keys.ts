import { EditError } from '../../base/errors.ts'
import { keyAt } from '../../pose/sample-keys.ts'
import { keyTimesOf, type Animation, type Timeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import { checkAnimations } from '../../rig/integrity-animations.ts'
import { IntegrityError, Place } from '../../rig/place.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { lastKeyTime } from '../animations.ts'
import { SAME_TIME } from '../keys.ts'
import { patched, requireNumbers, withAnimation } from '../replace.ts'
import { assemble, placedKeysOf, type PlacedKey } from './assemble.ts'
import { hasTime, type KeySet } from './key-set.ts'
import { addressOf, ownerOf, timelinesByAddress, type Address } from './targets.ts'

/** An edit's result, and where the keys that it worked on are now. */
export interface KeyEdit {
  readonly rig: Rig
  readonly keys: KeySet
}

export type CopiedKeys = readonly { readonly timeline: Timeline; readonly times: Float32Array }[]

/** The animation grows to hold its last key. */
export function withTimelines(rig: Rig, animation: Animation, timelines: readonly Timeline[]): Rig {
  const next = patched(animation, { timelines })
  if (next === animation) return rig
  return withAnimation(rig, patched(next, { duration: Math.max(next.duration, lastKeyTime(next)) }))
}

/** Changes each timeline that has some of the keys. Undefined removes it. */
export function changeTimelines(
  rig: Rig,
  id: Id,
  keys: KeySet,
  change: (timeline: Timeline, times: Float32Array) => Timeline | undefined,
): Rig {
  const animation = byId(rig.animations, id)
  const timelines: Timeline[] = []
  for (const timeline of animation.timelines) {
    const times = keys.get(addressOf(timeline))
    const changed = times ? change(timeline, times) : timeline
    if (changed) timelines.push(changed)
  }
  return withTimelines(rig, animation, timelines)
}

export function deleteKeys(rig: Rig, animation: Id, keys: KeySet): Rig {
  return changeTimelines(rig, animation, keys, (timeline, times) => {
    const kept = placedKeysOf(timeline).filter(({ time }) => !hasTime(times, time))
    if (kept.length === keyTimesOf(timeline).length) return timeline
    return kept.length > 0 ? assemble(timeline, kept) : undefined
  })
}

/** Moves or scales keys in time. One that lands on another replaces it, and none goes before the start. */
export function retimeKeys(rig: Rig, animation: Id, keys: KeySet, retime: (seconds: number) => number): KeyEdit {
  const landed = new Map<Address, Float32Array>()
  const next = changeTimelines(rig, animation, keys, (timeline, times) => {
    const all = placedKeysOf(timeline)
    const moved = all.filter(({ time }) => hasTime(times, time)).map((key) => placedAt(key, retime(key.time)))
    if (moved.length > 0) landed.set(addressOf(timeline), timesOf(moved))
    if (moved.every(({ index, time }) => time === all[index].time)) return timeline
    const resting = all.filter(({ time }) => !hasTime(times, time))
    return assemble(timeline, layOver(resting, moved))
  })
  return { rig: next, keys: landed }
}

export function copyKeys(animation: Animation, keys: KeySet): CopiedKeys {
  return [...keys].flatMap(([address, times]) => {
    const timeline = timelinesByAddress(animation).get(address)
    return timeline ? [{ timeline, times }] : []
  })
}

/** The same keys for other bones. They must have come from one bone. */
export function copiedForBones(copied: CopiedKeys, bones: readonly Id[]): CopiedKeys {
  const owners = new Set(copied.map(({ timeline }) => ownerOf(timeline)))
  if (owners.size !== 1 || !('bone' in copied[0].timeline)) throw new EditError('Copy the keys of one bone first.')
  return bones.flatMap((bone) => copied.map(({ timeline, times }) => ({ timeline: { ...timeline, bone }, times })))
}

/** The earliest key lands at `time`, in any animation of the rig. */
export function pasteKeys(rig: Rig, id: Id, copied: CopiedKeys, time: number): KeyEdit {
  const animation = byId(rig.animations, id)
  requireFit(rig, { ...animation, timelines: copied.map(({ timeline }) => timeline) })
  const shift = time - copied.reduce((first, { times }) => Math.min(first, times[0]), Infinity)
  const timelines = new Map(timelinesByAddress(animation))
  const landed = new Map<Address, Float32Array>()
  for (const { timeline, times } of copied) {
    const address = addressOf(timeline)
    const old = timelines.get(address)
    if (old?.kind === 'deform' && timeline.kind === 'deform' && old.per !== timeline.per) {
      throw new EditError('The copied deform keys are stored differently from those here. Delete those here first.')
    }
    const chosen = placedKeysOf(timeline).filter((key) => hasTime(times, key.time))
    const pasted = chosen.map((key) => placedAt(key, key.time + shift))
    timelines.set(address, assemble(timeline, layOver(old ? placedKeysOf(old) : [], pasted)))
    landed.set(address, timesOf(pasted))
  }
  return { rig: withTimelines(rig, animation, [...timelines.values()]), keys: landed }
}

function requireFit(rig: Rig, animation: Animation): void {
  try {
    checkAnimations({ ...rig, animations: [animation] }, new Place())
  } catch (error) {
    if (!(error instanceof IntegrityError)) throw error
    throw new EditError('What these keys belong to has changed since they were copied. Copy them again.')
  }
}

function placedAt(key: PlacedKey, time: number): PlacedKey {
  requireNumbers([time], 'the time of a key')
  return Math.abs(time - key.time) < SAME_TIME ? key : { ...key, time: Math.fround(Math.max(0, time)) }
}

function timesOf(keys: readonly PlacedKey[]): Float32Array {
  return Float32Array.from(new Set(keys.map(({ time }) => time))).sort()
}

/** Both lists in one, by time. Two keys share a time only if they did before, or if they fire different events. */
function layOver(resting: readonly PlacedKey[], arriving: readonly PlacedKey[]): PlacedKey[] {
  const sorted = arriving.toSorted((a, b) => a.time - b.time)
  const times = new Float32Array(sorted.map(({ time }) => time))
  const eventOf = ({ from, index }: PlacedKey): Id | null => (from.kind === 'event' ? from.events[index].event : null)
  const originOf = ({ from, index }: PlacedKey): number => keyTimesOf(from)[index]
  const rivalOf = (key: PlacedKey): PlacedKey | undefined => {
    for (let at = keyAt(times, key.time + SAME_TIME); at >= 0 && times[at] > key.time - SAME_TIME; at--) {
      if (eventOf(sorted[at]) === eventOf(key)) return sorted[at]
    }
    return undefined
  }
  const winners = sorted.filter((key) => originOf(rivalOf(key) ?? key) === originOf(key))
  return [...resting.filter((key) => !rivalOf(key)), ...winners].sort((a, b) => a.time - b.time)
}
