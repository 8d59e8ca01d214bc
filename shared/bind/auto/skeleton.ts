import { dot, subtract, type Vec3 } from '../../math/vec3.ts'

export interface AutoBone {
  readonly head: Vec3
  readonly tail: Vec3
  /** In the same list, or −1. */
  readonly parent: number
}

/** Bones as segments, packed for the loops over nodes. */
export class Skeleton {
  readonly count: number
  /** Per bone: its head, the span to its tail, and 1/span². */
  private readonly segments: Float64Array

  constructor(private readonly bones: readonly AutoBone[]) {
    this.count = bones.length
    this.segments = Float64Array.from(
      bones.flatMap(({ head, tail }) => {
        const span = subtract(tail, head)
        return [...head, ...span, 1 / dot(span, span)].map((value) => (Number.isFinite(value) ? value : 0))
      }),
    )
  }

  /** Overwrites `way` with the offset from a point to the nearest place on a bone, and returns its squared length. */
  wayTo(bone: number, points: Float64Array, point: number, way: Float64Array): number {
    const { segments } = this
    const at = bone * 7
    const x = segments[at] - points[point * 3]
    const y = segments[at + 1] - points[point * 3 + 1]
    const z = segments[at + 2] - points[point * 3 + 2]
    const along = -(x * segments[at + 3] + y * segments[at + 4] + z * segments[at + 5]) * segments[at + 6]
    const share = along < 0 ? 0 : along > 1 ? 1 : along
    const wayX = (way[0] = x + share * segments[at + 3])
    const wayY = (way[1] = y + share * segments[at + 4])
    const wayZ = (way[2] = z + share * segments[at + 5])
    return wayX * wayX + wayY * wayY + wayZ * wayZ
  }

  /** Whether at most `steps` joints lie between two bones. Bones without a parent count as siblings. */
  areWithin(a: number, b: number, steps: number): boolean {
    for (let up = 0, above = a; up <= steps; up++) {
      for (let down = 0, other = b; up + down <= steps; down++) {
        if (other === above) return true
        if (other < 0) break
        other = this.bones[other].parent
      }
      if (above < 0) break
      above = this.bones[above].parent
    }
    return false
  }
}
