import { minBy } from '../../base/arrays.ts'
import { between, extentOf, gap, type Point } from '../../geometry/plane.ts'

/** 0 swaps the left and right of the image, and 1 its top and bottom. */
export type MirrorAxis = 0 | 1

/** As a share of the mesh's size: how far a vertex may be from another's reflection, and still be its partner. */
const PARTNER_REACH = 0.04

/** Pairs the vertices on the two sides of a mesh's middle, as they lie on the image. */
export class MeshMirror {
  /** Where the mirror crosses the axis. */
  readonly middle: number
  private readonly reach: number

  constructor(
    private readonly points: readonly Point[],
    readonly axis: MirrorAxis,
  ) {
    const [low, high] = extentOf(points)
    this.middle = between(low, high, 0.5)[axis]
    this.reach = PARTNER_REACH * gap(low, high)
  }

  reflect([x, y]: Point): Point {
    return this.axis === 0 ? [2 * this.middle - x, y] : [x, 2 * this.middle - y]
  }

  /** −1 or 1; 0 on the mirror. */
  sideOf(point: Point): number {
    return Math.sign(point[this.axis] - this.middle)
  }

  /** Each of a pair is the nearest to the other's reflection. A vertex on the mirror is its own partner. */
  partnerOf(vertex: number): number | undefined {
    const partner = this.across(vertex)
    const isNear = gap(this.points[partner], this.reflect(this.points[vertex])) <= this.reach
    return isNear && this.across(partner) === vertex ? partner : undefined
  }

  /**
   * Adds the partners' shifts, reflected in a mirror with the unit `normal`. Of a pair that both move, the one with the
   * greater pull leads, and at equal pull the one on `side`. A vertex on the mirror only moves along it.
   */
  mirrorShifts(
    shifts: ReadonlyMap<number, Point>,
    pulls: ReadonlyMap<number, number>,
    side: number,
    normal: Point,
  ): Map<number, Point> {
    const all = new Map(shifts)
    const rank = (vertex: number): number =>
      (pulls.get(vertex) ?? 0) + (this.sideOf(this.points[vertex]) === (side || 1) ? 1e-6 : 0)
    for (const [vertex, [x, y]] of shifts) {
      const partner = this.partnerOf(vertex)
      if (partner === undefined || rank(partner) > rank(vertex)) continue
      const away = (partner === vertex ? 1 : 2) * (x * normal[0] + y * normal[1])
      all.set(partner, [x - away * normal[0], y - away * normal[1]])
    }
    return all
  }

  private across(vertex: number): number {
    const reflected = this.reflect(this.points[vertex])
    return minBy(this.points.keys(), (other) => gap(this.points[other], reflected)) ?? vertex
  }
}
