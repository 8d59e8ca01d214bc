import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { quatFromAxisAngle } from '../../../shared/math/quat.ts'
import { AXES, lerp, ZERO, type Vec3 } from '../../../shared/math/vec3.ts'
import { Instance } from '../../../shared/pose/instance.ts'
import { usePlayback } from './playback.ts'
import { useProject } from './project.ts'
import { StillnessWatch } from './stillness.ts'
import { useView } from './view.ts'

export const TRIAL_TOOL = 'shake'

/** Seconds in which the character closes two thirds of a gap. It evens out a pointer that reports in bursts. */
const MOVE_LAG = 0.03
const TURN_LAG = 0.12
/** Seconds. A longer frame counts as this long. */
const LONGEST_STEP = 0.1

export interface Stance {
  readonly position: Vec3
  /** Radians about Y, in 3D. */
  readonly yaw: number
  readonly isFlipped: boolean
}

const HOME: Stance = { position: ZERO, yaw: 0, isFlipped: false }

/** Moves the whole character as a game would, with physics running. None of it is part of the document. */
export const useTrial = defineStore('trial', () => {
  const playback = usePlayback()
  const isOn = computed(() => useView().tool === TRIAL_TOOL)
  /** Where the character is heading. */
  const goal = shallowRef(HOME)
  const stillness = new StillnessWatch()
  let stance = HOME
  let request = 0
  let previous: number | undefined

  function follow(delta: number): void {
    const { position, yaw, isFlipped } = goal.value
    stance = {
      position: lerp(position, stance.position, Math.exp(-delta / MOVE_LAG)),
      yaw: yaw + (stance.yaw - yaw) * Math.exp(-delta / TURN_LAG),
      isFlipped,
    }
    const [x, y, z] = stance.position
    const rotation = quatFromAxisAngle(AXES[1], stance.yaw)
    playback.place({ x, y, z, rotation, scaleX: isFlipped ? -1 : 1 })
  }

  /** Playback has its own clock. Without it, this runs until all has settled. */
  function tick(milliseconds: number): void {
    const delta = previous === undefined ? 1 / 60 : Math.min(LONGEST_STEP, (milliseconds - previous) / 1000)
    previous = milliseconds
    playback.simulateStill(delta)
    if (stillness.hasSettled(playback.posed(), delta)) sleep()
    else request = requestAnimationFrame(tick)
  }

  function sleep(): void {
    cancelAnimationFrame(request)
    request = 0
    previous = undefined
  }

  function wake(): void {
    stillness.reset()
    if (!isOn.value || playback.isPlaying) sleep()
    else if (request === 0) request = requestAnimationFrame(tick)
  }

  function start(): void {
    goal.value = stance = HOME
    playback.place(new Instance())
    playback.mover = isOn.value ? follow : null
  }

  watch([isOn, () => useProject().generation], start, { immediate: true, flush: 'sync' })
  watch([goal, () => playback.poseInputs], wake, { immediate: true })

  return {
    goal,
    isHome: computed(() => goal.value === HOME),
    flip: () => (goal.value = { ...goal.value, isFlipped: !goal.value.isFlipped }),
    turnRound: () => (goal.value = { ...goal.value, yaw: goal.value.yaw + Math.PI }),
    goHome: () => (goal.value = HOME),
  }
})
