import { memoize } from '../../base/memo.ts'
import type { Animation, Timeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import type { Keys } from '../../rig/keys.ts'

/** A timeline whose keys are numbers. */
export type ValueTimeline = Extract<Timeline, { readonly keys: Keys }>

type Without<T, Field extends string> = T extends unknown ? Omit<T, Field> : never

/** A value that can be keyed: its timeline, without the keys. */
export type KeyTarget = Without<ValueTimeline, 'keys'>

/** The same for every kind of timeline. */
export type TimelineTarget =
  | KeyTarget
  | { readonly kind: 'attachment'; readonly slot: Id }
  | { readonly kind: 'deform'; readonly attachment: Id }
  | { readonly kind: 'drawOrder' }
  | { readonly kind: 'event'; readonly event?: Id }

/** Names what a timeline keys. It stays the same as keys come and go, and from one animation to another. */
export type Address = string

/** The bone, slot, attachment, morph or constraint that is keyed; null for what belongs to the whole rig. */
export function ownerOf(target: TimelineTarget | Timeline): Id | null {
  if ('bone' in target) return target.bone
  if ('slot' in target) return target.slot
  if ('attachment' in target) return target.attachment
  if ('morph' in target) return target.morph
  return 'constraint' in target ? target.constraint : null
}

export const addressOf = memoize((target: TimelineTarget | Timeline): Address => {
  const detail = 'property' in target ? target.property : 'folder' in target ? target.folder?.join() : undefined
  return `${target.kind}/${ownerOf(target) ?? ''}/${detail ?? ''}`
})

export const timelinesByAddress = memoize(({ timelines }: Animation): ReadonlyMap<Address, Timeline> => {
  const found = new Map<Address, Timeline>()
  for (const timeline of timelines) found.set(addressOf(timeline), timeline)
  return found
})

export function timelineOf<Target extends TimelineTarget>(
  animation: Animation,
  target: Target,
): Extract<Timeline, { kind: Target['kind'] }> | undefined {
  return timelinesByAddress(animation).get(addressOf(target)) as Extract<Timeline, { kind: Target['kind'] }> | undefined
}

export type CurvedTimeline = Extract<Timeline, { readonly keys: unknown }>

/** Whether its values blend from key to key. The others only step, or fire. */
export function isCurved(timeline: Timeline): timeline is CurvedTimeline {
  if (!('keys' in timeline) || timeline.kind === 'sequence') return false
  return !('property' in timeline && (timeline.property === 'inherit' || timeline.property === 'reset'))
}

export function isRotation(target: TimelineTarget | Timeline): boolean {
  return target.kind === 'bone3d' && target.property === 'rotation'
}

/** Whether its keys are things that happen, rather than parts of a pose. */
export function isTrigger(target: TimelineTarget | Timeline): boolean {
  return target.kind === 'event' || (target.kind === 'constraint' && target.property === 'reset')
}
