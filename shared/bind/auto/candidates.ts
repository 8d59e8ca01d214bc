import type { Domain } from './domain.ts'
import { orient, type Orientation } from './orient.ts'
import type { View } from './sight.ts'
import type { Skeleton } from './skeleton.ts'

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
/** A bone straight above the surface, through the air, counts as this many times as far. */
const AIR_PENALTY = 20
/** A bone that runs outside the surface counts as this many times as far from everything. */
const OUTSIDE_PENALTY = 3

/** The few bones that a node could follow, cheapest first. A cost is a distance, lengthened where it is not inward. */
export class Candidates {
  count = 0
  /** The nearest bone by plain distance, and that distance squared. */
  nearest = 0
  leastSquared = Infinity
  readonly bones = new Uint16Array(FLAT.mostRays + 1)
  readonly costs = new Float64Array(FLAT.mostRays + 1)
  readonly way = new Float64Array(3)
  readonly rules: Rules
  private readonly orientation: Orientation | undefined
  /** The length of the walk from node to node so far. */
  private walked = 0
  /** Per bone: how long the walk must be before it can get there. */
  private readonly arrivals: Float64Array

  constructor(
    private readonly domain: Domain,
    private readonly skeleton: Skeleton,
  ) {
    this.arrivals = new Float64Array(skeleton.count)
    this.rules = domain.isFlat ? FLAT : SOLID
    this.orientation = domain.isFlat ? undefined : orient(domain, skeleton)
  }

  /** Call it for each node in turn. */
  gather(node: number, bars: readonly number[] | undefined): void {
    const { bones, costs, way, skeleton, arrivals } = this
    const { points, size } = this.domain
    const { mostDetour, mostRays } = this.rules
    const isInAir = this.orientation?.isInAir
    // The last node's best bone goes first, and rules most of the others out.
    const guess = bones[0]
    const walked = (this.walked += node > 0 ? stepTo(points, node) : 0)
    let limit = Infinity
    let count = 0
    this.leastSquared = Infinity
    for (let turn = 0; turn < skeleton.count; turn++) {
      const bone = turn === 0 ? guess : turn === guess ? 0 : turn
      if (arrivals[bone] - walked > limit) continue
      const stretch = isInAir?.[bone] ? OUTSIDE_PENALTY : 1
      const plain = Math.sqrt(skeleton.wayTo(bone, points, node, way))
      arrivals[bone] = walked + plain
      const squared = (plain * stretch) ** 2
      if (squared > limit * limit || bars?.includes(bone)) continue
      if (squared < this.leastSquared) {
        this.leastSquared = squared
        this.nearest = bone
      }
      const distance = plain * stretch + 1e-4 * size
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

function stepTo(points: Float64Array, node: number): number {
  const at = node * 3
  const x = points[at] - points[at - 3]
  const y = points[at + 1] - points[at - 2]
  const z = points[at + 2] - points[at - 1]
  return Math.sqrt(x * x + y * y + z * z)
}
