import Constrainautor from '@kninnug/constrainautor'
import Delaunator from 'delaunator'
import { EditError } from '../base/errors.ts'
import { memoize } from '../base/memo.ts'
import { between, edgeKey, extentOf, gap, gapToSegment, nextCorner, ringContains, ringEdges } from './plane.ts'
import { segmentsCross, type Edge, type Point } from './plane.ts'

/** A flat mesh before it has triangles. */
export interface MeshLayout {
  /** In an image's pixels, from its top left. */
  readonly points: readonly Point[]
  /** This many points, from the first, run round the outline. */
  readonly outlineCount: number
  /** Inner edges that the triangles must keep. */
  readonly edges: readonly Edge[]
}

/** As a share of the mesh's size. Things nearer than this touch: 32-bit numbers could hardly keep them apart. */
const TOUCHING = 2e-6

const CROSSES_ITSELF = 'The outline would cross itself.'

export function outlineOf({ points, outlineCount }: MeshLayout): Point[] {
  return points.slice(0, outlineCount)
}

const sizeOf = memoize((points: readonly Point[]) => gap(...extentOf(points)))

export function touchingGap({ points }: MeshLayout): number {
  return TOUCHING * sizeOf(points)
}

/** Whether the point lies within the outline, and more than `margin` from it. */
export function liesInside(outline: readonly Point[], point: Point, margin: number): boolean {
  return (
    ringContains(outline, point) &&
    outline.every((from, at) => gapToSegment(point, from, outline[(at + 1) % outline.length]) > margin)
  )
}

export function edgesCross({ points }: MeshLayout, a: Edge, b: Edge): boolean {
  return segmentsCross(points[a[0]], points[a[1]], points[b[0]], points[b[1]]) && !a.includes(b[0]) && !a.includes(b[1])
}

export function runsInside(layout: MeshLayout, edge: Edge): boolean {
  const middle = between(layout.points[edge[0]], layout.points[edge[1]], 0.5)
  return (
    liesInside(outlineOf(layout), middle, touchingGap(layout)) &&
    !ringEdges(layout.outlineCount).some((side) => edgesCross(layout, edge, side))
  )
}

/** The edge, cut at each point that lies on it. */
export function piecesOf(layout: MeshLayout, [from, to]: Edge): Edge[] {
  const { points } = layout
  const touching = touchingGap(layout)
  const stops = [...points.keys()]
    .filter((at) => gapToSegment(points[at], points[from], points[to]) <= touching)
    .sort((a, b) => gap(points[a], points[from]) - gap(points[b], points[from]))
  return stops.slice(1).map((stop, at) => [stops[at], stop])
}

/** Refuses a layout that cannot be filled, and says why. */
export function checkLayout(layout: MeshLayout): void {
  const { points, outlineCount, edges } = layout
  if (outlineCount < 3) throw new EditError('An outline needs at least three vertices.')
  const [outline, sides, touching] = [outlineOf(layout), ringEdges(outlineCount), touchingGap(layout)]
  const byX = points.toSorted((a, b) => a[0] - b[0])
  byX.forEach((point, at) => {
    for (let other = at + 1; other < byX.length && byX[other][0] - point[0] <= touching; other++) {
      if (gap(point, byX[other]) <= touching) throw new EditError('Two vertices would lie on the same spot.')
    }
  })
  for (const side of sides) {
    const [from, to] = side
    const meets = (other: Edge, at: number): boolean =>
      at !== from &&
      at !== to &&
      (edgesCross(layout, side, other) || gapToSegment(points[at], points[from], points[to]) <= touching)
    if (sides.some(meets)) throw new EditError(CROSSES_ITSELF)
  }
  if (!points.slice(outlineCount).every((point) => liesInside(outline, point, touching))) {
    throw new EditError('An inner vertex would lie outside the outline.')
  }
  if (edges.some((edge) => !runsInside(layout, edge) || edges.some((other) => edgesCross(layout, edge, other)))) {
    throw new EditError('A drawn edge would cross the outline or another drawn edge.')
  }
}

/**
 * The constrained Delaunay triangles of a sound layout, counter-clockwise as the image is seen. There are always
 * 2 × points − outline − 2. `preferred` edges are kept where they can be.
 */
export function fillOutline(layout: MeshLayout, preferred: readonly Edge[] = []): Uint32Array {
  const { points, outlineCount, edges } = layout
  // A frame far round it keeps the outline off the convex hull, where points in a row make flat triangles.
  const [low, high] = extentOf(points)
  const reach = gap(low, high)
  const [left, top, right, bottom] = [low[0] - reach, low[1] - reach, high[0] + reach, high[1] + reach]
  const delaunay = new Delaunator(
    Float64Array.from([...points.flat(), left, top, right, top, right, bottom, left, bottom]),
  )
  const constrainer = new Constrainautor(delaunay)
  // It throws when an edge meets a point or another edge, and leaves the triangles whole.
  const keep = ([from, to]: Edge): boolean => {
    try {
      constrainer.constrainOne(from, to)
      return true
    } catch {
      return false
    }
  }
  const sides = ringEdges(outlineCount)
  if (!sides.every(keep)) throw new EditError(CROSSES_ITSELF)
  if (!edges.every(keep)) throw new EditError('A drawn edge would run over a vertex or another drawn edge.')
  if (!preferred.map(keep).every(Boolean)) constrainer.delaunify(true)

  const triangles = withinWalls(delaunay, points.length, new Set(sides.map(edgeKey)))
  if (triangles.length !== 3 * (2 * points.length - outlineCount - 2)) throw new EditError(CROSSES_ITSELF)
  return triangles
}

/** The triangles that cannot be reached from the frame without passing a wall. */
function withinWalls(
  { triangles, halfedges }: Delaunator<Float64Array>,
  framePoint: number,
  walls: ReadonlySet<number>,
): Uint32Array {
  const outside = new Set([Math.floor(triangles.indexOf(framePoint) / 3)])
  for (const triangle of outside) {
    for (let at = triangle * 3; at < triangle * 3 + 3; at++) {
      const isOpen = halfedges[at] >= 0 && !walls.has(edgeKey([triangles[at], triangles[nextCorner(at)]]))
      if (isOpen) outside.add(Math.floor(halfedges[at] / 3))
    }
  }
  return triangles.filter((_, at) => !outside.has(Math.floor(at / 3)))
}
