import { groupBy } from '../../../../shared/base/arrays.ts'
import { isAnimated, isKeyedAt, keyPresent, unkey } from '../../../../shared/edit/animation/key-present.ts'
import { addressOf, ownerOf } from '../../../../shared/edit/animation/targets.ts'
import { withPoseKeyed } from '../../../../shared/edit/animation/unkeyed.ts'
import type { TimelineTarget } from '../../../../shared/edit/animation/targets.ts'
import { editKeys } from '../../commands/key-commands.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'

/** `changed` is a value of the unkeyed pose. */
export type KeyState = 'none' | 'animated' | 'keyed' | 'changed'

/** Whether the value has a key under the playhead. */
export function hasKey(target: TimelineTarget): boolean {
  const { animation, moment, isPlaying } = usePlayback()
  return !isPlaying && animation !== undefined && isKeyedAt(animation, target, moment.time)
}

function animatedOf(targets: readonly TimelineTarget[]): TimelineTarget[] {
  const { animation } = usePlayback()
  return targets.filter((target) => animation && isAnimated(animation, target))
}

function byOwner(targets: readonly TimelineTarget[]): TimelineTarget[][] {
  return [...groupBy(targets, ownerOf).values()]
}

/** For a value that any of these timelines may hold. Those of several things count as keyed when each thing is. */
export function keyStateOf(targets: readonly TimelineTarget[]): KeyState {
  if (targets.some((target) => useProject().unkeyedPose?.timelines.has(addressOf(target)))) return 'changed'
  if (byOwner(targets).every((own) => own.some(hasKey))) return 'keyed'
  return animatedOf(targets).length > 0 ? 'animated' : 'none'
}

/** Keys the value as it is shown, or removes the key that it has on this frame. */
export function toggleKey(targets: readonly TimelineTarget[]): void {
  usePlayback().pause()
  const state = keyStateOf(targets)
  editKeys(state === 'keyed' ? 'Remove Key' : 'Key', (rig, moment) => {
    if (state === 'changed') return withPoseKeyed(rig, useProject().unkeyedPose, targets.map(addressOf))
    const own = byOwner(targets).flatMap((some) => (animatedOf(some).length > 0 ? animatedOf(some) : some.slice(0, 1)))
    return own.reduce((next, target) => (state === 'keyed' ? unkey : keyPresent)(next, moment, target), rig)
  })
}
