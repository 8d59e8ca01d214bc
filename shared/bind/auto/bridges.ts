import { buildBoxTree, type BoxTree } from './box-tree.ts'
import { graphOf } from './dissect.ts'
import type { Measures } from './measure-surface.ts'
import { NearestPoint } from './nearest-point.ts'

/** Shells nearer to each other than this share of the size touch. */
const REACH = 0.01
/** Of a bridge, per area of one reach squared. Stronger bridges blur the joints of a figure made of solid pieces. */
const BRIDGE_STRENGTH = 0.05
/** Of a bridge between two open borders, where an edge has about 1. It closes a cut as a weld would. */
const SEAM_STRENGTH = 50
/** The width of a seam, as a share of the reach. */
const SEAM_WIDTH = 0.3

/** Links as in `Domain`. A bridge is a run of them, from one of `starts` to the next. */
export interface Bridges {
  readonly ends: number[]
  readonly strengths: number[]
  readonly starts: number[]
}

/**
 * Ties each node to the nearest place on another shell, the more firmly the nearer it is. A link to each corner would
 * also pull the corners together and blur the joints, so links of negative strength between them take that back.
 */
export function findBridges(
  tree: BoxTree,
  { ends, borders, areas }: Measures,
  listed: Uint32Array,
  size: number,
): Bridges {
  const reach = REACH * size
  const bridges: Bridges = { ends: [], strengths: [], starts: [0] }
  function link(a: number, b: number, strength: number): void {
    if (strength === 0 || a === b) return
    bridges.ends.push(a, b)
    bridges.strengths.push(strength)
  }
  function tie(node: number, nearest: NearestPoint, within: number, fullStrength: number): void {
    if (!nearest.find(node, within)) return
    const { corners, shares, squaredDistance } = nearest
    const strength = fullStrength * (1 - squaredDistance / (within * within)) ** 2
    for (let corner = 0; corner < 3; corner++) link(node, corners[corner], strength * shares[corner])
    for (let corner = 0; corner < 3; corner++) {
      const next = (corner + 1) % 3
      link(corners[corner], corners[next], -strength * shares[corner] * shares[next])
    }
    if (strength > 0) bridges.starts.push(bridges.strengths.length)
  }

  const onSurface = new NearestPoint(tree)
  const patches = patchAreas(tree.points, listed, ends, areas, reach)
  for (let node = 0; node < patches.length; node++) {
    if (patches[node] > 0) tie(node, onSurface, reach, Math.min(1, (BRIDGE_STRENGTH * patches[node]) / (reach * reach)))
  }
  const onBorder = new NearestPoint(buildBoxTree(tree.points, borders, tree.shellOf))
  for (const node of new Set(borders)) tie(node, onBorder, SEAM_WIDTH * reach, SEAM_STRENGTH)
  return bridges
}

/**
 * Gathers the area round some nodes into them, and leaves the others none. One bridge per patch is enough, and one per
 * node of a dense mesh would fill the factor.
 */
function patchAreas(
  points: Float64Array,
  listed: Uint32Array,
  ends: Uint32Array,
  areas: Float64Array,
  radius: number,
): Float64Array {
  const { starts, neighbours } = graphOf(areas.length, ends)
  const patches = new Float64Array(areas.length)
  const isTaken = new Uint8Array(areas.length)
  const queue = new Uint32Array(areas.length)
  for (let turn = 0, at = 0, end = 0; turn < listed.length; turn++) {
    const root = listed[turn]
    if (isTaken[root]) continue
    isTaken[(queue[end++] = root)] = 1
    for (; at < end; at++) {
      patches[root] += areas[queue[at]]
      for (let link = starts[queue[at]]; link < starts[queue[at] + 1]; link++) {
        const other = neighbours[link]
        if (isTaken[other]) continue
        let squared = 0
        for (let axis = 0; axis < 3; axis++) squared += (points[other * 3 + axis] - points[root * 3 + axis]) ** 2
        if (squared < radius * radius) isTaken[(queue[end++] = other)] = 1
      }
    }
  }
  return patches
}
