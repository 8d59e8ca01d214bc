import { range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { edgesCross, liesInside, outlineOf, piecesOf, runsInside, touchingGap } from '../../geometry/fill-outline.ts'
import type { MeshLayout } from '../../geometry/fill-outline.ts'
import {
  between,
  edgeKey,
  gap,
  gapToSegment,
  ringEdges,
  shareAlong,
  type Edge,
  type Point,
} from '../../geometry/plane.ts'
import type { Size } from '../../image/pixels.ts'
import { clamp } from '../../math/scalar.ts'
import type { Id } from '../../rig/id.ts'
import type { Rig } from '../../rig/rig.ts'
import { layoutOf } from './layout.ts'
import { remesh } from './remesh.ts'

// Points here are in the pixels of the mesh's image, from its top left. A linked mesh stands for its source.

/** Beyond its image, a mesh would show smeared edges, or its neighbours in an atlas. */
export function onImage([x, y]: Point, { width, height }: Size): Point {
  return [clamp(x, 0, width), clamp(y, 0, height)]
}

/**
 * Adds a vertex inside the mesh, or outside to extend the outline to it. Within `reach` of the outline or of a drawn
 * edge, it goes onto that edge and cuts it in two.
 */
export function addVertex(rig: Rig, id: Id, wanted: Point, reach: number = 0): Rig {
  const layout = layoutOf(rig, id)
  const { points, outlineCount, edges } = layout
  const point = onImage(wanted, layout.size)
  const gapTo = ([from, to]: Edge): number => gapToSegment(point, points[from], points[to])
  const sides = ringEdges(outlineCount)
  const nearest = [...sides, ...edges].sort((a, b) => gapTo(a) - gapTo(b)).at(0)

  if (nearest && gapTo(nearest) <= Math.max(reach, touchingGap(layout))) {
    const [from, to] = nearest.map((vertex) => points[vertex])
    const onEdge = between(from, to, shareAlong(point, from, to))
    if (sides.includes(nearest)) return remesh(rig, id, withOutlinePoint(layout, nearest[0] + 1, onEdge))
    const halves = nearest.map((end): Edge => [end, points.length])
    const others = edges.filter((edge) => edge !== nearest)
    return remesh(rig, id, { outlineCount, points: [...points, onEdge], edges: [...others, ...halves] })
  }
  if (liesInside(outlineOf(layout), point, 0)) return remesh(rig, id, { ...layout, points: [...points, point] })

  // Beyond a corner, two sides are as near as each other. The one that faces the point makes the smaller detour.
  const detour = ([from, to]: Edge): number =>
    gap(points[from], point) + gap(point, points[to]) - gap(points[from], points[to])
  const extended = sides
    .sort((a, b) => gapTo(a) + detour(a) / 1000 - gapTo(b) - detour(b) / 1000)
    .map(([from]) => ({ at: from + 1, layout: withOutlinePoint(layout, from + 1, point) }))
    .find(({ at, layout: next }) => {
      const all = ringEdges(next.outlineCount)
      return [all[at - 1], all[at]].every((side) => !all.some((other) => edgesCross(next, side, other)))
    })
  if (!extended) throw new EditError('The outline would cross itself.')
  return remesh(rig, id, extended.layout)
}

function withOutlinePoint({ points, outlineCount, edges }: MeshLayout, at: number, point: Point): MeshLayout {
  const renumber = (vertex: number): number => (vertex < at ? vertex : vertex + 1)
  return {
    points: points.toSpliced(at, 0, point),
    outlineCount: outlineCount + 1,
    edges: edges.map(([from, to]) => [renumber(from), renumber(to)]),
  }
}

/** Moves vertices over the image, which stays as it is. They stop at its border. */
export function slideVertices(rig: Rig, id: Id, places: ReadonlyMap<number, Point>): Rig {
  const layout = layoutOf(rig, id)
  const points = layout.points.map((point, vertex) => {
    const place = places.get(vertex)
    return place ? onImage(place, layout.size) : point
  })
  return remesh(rig, id, { ...layout, points })
}

/** Inner vertices and drawn edges that the smaller outline no longer holds go with them. */
export function deleteVertices(rig: Rig, id: Id, vertices: Iterable<number>): Rig {
  const layout = layoutOf(rig, id)
  const gone = new Set(vertices)
  const left = range(layout.points.length).filter((vertex) => !gone.has(vertex))
  if (left.length === layout.points.length) return rig
  const outline = left.filter((vertex) => vertex < layout.outlineCount).map((vertex) => layout.points[vertex])
  if (outline.length < 3) throw new EditError('An outline needs at least three vertices.')
  const touching = touchingGap(layout)
  const kept = left.filter((vertex, at) => at < outline.length || liesInside(outline, layout.points[vertex], touching))
  const smaller = { points: kept.map((vertex) => layout.points[vertex]), outlineCount: outline.length, edges: [] }
  const edges = layout.edges
    .map(([from, to]): Edge => [kept.indexOf(from), kept.indexOf(to)])
    .filter((edge) => !edge.includes(-1) && runsInside(smaller, edge))
  return remesh(rig, id, { ...smaller, edges })
}

/** Makes the triangles keep an edge between two vertices. It replaces the drawn edges that it crosses. */
export function drawEdge(rig: Rig, id: Id, edge: Edge): Rig {
  const layout = layoutOf(rig, id)
  const known = new Set([...ringEdges(layout.outlineCount), ...layout.edges].map(edgeKey))
  const pieces = piecesOf(layout, edge).filter((piece) => !known.has(edgeKey(piece)))
  if (!pieces.every((piece) => runsInside(layout, piece))) throw new EditError('An edge must stay inside the outline.')
  const others = layout.edges.filter((other) => !pieces.some((piece) => edgesCross(layout, piece, other)))
  return remesh(rig, id, { ...layout, edges: [...others, ...pieces] })
}

/** Leaves a drawn edge to the triangulation again. */
export function releaseEdge(rig: Rig, id: Id, edge: Edge): Rig {
  const layout = layoutOf(rig, id)
  return remesh(rig, id, { ...layout, edges: layout.edges.filter((other) => edgeKey(other) !== edgeKey(edge)) })
}
