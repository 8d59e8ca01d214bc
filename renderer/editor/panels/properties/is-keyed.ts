import { findTimeline, type KeyTarget } from '../../../../shared/edit/key-values.ts'
import { indexOfKey } from '../../../../shared/edit/keys.ts'
import { usePlayback } from '../../state/playback.ts'

/** Whether the value has a key under the playhead. */
export function isKeyed(target: KeyTarget): boolean {
  const { animation, moment, isPlaying } = usePlayback()
  const timeline = animation && !isPlaying ? findTimeline(animation, target) : undefined
  return timeline !== undefined && indexOfKey(timeline.keys.times, moment.time) >= 0
}
