import type { DeformTimeline } from '../../rig/animation.ts'
import { indexOfId } from '../../rig/queries.ts'
import type { Layout } from '../layout.ts'
import type { Pose } from '../pose.ts'
import { shapeOf } from '../skinning/flat-shape.ts'
import { FROM_CURRENT, FROM_SETUP, type Blend, type Track } from './blend.ts'
import { slotsFollowing } from './slot-tracks.ts'

export class DeformTrack implements Track {
  readonly blends = true
  readonly property: string
  private readonly attachment: number
  private readonly slots: readonly number[]
  /** Key by key, an xy offset for each influence of the shape. Made when first shown. */
  private offsets: Float32Array | null = null

  /** The sample at `keyChannel` is the number of the key in force, and the next is the progress from it. */
  constructor(
    private readonly layout: Layout,
    private readonly timeline: DeformTimeline,
    private readonly keyChannel: number,
  ) {
    this.property = `deform ${timeline.attachment}`
    this.attachment = indexOfId(layout.rig.attachments, timeline.attachment)
    this.slots = slotsFollowing(layout, this.attachment)
  }

  apply(pose: Pose, blend: Blend, samples: Float64Array): void {
    const { slots, layout } = this
    for (let index = 0; index < slots.length; index++) {
      const shown = pose.shown[slots[index]]
      if (shown >= 0 && layout.keyOwners[shown] === this.attachment) this.deform(slots[index], pose, blend, samples)
    }
  }

  private deform(slot: number, pose: Pose, blend: Blend, samples: Float64Array): void {
    const { rig } = this.layout
    const offsets = (this.offsets ??= shapeOf(rig, rig.attachments[this.attachment]).offsetsOf(this.timeline))
    const size = (offsets.length / this.timeline.keys.times.length) | 0
    const out = pose.deformBuffer(slot, size)
    const { weight, base } = blend
    const fresh = base === FROM_SETUP || pose.deformed[slot] === 0
    const key = samples[this.keyChannel]
    if (!(key >= 0)) {
      if (base === FROM_CURRENT) return
      if (fresh || weight === 1) pose.deformed[slot] = 0
      else for (let at = 0; at < size; at++) out[at] *= 1 - weight
      return
    }
    const from = (key | 0) * size
    const to = from + size < offsets.length ? from + size : from
    const toWeight = samples[this.keyChannel + 1] * weight
    const fromWeight = weight - toWeight
    const kept = fresh ? 0 : blend.additive ? 1 : 1 - weight
    pose.deformed[slot] = 1
    if (kept === 0) {
      for (let at = 0; at < size; at++) out[at] = offsets[from + at] * fromWeight + offsets[to + at] * toWeight
    } else {
      for (let at = 0; at < size; at++) {
        out[at] = out[at] * kept + offsets[from + at] * fromWeight + offsets[to + at] * toWeight
      }
    }
  }
}
