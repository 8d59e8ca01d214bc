import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { range } from '../../../shared/base/arrays.ts'
import { createMixer, type Mixer } from '../../../shared/pose/mixer/mixer.ts'
import type { Poser } from '../../../shared/pose/poser.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { findById } from '../../../shared/rig/queries.ts'
import { usePlayback } from './playback.ts'
import { useProject } from './project.ts'

const TRACKS = 4
const EVENTS_SHOWN = 3

export interface Track {
  animation: Id | null
  /** What follows when the present animation ends; null is the empty animation. */
  queue: (Id | null)[]
  loop: boolean
  additive: boolean
  alpha: number
}

/** A preview of several animations at once, mixed as a game would mix them. It is not part of the document. */
export const useMix = defineStore('mix', () => {
  const project = useProject()
  const playback = usePlayback()
  const tracks = ref<Track[]>([])
  /** Seconds. */
  const fade = ref(0.25)
  /** Seconds from the start of an animation to that of the one queued after it; 0 waits for its end. */
  const delay = ref(0)
  /** The latest last. */
  const events = ref<string[]>([])
  let running: { poser: Poser; mixer: Mixer } | undefined

  function start(mixer: Mixer, index: number, id: Id | null, isQueued: boolean): void {
    const animation = findById(project.rig.animations, id)
    const { loop, alpha, additive } = tracks.value[index]
    mixer.defaultMix = fade.value
    if (!animation) {
      if (isQueued) mixer.addEmptyAnimation(index, fade.value, delay.value)
      else if (mixer.current(index)) mixer.setEmptyAnimation(index, fade.value)
      return
    }
    const entry = isQueued
      ? mixer.addAnimation(index, animation, loop, delay.value)
      : mixer.setAnimation(index, animation, loop)
    Object.assign(entry, { alpha, additive })
  }

  /** An edit or another skin makes a new poser, on which the tracks start again. */
  function mixerOf(poser: Poser): Mixer {
    if (running?.poser === poser) return running.mixer
    const mixer = createMixer(poser)
    running = { poser, mixer }
    tracks.value.forEach((track, index) => {
      track.queue = []
      start(mixer, index, track.animation, false)
    })
    mixer.addListener({
      start({ track: index }) {
        const track = tracks.value[index]
        if (track.queue.length > 0) track.animation = track.queue.shift() ?? null
      },
      event({ track }, { name, time }) {
        events.value = [...events.value, `${name} (track ${track + 1}, ${time.toFixed(2)} s)`].slice(-EVENTS_SHOWN)
      },
    })
    return mixer
  }

  function step(poser: Poser, delta: number): void {
    mixerOf(poser).step(delta)
  }

  function open(): void {
    const animationOf = (index: number): Id | null => (index === 0 ? (playback.animation?.id ?? null) : null)
    tracks.value = range(TRACKS).map((index) => ({
      animation: animationOf(index),
      queue: [],
      loop: true,
      additive: false,
      alpha: 1,
    }))
    events.value = []
    running = undefined
    playback.preview = step
    playback.play()
  }

  function close(): void {
    playback.pause()
    playback.preview = null
    running = undefined
  }

  /** Cross-fades to the animation now, or queues it. */
  function put(index: number, id: Id | null, isQueued: boolean): void {
    const mixer = mixerOf(playback.posed())
    const track = tracks.value[index]
    if (isQueued) track.queue.push(id)
    else Object.assign(track, { animation: id, queue: [] })
    start(mixer, index, id, isQueued)
    playback.play()
  }

  watch(
    tracks,
    () =>
      tracks.value.forEach(({ animation, loop, alpha, additive }, index) => {
        const entry = running?.mixer.current(index)
        if (entry && animation !== null) Object.assign(entry, { loop, alpha, additive })
      }),
    { deep: true },
  )

  return { tracks, fade, delay, events, isOpen: computed(() => playback.preview !== null), open, close, put }
})
