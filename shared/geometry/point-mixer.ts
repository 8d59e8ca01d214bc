import { minBy, range } from '../base/arrays.ts'
import { between, edgeKey, gap, gapToSegment, nextCorner, shareAlong, turn, type Edge, type Point } from './plane.ts'

/** Shares of vertices, which sum to 1. */
export type Mix = readonly (readonly [vertex: number, share: number])[]

export interface Location {
  /** The triangle that holds the point, or the one nearest to it. */
  readonly triangle: number
  /** Gives the point itself. Outside the mesh it carries on the way the nearby part runs, with some shares below 0. */
  readonly exact: Mix
  /** Gives the nearest point of the mesh. No share is below 0, so it suits weights. */
  readonly nearest: Mix
}

/** A smaller share is rounding: the point is on the opposite side. */
const LEAST_SHARE = 1e-6

export function mixPoints(points: readonly Point[], mix: Mix): Point {
  let [x, y] = [0, 0]
  for (const [vertex, share] of mix) {
    x += share * points[vertex][0]
    y += share * points[vertex][1]
  }
  return [x, y]
}

/** Expresses any point of the plane by the vertices of a mesh, so that whatever they carry can be read there. */
export class PointMixer {
  /** The corners that a side without a neighbour leaves. */
  private rim: number[] | undefined

  constructor(
    private readonly points: readonly Point[],
    private readonly triangles: Uint32Array,
  ) {}

  /** Where the mesh lies over itself, the layer of least `cost` is taken; by default the one drawn last. */
  locate(point: Point, cost: (mix: Mix) => number = () => 0): Location {
    const { points, triangles } = this
    const found: Location[] = []
    for (let at = triangles.length - 3; at >= 0; at -= 3) {
      const a = points[triangles[at]]
      const b = points[triangles[at + 1]]
      const c = points[triangles[at + 2]]
      const area = turn(a, b, c)
      const first = turn(point, b, c) / area
      const second = turn(a, point, c) / area
      if (!(first > -LEAST_SHARE && second > -LEAST_SHARE && first + second < 1 + LEAST_SHARE)) continue
      const mix = tidied([first, second, 1 - first - second].map((share, corner) => [triangles[at + corner], share]))
      found.push({ triangle: at / 3, exact: mix, nearest: mix })
    }
    return minBy(found, ({ exact }) => cost(exact)) ?? this.locateOutside(point)
  }

  private sideAt(corner: number): Edge {
    return [this.triangles[corner], this.triangles[nextCorner(corner)]]
  }

  private findRim(): number[] {
    const unpaired = new Map<number, number>()
    for (const corner of range(this.triangles.length)) {
      const key = edgeKey(this.sideAt(corner))
      if (!unpaired.delete(key)) unpaired.set(key, corner)
    }
    return [...unpaired.values()]
  }

  private locateOutside(point: Point): Location {
    const { points } = this
    const endsOf = (corner: number): Point[] => this.sideAt(corner).map((vertex) => points[vertex])
    const corner =
      minBy((this.rim ??= this.findRim()), (each) => {
        const [a, b] = endsOf(each)
        return gapToSegment(point, a, b)
      }) ?? 0
    const [[from, to], [a, b]] = [this.sideAt(corner), endsOf(corner)]
    const share = shareAlong(point, a, b)
    const nearest = tidied([
      [from, 1 - share],
      [to, share],
    ])
    const exact = [...nearest, ...this.stepFrom(between(a, b, share), point, gap(a, b))]
    return { triangle: Math.floor(corner / 3), exact, nearest }
  }

  /**
   * Shares that sum to 0 and give the step between two points, from a least-squares plane through the vertices near
   * the first. A single triangle's plane would do, but the slivers along an outline make that one wild.
   */
  private stepFrom(start: Point, end: Point, side: number): Mix {
    const { points } = this
    const reach = Math.max(gap(start, end), side) || 1
    const pulls = points.map((point) => (1 + (gap(point, start) / reach) ** 2) ** -3)
    const total = pulls.reduce((sum, pull) => sum + pull, 0)
    const centre = mixPoints(
      points,
      pulls.map((pull, vertex) => [vertex, pull / total]),
    )
    const arms = points.map(([x, y]): Point => [x - centre[0], y - centre[1]])
    const spread = (a: number, b: number): number => arms.reduce((sum, arm, at) => sum + pulls[at] * arm[a] * arm[b], 0)
    const [xx, xy, yy] = [spread(0, 0), spread(0, 1), spread(1, 1)]
    const area = xx * yy - xy * xy
    if (!(area > 1e-12 * xx * yy)) return []
    const [x, y] = [end[0] - start[0], end[1] - start[1]]
    const [alongX, alongY] = [(yy * x - xy * y) / area, (xx * y - xy * x) / area]
    return arms.map((arm, vertex) => [vertex, pulls[vertex] * (arm[0] * alongX + arm[1] * alongY)])
  }
}

function tidied(mix: Mix): Mix {
  const kept = mix.filter(([, share]) => share > LEAST_SHARE)
  const total = kept.reduce((sum, [, share]) => sum + share, 0)
  return kept.map(([vertex, share]) => [vertex, share / total])
}
