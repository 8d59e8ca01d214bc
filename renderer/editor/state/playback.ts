import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { EditError } from '../../../shared/base/errors.ts'
import type { Moment } from '../../../shared/edit/moment.ts'
import { clamp } from '../../../shared/math/scalar.ts'
import { createPoser, type Poser } from '../../../shared/pose/poser.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { findById } from '../../../shared/rig/queries.ts'
import { useProject } from './project.ts'

export type Mode = 'setup' | 'animate'

/** Which pose is on screen. While playing, time runs outside Vue and reaches only the `onTick` listeners. */
export const usePlayback = defineStore('playback', () => {
  const project = useProject()
  const mode = ref<Mode>('setup')
  const chosenAnimation = ref<Id | null>(null)
  /** Where the playhead last stood still. */
  const frame = ref(0)
  const isPlaying = ref(false)
  const loops = ref(true)
  const listeners = new Set<() => void>()
  let runningTime = 0
  let request = 0

  const animation = computed(() => {
    const { animations } = project.rig
    return mode.value === 'animate' ? (findById(animations, chosenAnimation.value) ?? animations.at(0)) : undefined
  })
  const lastFrame = computed(() => Math.ceil((animation.value?.duration ?? 0) * project.rig.frameRate - 1e-3))
  const moment = computed(
    (): Moment | undefined =>
      animation.value && { animation: animation.value.id, time: frame.value / project.rig.frameRate },
  )
  const poser = computed(() => createPoser(project.rig))

  /** Seconds. */
  function now(): number {
    return isPlaying.value ? runningTime : frame.value / project.rig.frameRate
  }

  /** The one shared poser, in the pose on screen. */
  function posed(): Poser {
    poser.value.seek(animation.value ?? null, now())
    return poser.value
  }

  /** Stops playing, and says where a change of pose goes: to a key, or to the setup pose. */
  function momentToEdit(): Moment | undefined {
    pause()
    if (mode.value === 'animate' && !moment.value) throw new EditError('Add an animation first, to hold the keys.')
    return moment.value
  }

  function pause(): void {
    if (!isPlaying.value) return
    cancelAnimationFrame(request)
    frame.value = Math.round(runningTime * project.rig.frameRate)
    isPlaying.value = false
  }

  function play(): void {
    if (isPlaying.value || !animation.value) return
    runningTime = frame.value >= lastFrame.value ? 0 : now()
    isPlaying.value = true
    let previous: number | undefined
    const tick = (milliseconds: number): void => {
      const duration = animation.value?.duration ?? 0
      runningTime += (milliseconds - (previous ?? milliseconds)) / 1000
      previous = milliseconds
      const ended = runningTime >= duration && (!loops.value || duration === 0)
      runningTime = ended ? duration : runningTime % duration
      if (ended) pause()
      else request = requestAnimationFrame(tick)
      for (const listener of listeners) listener()
    }
    request = requestAnimationFrame(tick)
  }

  function goTo(wanted: number): void {
    pause()
    frame.value = clamp(Math.round(wanted), 0, 1e6)
  }

  function setMode(wanted: Mode): void {
    pause()
    mode.value = wanted
  }

  function choose(id: Id): void {
    chosenAnimation.value = id
    mode.value = 'animate'
    frame.value = runningTime = 0
  }

  /** Returns the function that stops listening. */
  function onTick(listener: () => void): () => void {
    listeners.add(listener)
    return () => listeners.delete(listener)
  }

  watch(
    () => project.generation,
    () => {
      setMode('setup')
      chosenAnimation.value = null
      frame.value = 0
    },
    { flush: 'sync' },
  )

  return {
    mode,
    frame,
    isPlaying,
    loops,
    animation,
    lastFrame,
    moment,
    now,
    posed,
    momentToEdit,
    play,
    pause,
    goTo,
    setMode,
    choose,
    onTick,
  }
})
