import { bucketByKey } from '../../base/arrays.ts'
import { spatialOrder } from './spatial-order.ts'

/**
 * A copy of a surface in which vertices in one place are one node, and no triangle comes twice. Nodes that lie near
 * each other mostly have near numbers.
 */
export interface Welded {
  readonly nodeOf: Uint32Array
  /** The nodes in the order of their first vertices. Samples are taken in this order, which damage hardly changes. */
  readonly listed: Uint32Array
  /** xyz per node. */
  readonly points: Float64Array
  /** Three different nodes each. */
  readonly triangles: Uint32Array
}

/** As a share of the median side, which neither the model's size nor stray debris changes. */
const TOLERANCE = 2e-3
const TOLERANCES_PER_CELL = 32
const MOST_SAMPLES = 1000

export function weld(positions: Float32Array, triangles: Uint32Array): Welded {
  const side = medianSide(positions, triangles)
  const { nodeOf, listed, points } = renumbered(joinVertices(positions, TOLERANCE * side), side / 2)
  const corners = new Uint32Array(triangles.length)
  for (let at = 0; at < corners.length; at++) corners[at] = nodeOf[triangles[at]]
  return { nodeOf, listed, points, triangles: distinctTriangles(corners, points.length / 3) }
}

type Nodes = Pick<Welded, 'nodeOf' | 'points'>

function renumbered({ nodeOf, points }: Nodes, cellSide: number): Omit<Welded, 'triangles'> {
  const order = spatialOrder(points, cellSide)
  const numbers = new Uint32Array(order.length)
  const moved = new Float64Array(points.length)
  for (let node = 0; node < order.length; node++) {
    numbers[order[node]] = node
    for (let axis = 0; axis < 3; axis++) moved[node * 3 + axis] = points[order[node] * 3 + axis]
  }
  for (let vertex = 0; vertex < nodeOf.length; vertex++) nodeOf[vertex] = numbers[nodeOf[vertex]]
  return { nodeOf, listed: numbers, points: moved }
}

function joinVertices(positions: Float32Array, tolerance: number): Nodes {
  const cellsPerUnit = 1 / (tolerance * TOLERANCES_PER_CELL)
  const nodeOf = new Uint32Array(positions.length / 3)
  const points = new Float64Array(positions.length)
  const mask = 2 ** Math.ceil(Math.log2(nodeOf.length * 2 + 2)) - 1
  const heads = new Int32Array(mask + 1).fill(-1)
  const links = new Int32Array(nodeOf.length)
  // The half keeps planes of symmetry, and all of a flat mesh, off the walls of the cells.
  const cell = (value: number): number => Math.floor(value * cellsPerUnit + 0.5) | 0
  const slot = (i: number, j: number, k: number): number =>
    (Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791)) & mask

  function nodeNear(x: number, y: number, z: number): number {
    for (let i = cell(x - tolerance), lastI = cell(x + tolerance); i <= lastI; i++) {
      for (let j = cell(y - tolerance), lastJ = cell(y + tolerance); j <= lastJ; j++) {
        for (let k = cell(z - tolerance), lastK = cell(z + tolerance); k <= lastK; k++) {
          for (let node = heads[slot(i, j, k)]; node >= 0; node = links[node]) {
            const at = node * 3
            const squared = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2
            if (squared <= tolerance * tolerance) return node
          }
        }
      }
    }
    return -1
  }

  let count = 0
  for (let vertex = 0; vertex < nodeOf.length; vertex++) {
    const x = finite(positions[vertex * 3])
    const y = finite(positions[vertex * 3 + 1])
    const z = finite(positions[vertex * 3 + 2])
    let node = nodeNear(x, y, z)
    if (node < 0) {
      node = count++
      points[node * 3] = x
      points[node * 3 + 1] = y
      points[node * 3 + 2] = z
      const home = slot(cell(x), cell(y), cell(z))
      links[node] = heads[home]
      heads[home] = node
    }
    nodeOf[vertex] = node
  }
  return { nodeOf, points: points.subarray(0, count * 3) }
}

function finite(value: number): number {
  return Number.isFinite(value) ? value : 0
}

function medianSide(positions: Float32Array, triangles: Uint32Array): number {
  const sides: number[] = []
  const step = 3 * Math.ceil(triangles.length / 3 / MOST_SAMPLES)
  for (let at = 0; at < triangles.length; at += step) {
    const [a, b] = [triangles[at] * 3, triangles[at + 1] * 3]
    const side = Math.hypot(
      positions[a] - positions[b],
      positions[a + 1] - positions[b + 1],
      positions[a + 2] - positions[b + 2],
    )
    if (side > 0 && side < Infinity) sides.push(side)
  }
  return Float64Array.from(sides).sort()[sides.length >> 1] || 1e-6
}

function distinctTriangles(corners: Uint32Array, nodeCount: number): Uint32Array {
  const lows = new Uint32Array(corners.length / 3)
  for (let at = 0; at < lows.length; at++)
    lows[at] = Math.min(corners[at * 3], corners[at * 3 + 1], corners[at * 3 + 2])
  const { starts, items } = bucketByKey(lows, nodeCount)
  const kept = new Uint32Array(corners.length)
  const keys = new Float64Array(lows.length)
  let length = 0
  for (let at = 0; at < items.length; at++) {
    const a = corners[items[at] * 3]
    const b = corners[items[at] * 3 + 1]
    const c = corners[items[at] * 3 + 2]
    keys[at] = Math.max(a, b, c) * 3 * nodeCount + a + b + c
    let twin = starts[lows[items[at]]]
    while (keys[twin] !== keys[at]) twin++
    if (twin < at || a === b || b === c || c === a) continue
    kept[length++] = a
    kept[length++] = b
    kept[length++] = c
  }
  return kept.subarray(0, length)
}
