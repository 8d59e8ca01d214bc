import type { TimelineTarget } from '../../../../shared/edit/key-values.ts'
import { indexOfKey } from '../../../../shared/edit/keys.ts'
import { keyTimesOf, type Timeline } from '../../../../shared/rig/animation.ts'
import { usePlayback } from '../../state/playback.ts'

/** Whether the value has a key under the playhead. */
export function hasKey(target: TimelineTarget): boolean {
  const { animation, moment, isPlaying } = usePlayback()
  const fields = Object.entries(target)
  const timeline = animation?.timelines.find((other) =>
    fields.every(([field, value]) => other[field as keyof Timeline] === value),
  )
  return !isPlaying && timeline !== undefined && indexOfKey(keyTimesOf(timeline), moment.time) >= 0
}
