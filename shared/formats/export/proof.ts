import { listNames } from '../../base/words.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { createPoser } from '../../pose/poser.ts'
import type { Animation } from '../../rig/animation.ts'
import { namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Mismatch, Trial } from './job.ts'
import { describeMismatch, type Difference, type Proof } from './proof-report.ts'

export interface ProofOptions {
  /** 1 is about half a second of work, beyond which frames are skipped. Infinity compares them all. */
  readonly effort: number
  readonly onProgress?: (share: number) => void
}

/** Work is counted in skinned vertices. A bone or a slot costs as much as this many. */
const ITEM_COST = 25
const WORK_PER_EFFORT = 12e6
/** However heavy the rig, an animation is compared about this often. */
const FEWEST_SAMPLES = 4
/** Bounds the work on an animation that is hours long. */
const MOST_SAMPLES = 20_000
/** Physics is stepped as a seek steps it. */
const PHYSICS_STEPS_PER_SECOND = 60
/** Seconds after its frame at which a pose is taken, so that rounding cannot put a stepped key on either side of it. */
const NUDGE = 1e-4

/** Plays both rigs side by side, in each look: the setup pose, then each animation at and between its frames. */
export function prove(trial: Trial, { effort, onProgress }: ProofOptions): Proof {
  const { project, looks, timeInExport = (time: number): number => time } = trial
  // Whether steps of physics are smoothed is up to the runtime, and is not in the files.
  const exported = {
    ...trial.exported,
    physics: { ...trial.exported.physics, interpolate: project.physics.interpolate },
  }
  const hasPhysics = project.constraints.some(({ kind }) => kind === 'physics')
  const rate = hasPhysics ? PHYSICS_STEPS_PER_SECOND : project.frameRate * 2
  const wanted = project.animations.filter((animation) => animation.exported)
  const written = new Map(exported.animations.map((animation) => [animation.name, animation]))
  const lost = wanted.filter(({ name }) => !written.has(name))
  const stepsOf = ({ duration }: Animation): number => Math.min(MOST_SAMPLES, Math.ceil(duration * rate - 1e-3))

  const posers = looks.map((look) => createPoser(project, { skins: look.project }))
  const setups = posers.map((poser) => poser.skin().map(({ vertices }) => vertices))
  const modelSize = Math.max(...setups.map((setup) => boxDiagonal(boxOf(...setup))))
  const allSteps = wanted.reduce((sum, animation) => sum + stepsOf(animation) + 1, 0)
  const work = setups.reduce((sum, setup) => sum + allSteps * costOfPose(project, setup), 0)
  // Odd, so that the samples fall both on frames and between them.
  const stride = Math.ceil(work / (WORK_PER_EFFORT * effort)) | 1

  /** The first of each kind. */
  const noted = new Map<Mismatch, string>()
  let largest: Difference | undefined
  let poseCount = 0
  for (const [look, { project: skins, exported: exportedSkins }] of looks.entries()) {
    const [ours, theirs] = [posers[look], createPoser(exported, { skins: exportedSkins })]
    const compare = (animation: string | null, time: number): void => {
      const frame = Math.round(time * project.frameRate * 10) / 10
      const moment = { animation, frame, skins }
      const { distance, mesh } = trial.measure(ours, theirs, (kind, name) => {
        if (!noted.has(kind)) noted.set(kind, describeMismatch(kind, name, moment))
      })
      if (mesh !== null && distance > (largest?.distance ?? -1)) largest = { ...moment, distance, mesh }
      poseCount++
    }
    compare(null, 0)
    for (const [index, animation] of wanted.entries()) {
      const other = written.get(animation.name)
      if (!other) continue
      const steps = stepsOf(animation)
      const every = Math.min(stride, Math.floor(steps / FEWEST_SAMPLES) | 1)
      ours.resetPhysics()
      theirs.resetPhysics()
      for (let step = 0, previous = 0; step <= steps; step++) {
        const time = Math.min(step / rate, animation.duration)
        // Each look takes other frames.
        const isSampled = (step + look) % every === 0
        if (hasPhysics) {
          ours.advance(animation, time, time - previous)
          theirs.advance(other, timeInExport(time), time - previous)
          previous = time
        } else if (isSampled) {
          ours.seek(animation, time + NUDGE)
          theirs.seek(other, time + NUDGE)
        }
        if (isSampled) compare(animation.name, time)
      }
      onProgress?.((look + (index + 1) / wanted.length) / looks.length)
    }
  }
  const mismatches = [...(trial.mismatches ?? []), ...noted.values()]
  if (lost.length > 0) mismatches.push(`The export lacks the animations ${listNames(namesOf(lost))}.`)
  const isComplete = stride === 1 && wanted.every((animation) => stepsOf(animation) < MOST_SAMPLES)
  return { space: project.space, largest, modelSize, poseCount, isComplete, mismatches }
}

function costOfPose({ bones, slots }: Rig, shown: readonly Float32Array[]): number {
  return shown.reduce((sum, { length }) => sum + length / 3, (bones.length + slots.length) * ITEM_COST)
}
