import { normalizeRotation } from '../../pose/sample-keys.ts'
import { progressSegmentsOf, SEGMENT_SIZE, segmentsOf } from '../../pose/timelines/segments.ts'
import { keyTimesOf, type Animation } from '../../rig/animation.ts'
import type { Keys } from '../../rig/keys.ts'
import { bringNear, strayOf, type Probe, type Stage } from './probe.ts'
import { isLeap, reduceSamples, type Sample } from './reduce-samples.ts'

/** As `Poser.seekWithPhysics` steps. */
const STEPS_PER_SECOND = 60
/** Seconds. Within a span this short only one leap is looked for. */
const SHORTEST_CURVE = 1 / 4000
/** The share of a probe's tolerance that goes to the motion between samples. The rest goes to dropping samples. */
const SAMPLING_SHARE = 0.25

/** Keys that play what each probe reads over the animation, physics included. Leaps become steps. */
export function bakeProbes(stage: Stage, animation: Animation, probes: readonly Probe[]): Keys[] {
  if (probes.length === 0) return []
  const motion = new Motion(stage, animation, probes)
  const samples = [motion.at(0)]
  for (const time of seedTimes(animation).slice(1)) motion.extend(samples, motion.at(time))
  return probes.map((probe, index) => {
    return reduceSamples(samples, probe, motion.starts[index], probe.tolerance * (1 - SAMPLING_SHARE))
  })
}

/** The moments that playback with physics passes through, from 0 to the end. */
export function stepTimes(duration: number): number[] {
  const steps = Math.ceil(duration * STEPS_PER_SECOND)
  return Array.from({ length: steps + 1 }, (_, step) => Math.min(duration, step / STEPS_PER_SECOND))
}

export function hasPhysics({ posers }: Pick<Stage, 'posers'>): boolean {
  return posers.some((poser) =>
    poser.rig.constraints.some(({ id, kind }) => kind === 'physics' && poser.isConstraintActive(id)),
  )
}

/** Plays the animation from rest, as `seekWithPhysics` does, and calls `visit` at each of its steps. */
export function playSteps(
  { posers }: Pick<Stage, 'posers'>,
  animation: Animation,
  visit: (time: number) => void,
): void {
  for (const poser of posers) poser.resetPhysics()
  stepTimes(animation.duration).forEach((time, step, times) => {
    for (const poser of posers) poser.advance(animation, time, step === 0 ? 0 : time - times[step - 1])
    visit(time)
  })
}

/** The steps, each key and the moment before it, and the corners of the chords that 2D curves are played as. */
function seedTimes({ duration, timelines }: Animation): number[] {
  const times = stepTimes(duration)
  for (const timeline of timelines) {
    for (const time of keyTimesOf(timeline)) times.push(time, time * (1 - 2e-7))
    const deform = timeline.kind === 'deform' ? [progressSegmentsOf(timeline.keys)] : []
    for (const segments of timeline.kind === 'bone2d' ? segmentsOf(timeline.keys) : deform) {
      for (let at = SEGMENT_SIZE; at < segments.length; at += SEGMENT_SIZE) times.push(segments[at])
    }
  }
  const end = Math.fround(duration)
  return [...new Set(Float32Array.from(times).sort())].filter((time) => time >= 0 && time <= end)
}

/**
 * What the probes read at any time. Physics exists only at its steps, so it is played once, and what it adds to the
 * pose is blended from step to step. A stepped key between two steps therefore stays sharp.
 */
class Motion {
  readonly starts: number[] = []
  private readonly size: number = 0
  private readonly sways: Sample[] = []

  constructor(
    private readonly stage: Stage,
    private readonly animation: Animation,
    private readonly probes: readonly Probe[],
  ) {
    for (const { size } of probes) {
      this.starts.push(this.size)
      this.size += size
    }
    if (!hasPhysics(stage)) return
    playSteps(stage, animation, (time) => this.sways.push({ time, row: this.read(time) }))
    for (const { time, row } of this.sways) {
      const still = this.withoutPhysics(time)
      this.bringNear(row, still)
      for (let at = 0; at < row.length; at++) row[at] -= still[at]
    }
  }

  at(time: number): Sample {
    const { sways, probes, starts } = this
    const row = this.withoutPhysics(time)
    if (sways.length === 0) return { time, row }
    const step = Math.min(Math.floor(time * STEPS_PER_SECOND), sways.length - 1)
    const [from, to] = [sways[step], sways.at(step + 1) ?? sways[step]]
    const share = to.time > from.time ? Math.min(1, (time - from.time) / (to.time - from.time)) : 0
    probes.forEach(({ size, blend }, index) => {
      for (let at = starts[index]; at < starts[index] + size; at++) {
        const change = to.row[at] - from.row[at]
        const nearest = blend === 'angle' ? change - 360 * Math.round(change / 360) : change
        row[at] += from.row[at] + nearest * (blend === 'step' ? Math.round(share) : share)
      }
      if (blend === 'turn') normalizeRotation(row, starts[index])
    })
    return { time, row }
  }

  /** Adds `end` to the samples, after as many others as the motion up to it needs. */
  extend(samples: Sample[], end: Sample): void {
    const start = samples[samples.length - 1]
    if (!isLeap(start.time, end.time)) {
      const middle = this.at(Math.fround((start.time + end.time) / 2))
      this.bringNear(middle.row, start.row)
      this.bringNear(end.row, middle.row)
      const share = (middle.time - start.time) / (end.time - start.time)
      if (this.stray(middle, start, end, share) > SAMPLING_SHARE) {
        const isCurve = end.time - start.time > SHORTEST_CURVE
        const leapsEarly = !isCurve && this.stray(middle, start, start, 0) > this.stray(middle, end, end, 0)
        if (isCurve || leapsEarly) this.extend(samples, middle)
        else samples.push(middle)
        if (isCurve || !leapsEarly) {
          this.extend(samples, end)
          return
        }
      } else samples.push(middle)
    }
    this.bringNear(end.row, samples[samples.length - 1].row)
    samples.push(end)
  }

  /** In tolerances, for the probe that strays most. */
  private stray({ row }: Sample, from: Sample, to: Sample, share: number): number {
    const { probes, starts } = this
    let most = 0
    for (let index = 0; index < probes.length; index++) {
      most = Math.max(
        most,
        strayOf(probes[index], starts[index], row, from.row, to.row, share) / probes[index].tolerance,
      )
    }
    return most
  }

  private bringNear(row: Float64Array, like: Float64Array): void {
    const { probes, starts } = this
    for (let index = 0; index < probes.length; index++) bringNear(probes[index], starts[index], row, like)
  }

  private withoutPhysics(time: number): Float64Array {
    for (const poser of this.stage.posers) poser.seek(this.animation, time)
    return this.read(time)
  }

  private read(time: number): Float64Array {
    const { probes, starts } = this
    const row = new Float64Array(this.size)
    this.stage.settle()
    for (let index = 0; index < probes.length; index++) probes[index].read(row, starts[index], time)
    // A solver can give no number for a pose that has no answer, and a rig cannot hold that.
    for (let at = 0; at < row.length; at++) if (!(Math.abs(row[at]) < 1e30)) row[at] = 0
    return row
  }
}
