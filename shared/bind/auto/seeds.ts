import { clamp } from '../../math/scalar.ts'
import { Candidates } from './candidates.ts'
import { HELD, LEAST_PULL, type Diffusion, type Sources } from './diffuse.ts'
import type { Domain } from './domain.ts'
import { InfluenceList } from './influence-list.ts'
import type { View } from './sight.ts'
import type { Skeleton } from './skeleton.ts'
import { Views } from './views.ts'

export interface Seeds extends Sources {
  /** Per node: the bone that draws it most. */
  readonly leaders: Uint16Array
  /** Per node: 1 where it sees that bone from the inner side of its shell, and no farther than the model's size. */
  readonly isSure: Uint8Array
}

/** Heat is this over the squared distance to the bone. More makes joints sharper. */
const HEAT = 4
/** Bones that are up to this share farther than the nearest share a node with it. */
const TIE = 0.01

/**
 * The inner face of a strap is turned away from its own leg and towards the other. So a node that has no clear view,
 * and whose bone is this many times as far as the nearest, keeps almost no heat and goes with its neighbours.
 */
const DOUBTFUL_DETOUR = 1.5
const DOUBTFUL_HEAT = 1e-3
/** A flat mesh has its bones in its own plane, so it is given a depth: this many times its mean distance to them. */
const FLAT_DEPTH = 2

/** Gives each node to the nearest bones that it can see. */
export function findSeeds(domain: Domain, skeleton: Skeleton, barred: Diffusion['barred']): Seeds {
  const { areas, nodeCount, isFlat } = domain
  const candidates = new Candidates(domain, skeleton)
  const { bones, costs, way } = candidates
  const views = new Views(domain, skeleton.count)
  const list = new InfluenceList(nodeCount)
  const leaders = new Uint16Array(nodeCount)
  const isSure = new Uint8Array(nodeCount)
  const distances = new Float64Array(nodeCount)
  const pulls = new Float64Array(nodeCount)
  for (let node = 0; node < nodeCount; node++) {
    candidates.gather(node, barred?.[node])
    let leader = 0
    let view: View = 'blocked'
    for (let at = 0; at < candidates.count && view === 'blocked'; at++) {
      const isNear = skeleton.wayTo(bones[at], domain.points, node, way) < domain.size ** 2
      view = views.of(node, bones[at], way)
      if (view === 'blocked') continue
      leader = at
      isSure[node] = candidates.depthAlong(node) >= 0 && isNear ? 1 : 0
    }
    const isDoubtful =
      !isFlat &&
      view !== 'clear' &&
      skeleton.wayTo(bones[leader], domain.points, node, way) > DOUBTFUL_DETOUR ** 2 * candidates.leastSquared
    leaders[node] = isDoubtful && view === 'blocked' ? candidates.nearest : bones[leader]
    if (leaders[node] !== bones[leader]) list.add(leaders[node], 1)
    else
      for (let at = leader; at < candidates.count; at++) list.add(bones[at], 1 - (costs[at] / costs[leader] - 1) / TIE)
    list.endItem()
    distances[node] = costs[leader]
    pulls[node] = HEAT * areas[node] * (isDoubtful ? DOUBTFUL_HEAT : candidates.rules.heatShares[view])
  }

  const sureAreas = isFlat ? areas.map((area, node) => area * isSure[node]) : undefined
  const widths = sureAreas && meanPerBone(skeleton.count, leaders, distances, sureAreas)
  for (let node = 0; node < nodeCount; node++) {
    const depth = widths ? FLAT_DEPTH * widths[leaders[node]] : 0
    pulls[node] = clamp(pulls[node] / (distances[node] ** 2 + depth ** 2), LEAST_PULL, HELD / 1e4)
  }
  return { targets: list.finish(), pulls, leaders, isSure }
}

function meanPerBone(count: number, leaders: Uint16Array, values: Float64Array, areas: Float64Array): Float64Array {
  const sums = new Float64Array(count)
  const totals = new Float64Array(count)
  for (let node = 0; node < leaders.length; node++) {
    sums[leaders[node]] += areas[node] * values[node]
    totals[leaders[node]] += areas[node]
  }
  return sums.map((sum, bone) => sum / totals[bone] || 0)
}
