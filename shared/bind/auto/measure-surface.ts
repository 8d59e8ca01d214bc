import { bucketByKey } from '../../base/arrays.ts'
import type { Welded } from './weld.ts'

export interface Measures {
  /** Two nodes per edge. */
  readonly ends: Uint32Array
  /** Per edge: half the sum of the cotangents that face it, kept positive. */
  readonly stiffness: Float64Array
  /** The edges that only one triangle has, each as a triangle with its last corner twice. */
  readonly borders: Uint32Array
  /** Per node. */
  readonly areas: Float64Array
  /** Unit xyz per node, or zero. They agree across a shell however its triangles wind, but may all point inward. */
  readonly normals: Float64Array
}

/** A sliver must neither lock its corners together nor let them part. */
const MOST_COTANGENT = 100
const LEAST_STIFFNESS = 0.01

export function measureSurface({ points, triangles }: Welded): Measures {
  const { ends, edgeOf, twins, borders } = pairSides(triangles, points.length / 3)
  const signs = windAlike(triangles, twins)
  const stiffness = new Float64Array(ends.length / 2)
  const areas = new Float64Array(points.length / 3)
  const normals = new Float64Array(points.length)
  for (let corner = 0; corner < triangles.length; corner++) {
    const next = nextCorner(corner)
    const a = triangles[corner] * 3
    const b = triangles[next] * 3
    const c = triangles[nextCorner(next)] * 3
    const ux = points[b] - points[a]
    const uy = points[b + 1] - points[a + 1]
    const uz = points[b + 2] - points[a + 2]
    const vx = points[c] - points[a]
    const vy = points[c + 1] - points[a + 1]
    const vz = points[c + 2] - points[a + 2]
    const nx = uy * vz - uz * vy
    const ny = uz * vx - ux * vz
    const nz = ux * vy - uy * vx
    const twiceArea = Math.sqrt(nx * nx + ny * ny + nz * nz) || Number.MIN_VALUE
    const cotangent = (ux * vx + uy * vy + uz * vz) / twiceArea
    stiffness[edgeOf[next]] += Math.max(-MOST_COTANGENT, Math.min(MOST_COTANGENT, cotangent)) / 2
    areas[triangles[corner]] += twiceArea / 6
    const sign = signs[(corner / 3) | 0]
    normals[a] += (sign * nx) / twiceArea
    normals[a + 1] += (sign * ny) / twiceArea
    normals[a + 2] += (sign * nz) / twiceArea
  }
  for (let edge = 0; edge < stiffness.length; edge++) stiffness[edge] = Math.max(LEAST_STIFFNESS, stiffness[edge])
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2)
    for (let axis = 0; axis < 3; axis++) normals[at + axis] = length > 1e-3 ? normals[at + axis] / length : 0
  }
  return { ends, stiffness, borders, areas, normals }
}

function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1
}

interface Sides {
  readonly ends: Uint32Array
  readonly borders: Uint32Array
  /** Per corner: the edge that leaves it, and the other corner on that edge, or −1 unless there is just one. */
  readonly edgeOf: Uint32Array
  readonly twins: Int32Array
}

function pairSides(triangles: Uint32Array, nodeCount: number): Sides {
  const lows = new Uint32Array(triangles.length)
  for (let corner = 0; corner < lows.length; corner++) {
    lows[corner] = Math.min(triangles[corner], triangles[nextCorner(corner)])
  }
  const { items } = bucketByKey(lows, nodeCount)
  const ends = new Uint32Array(triangles.length * 2)
  const edgeOf = new Uint32Array(triangles.length)
  const twins = new Int32Array(triangles.length).fill(-1)
  const uses = new Uint32Array(triangles.length)
  const firstCornerTo = new Int32Array(nodeCount).fill(-1)
  let count = 0
  for (let at = 0; at < items.length; at++) {
    const corner = items[at]
    const high = Math.max(triangles[corner], triangles[nextCorner(corner)])
    if (firstCornerTo[high] < 0 || lows[firstCornerTo[high]] !== lows[corner]) {
      firstCornerTo[high] = corner
      ends[count * 2] = lows[corner]
      ends[count * 2 + 1] = high
      edgeOf[corner] = count++
    }
    const first = firstCornerTo[high]
    edgeOf[corner] = edgeOf[first]
    if (++uses[edgeOf[first]] === 2) twins[(twins[corner] = first)] = corner
    else if (twins[first] >= 0) twins[first] = twins[twins[first]] = -1
  }
  const borders: number[] = []
  for (let edge = 0; edge < count; edge++) {
    if (uses[edge] === 1) borders.push(ends[edge * 2], ends[edge * 2 + 1], ends[edge * 2 + 1])
  }
  return { ends: ends.slice(0, count * 2), edgeOf, twins, borders: Uint32Array.from(borders) }
}

/** Per triangle, −1 where it winds against the first triangle of its sheet. */
function windAlike(triangles: Uint32Array, twins: Int32Array): Int8Array {
  const signs = new Int8Array(triangles.length / 3)
  const queue = new Uint32Array(signs.length)
  for (let root = 0, at = 0, end = 0; root < signs.length; root++) {
    if (signs[root] !== 0) continue
    signs[(queue[end++] = root)] = 1
    for (; at < end; at++) {
      for (let corner = queue[at] * 3; corner < queue[at] * 3 + 3; corner++) {
        const other = (twins[corner] / 3) | 0
        if (twins[corner] < 0 || signs[other] !== 0) continue
        signs[other] = triangles[corner] === triangles[twins[corner]] ? -signs[queue[at]] : signs[queue[at]]
        queue[end++] = other
      }
    }
  }
  return signs
}
