import { memoize } from '../../base/memo.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import type { DeformTimeline } from '../../rig/animation.ts'
import type { Attachment, LinkedMeshAttachment, Morph } from '../../rig/attachment.ts'
import type { Binding } from '../../rig/binding.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { joinChunks, type Weights } from '../../rig/weights.ts'
import { NO_BONE, NO_SOURCE, runsOf, type InfluenceRuns } from './influence-runs.ts'

const runsOfWeights = memoize((weights: Weights) => runsOf(joinChunks(weights)))

/** The vertices of a 2D attachment, each held in the space of every bone that moves it. */
export class FlatShape {
  readonly vertexCount: number
  /** Null without a binding: each vertex then counts as one influence, of the slot's bone. */
  readonly influences: InfluenceRuns | null
  /** xy per influence. */
  readonly points: Float64Array

  /** `positions` has xyz per vertex. */
  constructor(
    positions: ArrayLike<number>,
    readonly binding: Binding | null,
  ) {
    this.vertexCount = positions.length / 3
    this.influences = binding && runsOfWeights(binding.weights)
    this.points = new Float64Array((this.influences?.sources.length ?? this.vertexCount) * 2)
    this.addInBoneSpace(positions, 3, 1, this.points)
    if (binding?.corrections) this.addPerInfluence(binding.corrections, this.points)
  }

  /** Key by key, laid out like `points`. */
  offsetsOf(timeline: DeformTimeline): Float32Array {
    const { per, offsets, keys } = timeline
    const known = this.binding ? convertedOffsets(this).get(timeline) : offsets
    if (known) return known
    const size = this.points.length
    const keySize = offsets.length / keys.times.length
    const out = new Float32Array(keys.times.length * size)
    for (let key = 0; key < keys.times.length; key++) {
      const from = offsets.subarray(key * keySize)
      if (per === 'vertex') this.addInBoneSpace(from, 2, 0, out.subarray(key * size))
      else this.addPerInfluence(from, out.subarray(key * size))
    }
    convertedOffsets(this).set(timeline, out)
    return out
  }

  /** Laid out like `points`. */
  offsetsOfMorph(morph: Morph): Float32Array {
    const known = convertedOffsets(this).get(morph)
    if (known) return known
    const out = new Float32Array(this.points.length)
    this.addInBoneSpace(morph.offsets, 3, 0, out)
    convertedOffsets(this).set(morph, out)
    return out
  }

  /** `values` has `stride` numbers per vertex. `w` is 1 for points and 0 for offsets. */
  private addInBoneSpace(values: ArrayLike<number>, stride: number, w: number, out: Float32Array | Float64Array): void {
    const { influences, binding } = this
    for (let influence = 0; influence < this.points.length / 2; influence++) {
      const vertex = influences ? influences.vertices[influence >> 1] : influence
      const bone = influences ? influences.bones[influence] : NO_BONE
      const m = binding && bone !== NO_BONE ? binding.bones[bone].inverseBind : null
      const x = values[vertex * stride]
      const y = values[vertex * stride + 1]
      out[influence * 2] += m ? m[0] * x + m[4] * y + m[12] * w : x
      out[influence * 2 + 1] += m ? m[1] * x + m[5] * y + m[13] * w : y
    }
  }

  private addPerInfluence(offsets: Float32Array, out: Float32Array | Float64Array): void {
    this.influences?.sources.forEach((source, influence) => {
      if (source === NO_SOURCE) return
      out[influence * 2] += offsets[source * 2]
      out[influence * 2 + 1] += offsets[source * 2 + 1]
    })
  }
}

const convertedOffsets = memoize<FlatShape, WeakMap<DeformTimeline | Morph, Float32Array>>(() => new WeakMap())

/** A linked mesh has its source's. A region's is empty: see `RegionSkinner`. */
export function shapeOf(rig: Rig, attachment: Attachment): FlatShape {
  return attachment.kind === 'linkedMesh'
    ? shapeOf(rig, byId(rig.attachments, attachment.source))
    : ownShape(attachment)
}

const ownShape = memoize((attachment: Exclude<Attachment, LinkedMeshAttachment>): FlatShape => {
  switch (attachment.kind) {
    case 'region':
      return new FlatShape([], null)
    case 'point': {
      const { x, y, rotation } = attachment
      const angle = rotation * RADIANS_PER_DEGREE
      return new FlatShape([x, y, 0, x + Math.cos(angle), y + Math.sin(angle), 0], null)
    }
    case 'mesh':
      return new FlatShape(attachment.surface.positions, attachment.binding)
    case 'path':
    case 'clipping':
    case 'box':
      return new FlatShape(attachment.positions, attachment.binding)
  }
})
