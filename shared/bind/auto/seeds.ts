import { clamp } from '../../math/scalar.ts'
import { HELD, LEAST_PULL, type Diffusion, type Sources } from './diffuse.ts'
import type { Domain } from './domain.ts'
import { InfluenceList } from './influence-list.ts'
import { orient, type Orientation } from './orient.ts'
import { Sight, type View } from './sight.ts'
import type { Skeleton } from './skeleton.ts'

export interface Seeds extends Sources {
  /** Per node: the bone that draws it most. */
  readonly leaders: Uint16Array
  /** Per node: 1 where it sees that bone from the inner side of its shell. */
  readonly isSure: Uint8Array
}

/** Heat is this over the squared distance to the bone. More makes joints sharper. */
const HEAT = 4
/** Bones that are up to this share farther than the nearest share a node with it. */
const TIE = 0.01

interface Rules {
  /** The share of its heat that is left to a node whose bone is behind its own shell, or behind another. */
  readonly heatShares: Record<View, number>
  /** A visible bone is preferred to a hidden one while it is at most this many times as far. */
  readonly mostDetour: number
  readonly mostRays: number
}

/** In 3D, normals rule out the bones across a gap, and what hides a bone is mostly a fold. In 2D only sight does. */
const SOLID: Rules = { heatShares: { clear: 1, blocked: 0.3, veiled: 0.1 }, mostDetour: 1.75, mostRays: 6 }
const FLAT: Rules = { heatShares: { clear: 1, blocked: 1e-3, veiled: 0.1 }, mostDetour: 10, mostRays: 16 }
/**
 * The inner face of a strap is turned away from its own leg and towards the other. So a node that has no clear view,
 * and whose bone is this many times as far as the nearest, keeps almost no heat and goes with its neighbours.
 */
const DOUBTFUL_DETOUR = 1.5
const DOUBTFUL_HEAT = 1e-3
/** A bone straight above the surface, through the air, counts as this many times as far. */
const AIR_PENALTY = 20
/** A bone that runs outside the surface counts as this many times as far from everything. */
const OUTSIDE_PENALTY = 3
/** A flat mesh has its bones in its own plane, so it is given a depth: this many times its mean distance to them. */
const FLAT_DEPTH = 2

/** Gives each node to the nearest bones that it can see. */
export function findSeeds(domain: Domain, skeleton: Skeleton, barred: Diffusion['barred']): Seeds {
  const { areas, nodeCount, isFlat } = domain
  const candidates = new Candidates(domain, skeleton)
  const { bones, costs, way } = candidates
  const sight = new Sight(domain.tree, isFlat)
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
      skeleton.wayTo(bones[at], domain.points, node, way)
      view = sight.look(node, way)
      if (view === 'blocked') continue
      leader = at
      isSure[node] = candidates.depthAlong(node) >= 0 ? 1 : 0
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

/** The few bones that a node could follow, cheapest first. A cost is a distance, lengthened where it is not inward. */
class Candidates {
  count = 0
  /** The nearest bone by plain distance, and that distance squared. */
  nearest = 0
  leastSquared = Infinity
  readonly bones = new Uint16Array(FLAT.mostRays + 1)
  readonly costs = new Float64Array(FLAT.mostRays + 1)
  readonly way = new Float64Array(3)
  readonly rules: Rules
  private readonly orientation: Orientation | undefined

  constructor(
    private readonly domain: Domain,
    private readonly skeleton: Skeleton,
  ) {
    this.rules = domain.isFlat ? FLAT : SOLID
    this.orientation = domain.isFlat ? undefined : orient(domain, skeleton)
  }

  gather(node: number, bars: readonly number[] | undefined): void {
    const { bones, costs, way, skeleton } = this
    const { points, size } = this.domain
    const { mostDetour, mostRays } = this.rules
    const isInAir = this.orientation?.isInAir
    // The last node's best bone goes first, and rules most of the others out.
    const guess = bones[0]
    let limit = Infinity
    let count = 0
    this.leastSquared = Infinity
    for (let turn = 0; turn < skeleton.count; turn++) {
      const bone = turn === 0 ? guess : turn === guess ? 0 : turn
      const stretch = isInAir?.[bone] ? OUTSIDE_PENALTY : 1
      const squared = skeleton.wayTo(bone, points, node, way) * stretch * stretch
      if (squared > limit * limit || bars?.includes(bone)) continue
      if (squared < this.leastSquared) {
        this.leastSquared = squared
        this.nearest = bone
      }
      const distance = Math.sqrt(squared) + 1e-4 * size
      const cost = distance / Math.max(1 / AIR_PENALTY, (1 + (stretch * this.depthAlong(node)) / distance) / 2)
      let at = count
      for (; at > 0 && costs[at - 1] > cost; at--) {
        costs[at] = costs[at - 1]
        bones[at] = bones[at - 1]
      }
      costs[at] = cost
      bones[at] = bone
      if (count < mostRays) count++
      limit = costs[0] * mostDetour
    }
    while (costs[count - 1] > limit) count--
    this.count = count
  }

  /** How far `way` leads beneath the surface at a node. In 2D all of it does, unless it leads out of the outline. */
  depthAlong(node: number): number {
    const { way } = this
    const { normals, sheetOf } = this.domain
    const along = way[0] * normals[node * 3] + way[1] * normals[node * 3 + 1] + way[2] * normals[node * 3 + 2]
    if (this.orientation) return -this.orientation.signs[sheetOf[node]] * along
    return Math.sqrt(way[0] * way[0] + way[1] * way[1]) * (along > 0 ? -1 : 1)
  }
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
