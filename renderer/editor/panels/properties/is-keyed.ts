import { isAnimated, isKeyedAt, keyPresent, unkey } from '../../../../shared/edit/animation/key-present.ts'
import { addressOf } from '../../../../shared/edit/animation/targets.ts'
import { withPoseKeyed } from '../../../../shared/edit/animation/unkeyed.ts'
import type { TimelineTarget } from '../../../../shared/edit/key-values.ts'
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

/** For a value that any of these timelines may hold. */
export function keyStateOf(targets: readonly TimelineTarget[]): KeyState {
  if (targets.some((target) => useProject().unkeyedPose?.timelines.has(addressOf(target)))) return 'changed'
  return targets.some(hasKey) ? 'keyed' : animatedOf(targets).length > 0 ? 'animated' : 'none'
}

/** Keys the value as it is shown, or removes the key that it has on this frame. */
export function toggleKey(targets: readonly TimelineTarget[]): void {
  usePlayback().pause()
  const state = keyStateOf(targets)
  editKeys(state === 'keyed' ? 'Remove Key' : 'Key', (rig, moment) => {
    if (state === 'changed') return withPoseKeyed(rig, useProject().unkeyedPose, targets.map(addressOf))
    const own = state === 'none' ? targets.slice(0, 1) : animatedOf(targets)
    return own.reduce((next, target) => (state === 'keyed' ? unkey : keyPresent)(next, moment, target), rig)
  })
}
