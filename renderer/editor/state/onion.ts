import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { range } from '../../../shared/base/arrays.ts'
import { poserFor } from '../../../shared/edit/moment.ts'
import type { Poser } from '../../../shared/pose/poser.ts'
import { usePlayback } from './playback.ts'
import { useProject } from './project.ts'

const NEAREST_OPACITY = 0.42

export interface Ghost {
  /** Seconds. */
  readonly time: number
  readonly isBefore: boolean
  readonly opacity: number
}

/** Onion skins: faint copies of the rig on the frames round the playhead. */
export const useOnion = defineStore('onion', () => {
  const project = useProject()
  const playback = usePlayback()
  const isOn = ref(false)
  const before = ref(2)
  const after = ref(2)
  /** Frames from one to the next. */
  const step = ref(3)

  /** The farthest of each side first. A loop shows its other end. */
  const ghosts = computed((): Ghost[] => {
    if (!isOn.value || !playback.animation || playback.isPlaying || playback.preview) return []
    const [first, last] = playback.range ?? [0, playback.lastFrame]
    const wraps = playback.loops && playback.frame >= first && playback.frame <= last && last > first
    const side = (count: number, direction: number): Ghost[] =>
      range(count).flatMap((index) => {
        let frame = playback.frame + direction * (count - index) * step.value
        if (wraps && (frame < first || frame > last))
          frame -= (last - first) * Math.floor((frame - first) / (last - first))
        if (frame < 0 || frame > Math.max(last, playback.lastFrame)) return []
        const opacity = (NEAREST_OPACITY * (index + 1)) / count
        return [{ time: playback.timeOfFrame(frame), isBefore: direction < 0, opacity }]
      })
    return [...side(before.value, -1), ...side(after.value, 1)]
  })

  const poser = computed(() => poserFor(project.shownRig, playback.activeSkins))

  /** The ghosts' own poser, which the next call poses again. */
  function poseAt(time: number): Poser {
    if (playback.simulates) poser.value.seekWithPhysics(playback.shownAnimation ?? null, time)
    else poser.value.seek(playback.shownAnimation ?? null, time)
    return poser.value
  }

  return { isOn, before, after, step, ghosts, poseAt }
})
