import { memoize } from '../../base/memo.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import type { DeformTimeline } from '../../rig/animation.ts'
import type { Attachment, LinkedMeshAttachment, Morph, RegionAttachment } from '../../rig/attachment.ts'
import type { Binding } from '../../rig/binding.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { joinChunks } from '../../rig/weights.ts'

/** In place of a bound bone, for a vertex without weights, which stays where it is in the model. */
export const NO_BONE = -1

/** The vertices of a 2D attachment, each held in the space of every bone that moves it. */
export class FlatShape {
  readonly vertexCount: number
  /** Vertex v owns the influences from starts[v] up to starts[v + 1]. Without a binding, each has one. */
  readonly starts: Int32Array
  /** Per influence, a position in the binding's bones. */
  readonly bones: Int32Array
  readonly weights: Float64Array
  /** xy per influence. */
  readonly points: Float64Array
  /** Per influence, its position in the binding's weights, or −1. */
  private readonly sources: Int32Array

  /** Key by key, an xy offset for each influence in its bone's space. */
  readonly offsetsOf = memoize(({ per, offsets, keys }: DeformTimeline): Float32Array => {
    const keyCount = keys.times.length
    const size = this.points.length
    if (!this.binding || (per === 'influence' && offsets.length === keyCount * size)) return offsets
    const out = new Float32Array(keyCount * size)
    const keySize = offsets.length / keyCount
    for (let key = 0; key < keyCount; key++) {
      const from = offsets.subarray(key * keySize, (key + 1) * keySize)
      if (per === 'vertex') this.addInBoneSpace(from, 2, 0, out.subarray(key * size))
      else this.addPerInfluence(from, out.subarray(key * size))
    }
    return out
  })

  /** An xy offset for each influence in its bone's space. */
  readonly offsetsOfMorph = memoize(({ offsets }: Morph): Float32Array => {
    const out = new Float32Array(this.points.length)
    this.addInBoneSpace(offsets, 3, 0, out)
    return out
  })

  /** `positions` has xyz per vertex. */
  constructor(
    positions: ArrayLike<number>,
    readonly binding: Binding | null,
  ) {
    const influences = binding && joinChunks(binding.weights)
    const sources: number[] = []
    this.vertexCount = positions.length / 3
    this.starts = new Int32Array(this.vertexCount + 1)
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      if (influences)
        for (let at = influences.starts[vertex]; at < influences.starts[vertex + 1]; at++) sources.push(at)
      if (sources.length === this.starts[vertex]) sources.push(-1)
      this.starts[vertex + 1] = sources.length
    }
    this.sources = new Int32Array(sources)
    this.bones = this.sources.map((source) => (influences && source >= 0 ? influences.bones[source] : NO_BONE))
    this.weights = new Float64Array(
      sources.map((source) => (influences && source >= 0 ? influences.values[source] : 1)),
    )
    this.points = new Float64Array(sources.length * 2)
    this.addInBoneSpace(positions, 3, 1, this.points)
    if (binding?.corrections) this.addPerInfluence(binding.corrections, this.points)
  }

  /** `values` has `stride` numbers per vertex. `w` is 1 for points and 0 for offsets. */
  private addInBoneSpace(values: ArrayLike<number>, stride: number, w: number, out: Float32Array | Float64Array): void {
    const { starts, bones, binding } = this
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      const x = values[vertex * stride]
      const y = values[vertex * stride + 1]
      for (let influence = starts[vertex]; influence < starts[vertex + 1]; influence++) {
        const m = binding && bones[influence] !== NO_BONE ? binding.bones[bones[influence]].inverseBind : null
        out[influence * 2] += m ? m[0] * x + m[4] * y + m[12] * w : x
        out[influence * 2 + 1] += m ? m[1] * x + m[5] * y + m[13] * w : y
      }
    }
  }

  private addPerInfluence(offsets: Float32Array, out: Float32Array | Float64Array): void {
    this.sources.forEach((source, influence) => {
      if (source < 0) return
      out[influence * 2] += offsets[source * 2]
      out[influence * 2 + 1] += offsets[source * 2 + 1]
    })
  }
}

/** A linked mesh has its source's. */
export function shapeOf(rig: Rig, attachment: Attachment): FlatShape {
  return attachment.kind === 'linkedMesh'
    ? shapeOf(rig, byId(rig.attachments, attachment.source))
    : ownShape(attachment)
}

const ownShape = memoize((attachment: Exclude<Attachment, LinkedMeshAttachment>): FlatShape => {
  switch (attachment.kind) {
    case 'region':
      return new FlatShape(cornersOf(attachment), null)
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

/** Bottom left, top left, top right and bottom right, as shares of the image from its centre. */
const CORNERS = [
  [-0.5, -0.5],
  [-0.5, 0.5],
  [0.5, 0.5],
  [0.5, -0.5],
] as const

function cornersOf({ x, y, rotation, scaleX, scaleY, sprite }: RegionAttachment): number[] {
  const cosine = Math.cos(rotation * RADIANS_PER_DEGREE)
  const sine = Math.sin(rotation * RADIANS_PER_DEGREE)
  return CORNERS.flatMap(([across, up]) => {
    const right = across * sprite.width * scaleX
    const top = up * sprite.height * scaleY
    return [x + cosine * right - sine * top, y + sine * right + cosine * top, 0]
  })
}
