import type { ConstraintTimeline } from '../../rig/animation.ts'
import type { Layout } from '../layout.ts'
import type { Pose } from '../pose.ts'
import type { Blend, Track } from './blend.ts'
import { constraintsKeyedBy } from './channels.ts'

/** Asks physics constraints to start afresh when playback passes one of its keys. */
export class ResetTrack implements Track {
  readonly blends = false
  readonly property = 'reset'
  private readonly constraints: readonly number[]
  private readonly times: Float32Array

  /** `requests` has a flag per constraint, which its solver clears. */
  constructor(
    layout: Layout,
    timeline: ConstraintTimeline,
    private readonly requests: Uint8Array,
  ) {
    this.constraints = constraintsKeyedBy(layout, timeline)
    this.times = timeline.keys.times
  }

  apply(_pose: Pose, { previousTime, time }: Blend): void {
    const { times, constraints } = this
    for (let key = 0; key < times.length; key++) {
      const after = times[key] > previousTime
      const reached = times[key] <= time
      if (previousTime > time ? after || reached : after && reached) {
        for (let index = 0; index < constraints.length; index++) this.requests[constraints[index]] = 1
      }
    }
  }
}
