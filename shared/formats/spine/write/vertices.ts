import { range } from '../../../base/arrays.ts'
import type { DeformTimeline } from '../../../rig/animation.ts'
import type { Attachment } from '../../../rig/attachment.ts'
import type { Binding } from '../../../rig/binding.ts'
import { indexOfId } from '../../../rig/queries.ts'
import type { Rig } from '../../../rig/rig.ts'
import { joinChunks } from '../../../rig/weights.ts'
import { stretchOf } from '../affine.ts'
import type { DeformData } from '../skeleton-data.ts'

export type Shaped = Extract<Attachment, { binding: Binding | null }>

/** Points that are worked out from a bind pose are rounded to this many decimals of a pixel. */
const DECIMALS = 4
/** The bones on a path magnify its errors. */
const PATH_DECIMALS = 8

interface Influence {
  readonly vertex: number
  /** A position in the binding's weights; −1 where the vertex has none. */
  readonly source: number
  /** A position in the rig's bones. */
  readonly bone: number
  readonly weight: number
  readonly space: BoneSpace | null
}

interface BoneSpace {
  readonly inverseBind: readonly number[]
  /** Rounding steps per unit. */
  readonly steps: number
}

/** An attachment's vertices as Spine holds them: once for each bone that moves them, in that bone's space. */
export class WrittenVertices {
  readonly isWeighted: boolean
  /** Vertex v owns the influences from starts[v] up to starts[v + 1]. Without weights, each has one. */
  readonly starts: number[] = [0]
  readonly influences: Influence[] = []
  /** xy per influence. */
  readonly points: Float32Array

  /** `order` lists the vertices to write. One without weights goes to the first bone, which must never move. */
  constructor(rig: Rig, attachment: Shaped, order?: readonly number[]) {
    const { binding } = attachment
    const positions = attachment.kind === 'mesh' ? attachment.surface.positions : attachment.positions
    const weights = binding && joinChunks(binding.weights)
    const bound = binding?.bones.map(({ bone, inverseBind }) => ({
      bone: indexOfId(rig.bones, bone),
      space: boneSpace(inverseBind, attachment.kind === 'path' ? PATH_DECIMALS : DECIMALS),
    }))
    this.isWeighted = binding !== null
    for (const vertex of order ?? range(positions.length / 3)) {
      if (!weights || !bound || weights.starts[vertex] === weights.starts[vertex + 1]) {
        this.influences.push({ vertex, source: -1, weight: 1, bone: 0, space: null })
      } else {
        for (let source = weights.starts[vertex]; source < weights.starts[vertex + 1]; source++) {
          const { bone, space } = bound[weights.bones[source]]
          this.influences.push({ vertex, source, weight: weights.values[source], bone, space })
        }
      }
      this.starts.push(this.influences.length)
    }
    this.points = this.inBoneSpace(positions, 3, binding?.corrections ?? null)
  }

  get count(): number {
    return this.starts.length - 1
  }

  /** Per key, the stretch of the offsets that is not zero. */
  runsOf({ keys, per, offsets }: DeformTimeline): DeformData['runs'] {
    const size = offsets.length / keys.times.length
    return range(keys.times.length).map((key) => {
      const own = offsets.subarray(key * size, (key + 1) * size)
      const all = per === 'vertex' ? this.inBoneSpace(own, 2, null) : this.inBoneSpace(null, 2, own)
      const first = all.findIndex((value) => value !== 0)
      if (first < 0) return { start: 0, values: [] }
      return { start: first, values: Array.from(all.subarray(first, all.findLastIndex((value) => value !== 0) + 1)) }
    })
  }

  /** `perVertex` holds positions as xyz, or offsets as xy. `perInfluence` is added to the result. */
  private inBoneSpace(perVertex: Float32Array | null, stride: 2 | 3, perInfluence: Float32Array | null): Float32Array {
    const out = new Float32Array(this.influences.length * 2)
    this.influences.forEach(({ vertex, source, space }, at) => {
      for (let axis = 0; axis < 2; axis++) {
        if (!space) {
          out[at * 2 + axis] = perVertex ? perVertex[vertex * stride + axis] : 0
          continue
        }
        const { inverseBind: m, steps } = space
        let value = perInfluence ? perInfluence[source * 2 + axis] : 0
        if (perVertex) value += m[axis] * perVertex[vertex * stride] + m[4 + axis] * perVertex[vertex * stride + 1]
        if (stride === 3) value += m[12 + axis]
        out[at * 2 + axis] = Math.round(value * steps) / steps
      }
    })
    return out
  }
}

function boneSpace(m: readonly number[], decimals: number): BoneSpace {
  const [unitsPerPixel] = stretchOf([m[0], m[4], m[1], m[5], 0, 0])
  const finer = Math.min(12, Math.max(0, Math.round(-Math.log10(unitsPerPixel))))
  return { inverseBind: m, steps: 10 ** (decimals + finer) }
}
