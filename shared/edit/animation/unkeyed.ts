import { keyTimesOf, type Timeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import { byId, findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { indexOfKey } from '../keys.ts'
import type { Moment } from '../moment.ts'
import { withTimelines } from './move-keys.ts'
import { addressOf, isTrigger, timelinesByAddress, type Address } from './targets.ts'

/** A pose that is shown but not keyed, held as the timelines that keying it would give. */
export interface UnkeyedPose {
  readonly animation: Id
  readonly timelines: ReadonlyMap<Address, Timeline>
}

/** Keys the pose, or only the parts at `addresses`. */
export function withPoseKeyed(rig: Rig, pose: UnkeyedPose | null, addresses?: readonly Address[]): Rig {
  if (!pose) return rig
  const animation = byId(rig.animations, pose.animation)
  const parts = [...pose.timelines].filter(([address]) => addresses?.includes(address) ?? true)
  return withTimelines(rig, animation, [...new Map([...timelinesByAddress(animation), ...parts]).values()])
}

/** The timelines that an edit changed, if all it did was to pose the rig at that moment. */
export function posedTimelines(before: Rig, after: Rig, moment: Moment): Timeline[] | undefined {
  const [old, next] = [before, after].map((rig) => findById(rig.animations, moment.animation))
  if (!old || !next || !differsOnlyInAnimations(before, after) || next.timelines.length < old.timelines.length) {
    return undefined
  }
  if (after.animations.some((other, at) => other !== next && other !== before.animations[at])) return undefined
  const unchanged = new Set(old.timelines)
  const changed = next.timelines.filter((timeline) => !unchanged.has(timeline))
  const isPose = (timeline: Timeline): boolean =>
    !isTrigger(timeline) && indexOfKey(keyTimesOf(timeline), moment.time) >= 0
  return changed.length > 0 && changed.every(isPose) ? changed : undefined
}

export function withPosed(pose: UnkeyedPose | null, animation: Id, timelines: readonly Timeline[]): UnkeyedPose {
  const added = timelines.map((timeline) => [addressOf(timeline), timeline] as const)
  return { animation, timelines: new Map([...(pose?.timelines ?? []), ...added]) }
}

/** What is left of the pose after an edit: the parts whose timelines it left alone, unless it changed the rig itself. */
export function poseAfterEdit(pose: UnkeyedPose | null, before: Rig, after: Rig): UnkeyedPose | null {
  if (!pose || before === after) return pose
  const [old, next] = [before, after].map((rig) => findById(rig.animations, pose.animation))
  if (!old || !next || !differsOnlyInAnimations(before, after)) return null
  const [was, is] = [old, next].map(timelinesByAddress)
  const kept = [...pose.timelines].filter(([address]) => was.get(address) === is.get(address))
  return kept.length > 0 ? { ...pose, timelines: new Map(kept) } : null
}

function differsOnlyInAnimations(before: Rig, after: Rig): boolean {
  return (Object.keys(before) as (keyof Rig)[]).every((part) => part === 'animations' || before[part] === after[part])
}
