import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { EditError } from '../../../shared/base/errors.ts'
import { neighbourKeyTime } from '../../../shared/edit/animation/key-set.ts'
import { SAME_TIME } from '../../../shared/edit/keys.ts'
import { poserFor, type Moment } from '../../../shared/edit/moment.ts'
import { clamp } from '../../../shared/math/scalar.ts'
import { Instance } from '../../../shared/pose/instance.ts'
import type { Poser } from '../../../shared/pose/poser.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { likelySkins } from '../../../shared/rig/likely-skins.ts'
import { findById } from '../../../shared/rig/queries.ts'
import { useProject } from './project.ts'

export type Mode = 'setup' | 'animate'

/** Poses the rig in place of the one animation. `delta` is the seconds since the last call. */
export type Preview = (poser: Poser, delta: number) => void

/** Seconds. After a longer stall, playback goes on from where it was instead of leaping. */
const LONGEST_STEP = 0.5

/** Which pose is on screen. While playing, time runs outside Vue and reaches only the `onTick` listeners. */
export const usePlayback = defineStore('playback', () => {
  const project = useProject()
  const mode = ref<Mode>('setup')
  const chosenAnimation = ref<Id | null>(null)
  const chosenSkins = shallowRef<readonly Id[]>([])
  /** The later one wins. A skin that an edit removed drops out, and comes back when that is undone. */
  const activeSkins = computed<readonly Id[]>({
    get(before) {
      const ids = chosenSkins.value.filter((id) => findById(project.rig.skins, id))
      return before?.join() === ids.join() ? before : ids
    },
    set: (ids) => (chosenSkins.value = ids),
  })
  /** Where the playhead last stood still. */
  const frame = ref(0)
  const isPlaying = ref(false)
  const loops = ref(true)
  /** The first and last frames to play; null for the whole animation. */
  const range = shallowRef<readonly [number, number] | null>(null)
  const speed = ref(1)
  const autoKey = ref(true)
  const showsPhysics = ref(true)
  const preview = shallowRef<Preview | null>(null)
  /** Set while the character is being moved about. It is called before each step of physics, with its seconds. */
  const mover = shallowRef<((delta: number) => void) | null>(null)
  const instance = new Instance()
  const listeners = new Set<() => void>()
  let posedFor: readonly unknown[] = []
  let runningTime = 0
  let request = 0

  const animation = computed(() => {
    const { animations } = project.rig
    return mode.value === 'animate' ? (findById(animations, chosenAnimation.value) ?? animations.at(0)) : undefined
  })
  /** With the unkeyed pose. */
  const shownAnimation = computed(() => findById(project.shownRig.animations, animation.value?.id ?? null))
  const lastFrame = computed(() => Math.ceil((animation.value?.duration ?? 0) * project.rig.frameRate - 0.02))
  const moment = computed((): Moment => ({
    animation: animation.value?.id ?? null,
    time: animation.value ? timeOfFrame(frame.value) : 0,
    skins: activeSkins.value,
  }))
  const hasPhysics = computed(() => project.rig.constraints.some(({ kind }) => kind === 'physics'))
  const simulates = computed(() => hasPhysics.value && (showsPhysics.value || mover.value !== null))
  const poser = computed(() => poserFor(project.shownRig, activeSkins.value))
  /** Changes whenever the pose must be worked out afresh. */
  const poseInputs = computed(() => [
    poser.value,
    moment.value,
    simulates.value,
    preview.value,
    isPlaying.value,
    mover.value,
  ])

  /** Seconds. A key's time is rounded and may lie just past its frame, which must show it all the same. */
  function timeOfFrame(wanted: number): number {
    const time = Math.fround(wanted / project.rig.frameRate)
    return Math.max(time, neighbourKeyTime(animation.value?.timelines ?? [], time + SAME_TIME, -1) ?? 0)
  }

  /** Seconds. */
  function now(): number {
    return isPlaying.value ? runningTime : moment.value.time
  }

  /** The one shared poser, in the pose on screen. Read it; never seek it. */
  function posed(): Poser {
    if (posedFor === poseInputs.value) return poser.value
    posedFor = poseInputs.value
    Object.assign(poser.value.instance, instance)
    if (preview.value) preview.value(poser.value, 0)
    else if (simulates.value && (shownAnimation.value || mover.value))
      poser.value.seekWithPhysics(shownAnimation.value ?? null, now())
    else poser.value.seek(shownAnimation.value ?? null, now())
    return poser.value
  }

  /** Puts the whole character somewhere, from the next step on. */
  function place(changes: Partial<Instance>): void {
    Object.assign(poser.value.instance, Object.assign(instance, changes))
  }

  /** Lets physics run on while the playhead stands still. */
  function simulateStill(delta: number): void {
    const shown = posed()
    mover.value?.(delta)
    shown.solveWithPhysics(delta)
    for (const listener of listeners) listener()
  }

  /** Stops playing, and says where a change of pose goes: to a key, or to the setup pose. */
  function momentToEdit(): Moment {
    pause()
    if (preview.value) throw new EditError('A mix cannot be posed. Leave the mix to key one animation.')
    if (mode.value === 'animate' && !animation.value) throw new EditError('Add an animation first, to hold the keys.')
    return moment.value
  }

  function pause(): void {
    if (!isPlaying.value) return
    cancelAnimationFrame(request)
    frame.value = Math.round(runningTime * project.rig.frameRate)
    isPlaying.value = false
  }

  /** Seconds. */
  function playedSpan(): [number, number] {
    const { frameRate } = project.rig
    return range.value ? [range.value[0] / frameRate, range.value[1] / frameRate] : [0, animation.value?.duration ?? 0]
  }

  /** A range of less than one frame is none. */
  function setRange(from: number, to: number): void {
    const [first, last] = [Math.min(from, to), Math.max(from, to)].map((end) => clamp(Math.round(end), 0, 1e6))
    range.value = last > first ? [first, last] : null
  }

  function advance(delta: number): void {
    const shown = posed()
    const [start, end] = playedSpan()
    mover.value?.(delta)
    if (preview.value) preview.value(shown, delta)
    else if (!animation.value || (runningTime + delta >= end && (!loops.value || end === start))) {
      runningTime = end
      pause()
    } else {
      runningTime = start + (Math.max(0, runningTime + delta - start) % (end - start))
      if (simulates.value) shown.advance(animation.value, runningTime, delta)
      else shown.seek(animation.value, runningTime)
    }
  }

  function play(): void {
    if (isPlaying.value || !animation.value) return
    const [first, last] = range.value ?? [0, lastFrame.value]
    runningTime = frame.value >= last || frame.value < first ? playedSpan()[0] : now()
    isPlaying.value = true
    let previous: number | undefined
    const tick = (milliseconds: number): void => {
      request = requestAnimationFrame(tick)
      advance(speed.value * Math.min(LONGEST_STEP, (milliseconds - (previous ?? milliseconds)) / 1000))
      previous = milliseconds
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
    if (wanted === 'setup') preview.value = null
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
      activeSkins.value = likelySkins(project.rig)
      frame.value = 0
    },
    { flush: 'sync', immediate: true },
  )

  watch([() => animation.value?.id, () => project.generation], () => (range.value = null), { flush: 'sync' })

  watch(
    [autoKey, () => moment.value.animation, () => moment.value.time, isPlaying],
    () => {
      project.dropUnkeyedPose()
      project.unkeyedMoment = autoKey.value || !animation.value ? null : moment.value
    },
    { flush: 'sync' },
  )

  return {
    ...{ mode, frame, isPlaying, loops, range, speed, autoKey, activeSkins, showsPhysics, preview, mover },
    ...{ place, simulateStill },
    ...{ animation, shownAnimation, lastFrame, moment, hasPhysics, simulates, poseInputs },
    ...{ now, timeOfFrame, posed, momentToEdit, play, pause, goTo, setRange, setMode, choose, onTick },
  }
})
