import { memoize } from '../../base/memo.ts'
import { DisjointSets } from '../../geometry/disjoint-sets.ts'
import { buildBoxTree, type BoxTree } from './box-tree.ts'
import { findBridges } from './bridges.ts'
import type { Elimination } from './elimination.ts'
import { measureSurface, type Measures } from './measure-surface.ts'
import { SparseSystem } from './sparse-system.ts'
import { weld, type Welded } from './weld.ts'

/** All that the solver knows of a surface before it sees a bone. */
export interface Domain extends Welded, Pick<Measures, 'normals' | 'sheetOf' | 'sheetCount'> {
  readonly isFlat: boolean
  readonly nodeCount: number
  /** The root of the whole area. Every length in the solver is a share of it, or of a distance to a bone. */
  readonly size: number
  /** Per node, all positive. */
  readonly areas: Float64Array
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
}

const domains = memoize((_positions: Float32Array) => memoize((_triangles: Uint32Array) => new Map<boolean, Domain>()))

/** Remembered for as long as both arrays live, so neither may change. */
export function domainOf(positions: Float32Array, triangles: Uint32Array, isFlat: boolean): Domain {
  const known = domains(positions)(triangles)
  const domain = known.get(isFlat) ?? buildDomain(weld(positions, triangles), isFlat)
  known.set(isFlat, domain)
  return domain
}

const systems = new WeakMap<Domain, SparseSystem>()

/** Made at the first call, by `elimination` if that is given. */
export function systemOf(domain: Domain, elimination?: Elimination): SparseSystem {
  const system = systems.get(domain) ?? new SparseSystem(domain.nodeCount, domain.ends, elimination)
  systems.set(domain, system)
  return system
}

function buildDomain(welded: Welded, isFlat: boolean): Domain {
  const measures = measureSurface(welded, isFlat)
  const { ends: edges, stiffness, borders, areas, normals, sheetOf, sheetCount } = measures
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
  const bridges = findBridges(tree, measures, welded.listed, size)
  const ends = new Uint32Array(edges.length + bridges.ends.length)
  ends.set(edges)
  ends.set(bridges.ends, edges.length)
  const strengths = new Float64Array(ends.length / 2)
  strengths.set(stiffness)
  strengths.set(bridges.strengths, stiffness.length)
  const bridgeStarts = Uint32Array.from(bridges.starts, (start) => stiffness.length + start)
  return {
    ...welded,
    isFlat,
    nodeCount,
    size,
    areas,
    normals,
    sheetOf,
    sheetCount,
    shellOf,
    shellCount,
    tree,
    ends,
    strengths,
    bridgeStarts,
  }
}
