import { memoize } from '../../base/memo.ts'
import { DisjointSets } from '../../geometry/disjoint-sets.ts'
import { buildBoxTree, type BoxTree } from './box-tree.ts'
import { measureSurface } from './measure-surface.ts'
import { NearestPoint } from './nearest-point.ts'
import { SparseSystem } from './sparse-system.ts'
import { weld, type Welded } from './weld.ts'

/** All that the solver knows of a surface before it sees a bone. */
export interface Domain extends Welded {
  readonly isFlat: boolean
  readonly nodeCount: number
  /** The root of the whole area. Every length in the solver is a share of it, or of a distance to a bone. */
  readonly size: number
  /** Per node, all positive. */
  readonly areas: Float64Array
  readonly normals: Float64Array
  /** A shell is a set of nodes that edges connect. */
  readonly shellOf: Uint32Array
  readonly shellCount: number
  /** Of the triangles; in 2D, of the outline. */
  readonly tree: BoxTree
  /** Two nodes per link: first the edges, then the bridges between shells that touch. */
  readonly ends: Uint32Array
  readonly strengths: Float64Array
  /** The first link of each bridge, which joins its two shells, and then the number of links. */
  readonly bridgeStarts: Uint32Array
  readonly system: SparseSystem
}

/** Shells nearer to each other than this share of the size touch. */
const REACH = 0.01
/** Of a bridge, per area of one reach squared. Stronger bridges blur the joints of a figure made of solid pieces. */
const BRIDGE_STRENGTH = 0.05
/** Of a bridge between two open borders, where an edge has about 1. It closes a cut as a weld would. */
const SEAM_STRENGTH = 50
/** The width of a seam, as a share of the reach. */
const SEAM_WIDTH = 0.3

const domains = memoize((_positions: Float32Array) => memoize((_triangles: Uint32Array) => new Map<boolean, Domain>()))

/** Remembered for as long as both arrays live, so neither may change. */
export function domainOf(positions: Float32Array, triangles: Uint32Array, isFlat: boolean): Domain {
  const known = domains(positions)(triangles)
  const domain = known.get(isFlat) ?? buildDomain(weld(positions, triangles), isFlat)
  known.set(isFlat, domain)
  return domain
}

function buildDomain(welded: Welded, isFlat: boolean): Domain {
  const { ends: edges, stiffness, borders, areas, normals } = measureSurface(welded)
  const nodeCount = areas.length
  const area = areas.reduce((sum, part) => sum + part, 0)
  const size = area > 1e-60 ? Math.sqrt(area) : 1
  for (let node = 0; node < nodeCount; node++) areas[node] = Math.max(areas[node], (1e-4 * size * size) / nodeCount)

  const sets = new DisjointSets(nodeCount)
  for (let at = 0; at < edges.length; at += 2) sets.join(edges[at], edges[at + 1])
  const shellOf = new Uint32Array(nodeCount)
  let shellCount = 0
  for (let node = 0; node < nodeCount; node++) {
    const root = sets.find(node)
    shellOf[node] = root === node ? shellCount++ : shellOf[root]
  }

  const tree = buildBoxTree(welded.points, isFlat ? borders : welded.triangles, shellOf)
  const bridges = findBridges(tree, borders, areas, REACH * size)
  const ends = new Uint32Array(edges.length + bridges.ends.length)
  ends.set(edges)
  ends.set(bridges.ends, edges.length)
  const strengths = new Float64Array(ends.length / 2)
  strengths.set(stiffness)
  strengths.set(bridges.strengths, stiffness.length)
  const system = new SparseSystem(nodeCount, ends)
  const bridgeStarts = Uint32Array.from(bridges.starts, (start) => stiffness.length + start)
  return {
    ...welded,
    isFlat,
    nodeCount,
    size,
    areas,
    normals,
    shellOf,
    shellCount,
    tree,
    ends,
    strengths,
    bridgeStarts,
    system,
  }
}

interface Bridges {
  readonly ends: number[]
  readonly strengths: number[]
  readonly starts: number[]
}

/**
 * Ties each node to the nearest place on another shell, the more firmly the nearer it is. A link to each corner would
 * also pull the corners together and blur the joints, so links of negative strength between them take that back.
 */
function findBridges(tree: BoxTree, borders: Uint32Array, areas: Float64Array, reach: number): Bridges {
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
  for (let node = 0; node < areas.length; node++) {
    tie(node, onSurface, reach, Math.min(1, (BRIDGE_STRENGTH * areas[node]) / (reach * reach)))
  }
  const onBorder = new NearestPoint(buildBoxTree(tree.points, borders, tree.shellOf))
  for (const node of new Set(borders)) tie(node, onBorder, SEAM_WIDTH * reach, SEAM_STRENGTH)
  return bridges
}
