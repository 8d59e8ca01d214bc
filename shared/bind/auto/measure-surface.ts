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
  /**
   * Unit xyz per node, or zero. They agree across a sheet however its triangles wind, but may all point inward.
   * In 2D only the outline has them, and they point out of it.
   */
  readonly normals: Float64Array
  /** Per node, from 1. A sheet ends where three triangles share an edge; a node on several sheets, or none, has 0. */
  readonly sheetOf: Uint32Array
  readonly sheetCount: number
}

/** A sliver must neither lock its corners together nor let them part. */
const MOST_COTANGENT = 100
const LEAST_STIFFNESS = 0.01

export function measureSurface({ points, triangles }: Welded, isFlat: boolean): Measures {
  const { ends, edgeOf, twins, borders } = pairSides(triangles, points.length / 3)
  const { sheets, sheetCount } = windAlike(triangles, twins)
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
    if (isFlat) {
      // The sides that face an inner node cancel out.
      normals[a] += Math.sign(nz) * (uy - vy)
      normals[a + 1] += Math.sign(nz) * (vx - ux)
      continue
    }
    const sign = Math.sign(sheets[(corner / 3) | 0])
    normals[a] += (sign * nx) / twiceArea
    normals[a + 1] += (sign * ny) / twiceArea
    normals[a + 2] += (sign * nz) / twiceArea
  }
  for (let edge = 0; edge < stiffness.length; edge++) stiffness[edge] = Math.max(LEAST_STIFFNESS, stiffness[edge])
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2)
    const least = 1e-3 * (isFlat ? Math.sqrt(areas[at / 3]) : 1)
    for (let axis = 0; axis < 3; axis++) normals[at + axis] = length > least ? normals[at + axis] / length : 0
  }
  const sheetOf = new Uint32Array(areas.length)
  for (let corner = 0; corner < triangles.length; corner++)
    sheetOf[triangles[corner]] = Math.abs(sheets[(corner / 3) | 0])
  for (let corner = 0; corner < triangles.length; corner++) {
    if (sheetOf[triangles[corner]] !== Math.abs(sheets[(corner / 3) | 0])) sheetOf[triangles[corner]] = 0
  }
  return { ends, stiffness, borders, areas, normals, sheetOf, sheetCount }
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
  const uses = new Uint8ClampedArray(triangles.length)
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
    uses[edgeOf[first]]++
    if (uses[edgeOf[first]] === 2) twins[(twins[corner] = first)] = corner
    else if (twins[first] >= 0) twins[first] = twins[twins[first]] = -1
  }
  const borders: number[] = []
  for (let edge = 0; edge < count; edge++) {
    if (uses[edge] === 1) borders.push(ends[edge * 2], ends[edge * 2 + 1], ends[edge * 2 + 1])
  }
  return { ends: ends.subarray(0, count * 2), edgeOf, twins, borders: Uint32Array.from(borders) }
}

/** Per triangle: its sheet, negated where it winds against that sheet's first triangle. */
function windAlike(triangles: Uint32Array, twins: Int32Array): { sheets: Int32Array; sheetCount: number } {
  let sheetCount = 0
  const sheets = new Int32Array(triangles.length / 3)
  const queue = new Uint32Array(sheets.length)
  for (let root = 0, at = 0, end = 0; root < sheets.length; root++) {
    if (sheets[root] !== 0) continue
    sheets[(queue[end++] = root)] = ++sheetCount
    for (; at < end; at++) {
      for (let corner = queue[at] * 3; corner < queue[at] * 3 + 3; corner++) {
        const other = (twins[corner] / 3) | 0
        if (twins[corner] < 0 || sheets[other] !== 0) continue
        sheets[other] = triangles[corner] === triangles[twins[corner]] ? -sheets[queue[at]] : sheets[queue[at]]
        queue[end++] = other
      }
    }
  }
  return { sheets, sheetCount }
}
