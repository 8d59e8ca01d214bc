import { LEAST_PULL, type Diffusion, type Sources } from './diffuse.ts'
import type { Domain } from './domain.ts'
import { InfluenceList } from './influence-list.ts'
import { Sight } from './sight.ts'
import type { Skeleton } from './skeleton.ts'

export interface Seeds extends Sources {
  /** Per node: the bone that draws it most. */
  readonly leaders: Uint16Array
  /** Per node: 1 where it sees that bone from the inner side of its shell. */
  readonly isSure: Uint8Array
}

/** Heat is this over the squared distance to the bone. More makes joints sharper. */
const HEAT = 2
/** Bones that are up to this share farther than the nearest share its heat. */
const TIE = 0.05
/** The share of its heat that is left to a node that sees no bone. */
const HIDDEN_HEAT = 1e-3
const MOST_RAYS = 6
const VOTERS_PER_SHELL = 200

/** Gives each node to the nearest bones that it can see. */
export function findSeeds(domain: Domain, skeleton: Skeleton, barred: Diffusion['barred']): Seeds {
  const { points, normals, areas, shellOf, nodeCount, isFlat, size } = domain
  const outward = isFlat ? new Int8Array(domain.shellCount) : outwardSigns(domain, skeleton)
  const sight = new Sight(domain.tree, isFlat)
  const list = new InfluenceList(nodeCount)
  const leaders = new Uint16Array(nodeCount)
  const isSure = new Uint8Array(nodeCount)
  const distances = new Float64Array(nodeCount)
  const pulls = new Float64Array(nodeCount)
  const squares = new Float64Array(skeleton.count)
  const costs = new Float64Array(skeleton.count)
  const way = new Float64Array(3)
  const least = 1e-4 * size
  const tie = TIE

  /** 1 for a bone straight beneath the surface, and −1 for one straight above it. */
  function facing(node: number, distance: number): number {
    const along = way[0] * normals[node * 3] + way[1] * normals[node * 3 + 1] + way[2] * normals[node * 3 + 2]
    return isFlat ? 1 : (-outward[shellOf[node]] * along) / distance
  }

  for (let node = 0; node < nodeCount; node++) {
    const bars = barred?.[node]
    for (let bone = 0; bone < squares.length; bone++) squares[bone] = skeleton.wayTo(bone, points, node, way)
    if (bars) for (const bone of bars) squares[bone] = Infinity
    const nearest = indexOfLeast(squares)
    const nearestDistance = Math.sqrt(squares[nearest]) + least
    let best = Infinity
    let seenCount = 0
    // No cost is below the distance, so bones are tried from the nearest until none can matter.
    for (let bone = nearest, rays = 0; rays < MOST_RAYS; bone = indexOfLeast(squares)) {
      const distance = Math.sqrt(squares[bone]) + least
      if (distance >= best * (1 + tie) || distance > 4 * nearestDistance) break
      squares[bone] = Infinity
      skeleton.wayTo(bone, points, node, way)
      const cosine = facing(node, distance)
      const cost = distance / Math.max(0.01, 1 - 0.5 * (1 - cosine))
      if (cost >= best * (1 + tie)) continue
      rays++
      if (sight.isBlocked(node, way)) continue
      seen[seenCount] = bone
      costs[seenCount++] = cost
      if (cost >= best) continue
      best = cost
      leaders[node] = bone
      isSure[node] = cosine > 0 ? 1 : 0
    }
    let shares = 0
    for (let at = 0; at < seenCount; at++) {
      const share = Math.max(0, 1 - (costs[at] / best - 1) / tie)
      shares += share
      list.add(seen[at], share)
    }
    if (seenCount === 0) list.add((leaders[node] = nearest), 1)
    list.endItem()
    distances[node] = seenCount > 0 ? best : nearestDistance
    pulls[node] = HEAT * areas[node] * (seenCount > 0 ? shares ** 1 : HIDDEN_HEAT)
  }

  // A flat mesh has its bones in its own plane, so it is given the depth of a limb as thick as it is wide.
  const depths = meanPerBone(skeleton.count, leaders, distances, areas)
  for (let node = 0; node < nodeCount; node++) {
    const depth = depths[leaders[node]] * (isFlat ? 1.5 : 0)
    pulls[node] = Math.min(1e6, Math.max(LEAST_PULL, pulls[node] / (distances[node] ** 2 + depth ** 2)))
  }
  return { targets: list.finish(), pulls, leaders, isSure }
}
const seen = new Uint16Array(64)

function indexOfLeast(values: Float64Array): number {
  let index = 0
  let least = values[0]
  for (let at = 1; at < values.length; at++) {
    if (values[at] >= least) continue
    least = values[at]
    index = at
  }
  return index
}

function meanPerBone(count: number, leaders: Uint16Array, values: Float64Array, areas: Float64Array): Float64Array {
  const sums = new Float64Array(count)
  const totals = new Float64Array(count)
  for (let node = 0; node < leaders.length; node++) {
    sums[leaders[node]] += areas[node] * values[node]
    totals[leaders[node]] += areas[node]
  }
  return sums.map((sum, bone) => sum / totals[bone])
}

/** Per shell, 1 if its normals mostly point away from the nearest bones, else −1. Winding is not to be trusted. */
function outwardSigns({ points, normals, areas, shellOf, shellCount }: Domain, skeleton: Skeleton): Int8Array {
  const sizes = new Uint32Array(shellCount)
  for (let node = 0; node < shellOf.length; node++) sizes[shellOf[node]]++
  const votes = new Float64Array(shellCount)
  const passed = new Uint32Array(shellCount)
  const squares = new Float64Array(skeleton.count)
  const way = new Float64Array(3)
  for (let node = 0; node < shellOf.length; node++) {
    const shell = shellOf[node]
    if (passed[shell]++ % Math.ceil(sizes[shell] / VOTERS_PER_SHELL) !== 0) continue
    for (let bone = 0; bone < squares.length; bone++) squares[bone] = skeleton.wayTo(bone, points, node, way)
    skeleton.wayTo(indexOfLeast(squares), points, node, way)
    for (let axis = 0; axis < 3; axis++) votes[shell] -= areas[node] * way[axis] * normals[node * 3 + axis]
  }
  return Int8Array.from(votes, (vote) => (vote < 0 ? -1 : 1))
}
