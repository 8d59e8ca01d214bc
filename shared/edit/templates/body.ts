import { boxOf, type Box } from '../../math/box.ts'
import { add, pointAt, scale, subtract, ZERO, type Vec3 } from '../../math/vec3.ts'

/** Enough points to find a limb by, few enough to search again and again. */
const MOST_POINTS = 20_000

/** A bone of a template. One whose name ends in ".L" gets a partner. */
export type Joint = readonly [name: string, parent: string | null, head: Vec3, tail: Vec3]

/** The points of a character, for measuring. Shares run from 0 to 1 across its bounding box. */
export class Body {
  readonly box: Box
  readonly size: Vec3
  readonly points: readonly Vec3[]

  constructor(pointArrays: readonly ArrayLike<number>[]) {
    const total = pointArrays.reduce((sum, points) => sum + points.length / 3, 0)
    const stride = Math.ceil(total / MOST_POINTS)
    this.box = boxOf(...pointArrays)
    this.size = subtract(this.box.max, this.box.min)
    this.points = pointArrays.flatMap((points) =>
      Array.from({ length: Math.ceil(points.length / 3 / stride) }, (_, at) => pointAt(points, at * stride)),
    )
  }

  at(axis: number, share: number): number {
    return this.box.min[axis] + share * this.size[axis]
  }

  shareOf(point: Vec3, axis: number): number {
    return (point[axis] - this.box.min[axis]) / (this.size[axis] || 1)
  }

  /** The middle of the box round the points that pass; undefined when none does. */
  middleOf(passes: (point: Vec3) => boolean): Vec3 | undefined {
    const chosen = this.points.filter(passes)
    if (chosen.length === 0) return undefined
    const { min, max } = boxOf(chosen.flat())
    return scale(add(min, max), 0.5)
  }

  meanOf(passes: (point: Vec3) => boolean): Vec3 | undefined {
    const chosen = this.points.filter(passes)
    return chosen.length === 0 ? undefined : scale(chosen.reduce(add, ZERO), 1 / chosen.length)
  }
}
