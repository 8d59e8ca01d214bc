import { range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { memoize } from '../../base/memo.ts'
import { BoneZones } from '../../bind/bone-zones.ts'
import { solvePull } from '../../bind/solve-pull.ts'
import { meshNeighbours } from '../../geometry/mesh-neighbours.ts'
import { withTwins } from '../../geometry/vertex-sets.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { invertMatrix, multiplyMatrices, transformPoint, type Mat4 } from '../../math/mat4.ts'
import { addScaled, distance, dot, length, pointAt, scale, subtract, ZERO, type Vec3 } from '../../math/vec3.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Id } from '../../rig/id.ts'
import type { BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { influencesOf, type Influence } from '../../rig/weights.ts'
import { sumOf, valueIn } from './paint-layer.ts'
import { boneNumber, LOCKS_FORBID, reweigh, ROUNDING } from './reweigh.ts'

export const BEND_FIRST = 'Bend the bones first: in the bind pose, all weights put a vertex in the same place.'
const BEND_HERE = 'The bones near this vertex are not bent. Bend them first, or select the bone to follow.'

/** How many of the nearest bones may be brought in unasked. */
const NEARBY_BONES = 3
/** Bones that put a vertex nearer together than this share of the mesh's diagonal cannot be told apart. */
const LEAST_BEND = 1e-3
/** Changing a whole weight costs as much as missing the target by this share of the vertex's reach. */
const STIFFNESS = 0.03
/** What a miss along the line of sight counts for, since the pointer says nothing about depth. */
const DEPTH_SHARE = 0.1

export interface Grab {
  readonly mesh: BoundMesh
  /** World xyz per vertex, in the poser's pose. */
  readonly shown: Float32Array
  /** The one under the pointer. */
  readonly vertex: number
  /** How much of the drag each vertex follows, from 0 to 1. */
  readonly shares: ReadonlyMap<number, number>
  /** Bones that may gain weight, besides those that move the vertices or their neighbours. */
  readonly bones: readonly Id[]
  /** The unit direction to the viewer, in 3D. */
  readonly sight?: Vec3
}

/** From bind space to the world, for each bound bone. */
function skinMatrices(poser: Poser, { binding }: BoundMesh): Mat4[] {
  return binding.bones.map(({ bone, inverseBind }) => multiplyMatrices(poser.boneMatrix(bone), inverseBind))
}

/** Whether weights make any difference in this pose. */
export function isBent(poser: Poser, mesh: BoundMesh): boolean {
  const [first, ...others] = skinMatrices(poser, mesh)
  const differs = (value: number, at: number): boolean =>
    Math.abs(value - first[at]) > LEAST_BEND * (at < 12 ? 1 : diagonalOf(mesh.surface.positions))
  return others.some((matrix) => matrix.some(differs))
}

const diagonalOf = memoize((positions: Float32Array) => boxDiagonal(boxOf(positions)))

/** 1 for the seeds, fading to 0 at `radius` from them along the surface. */
export function softShares(
  mesh: BoundMesh,
  shown: Float32Array,
  seeds: Iterable<number>,
  radius: number,
): Map<number, number> {
  const { starts, items } = meshNeighbours(mesh.surface)
  const gaps = new Map(Array.from(withTwins(mesh.surface, Uint32Array.from(seeds)), (vertex) => [vertex, 0]))
  const queue = new Set(gaps.keys())
  for (const vertex of queue) {
    queue.delete(vertex)
    for (const other of items.subarray(starts[vertex], starts[vertex + 1])) {
      const gap = (gaps.get(vertex) ?? 0) + distance(pointAt(shown, vertex), pointAt(shown, other))
      if (gap >= (gaps.get(other) ?? radius)) continue
      gaps.set(other, gap)
      queue.add(other)
    }
  }
  return new Map([...gaps].map(([vertex, gap]) => [vertex, gap > 0 ? (1 - (gap / radius) ** 2) ** 2 : 1]))
}

/** Returns the edit for a drag by `offset` in the world: the weights that bring the grabbed vertices closest. */
export function beginFix(poser: Poser, grab: Grab): (rig: Rig, offset: Vec3) => Rig {
  const { mesh, shown, shares, sight = ZERO } = grab
  const { weights, bones: bound } = mesh.binding
  const matrices = skinMatrices(poser, mesh)
  const leastReach = LEAST_BEND * diagonalOf(mesh.surface.positions)
  const flattened = (vector: Vec3): Vec3 => addScaled(vector, sight, (DEPTH_SHARE - 1) * dot(vector, sight))
  const isFree = (bone: number): boolean => bone >= 0 && !bound[bone].locked

  /** Where each bone alone would put the vertex, from where it is. Working back from the screen takes in morphs and deforms. */
  function armsOf(vertex: number, bones: readonly number[]): Vec3[] {
    const present = influencesOf(weights, vertex)
    const blend = range(16).map((at) => present.reduce((sum, { bone, value }) => sum + value * matrices[bone][at], 0))
    const inverse = mesh.binding.skinning === 'linear' && !mesh.binding.corrections ? invertMatrix(blend) : undefined
    const rest = inverse ? transformPoint(inverse, pointAt(shown, vertex)) : pointAt(mesh.surface.positions, vertex)
    return bones.map((bone) => flattened(subtract(transformPoint(matrices[bone], rest), transformPoint(blend, rest))))
  }

  function bonesRound(vertex: number): number[] {
    const { starts, items } = meshNeighbours(mesh.surface)
    const near = [vertex, ...items.subarray(starts[vertex], starts[vertex + 1])]
    return near.flatMap((other) => influencesOf(weights, other).map(({ bone }) => bone))
  }

  const reachOf = (arms: readonly Vec3[]): number => Math.max(0, ...arms.map((arm) => distance(arm, arms[0])))
  const offered = [...bonesRound(grab.vertex), ...grab.bones.map((bone) => boneNumber(mesh.binding, bone))].filter(
    isFree,
  )
  if (reachOf(armsOf(grab.vertex, offered)) <= leastReach) {
    // Deep inside one bone's part, a bone nearby that would move the vertex is brought in. A far one would be nonsense.
    const arms = armsOf(grab.vertex, range(bound.length))
    const zones = new BoneZones(poser.rig.bones, bound, mesh.surface.positions)
    const gaps = bound.map((_, bone) => zones.distanceTo(bone, ...pointAt(mesh.surface.positions, grab.vertex)))
    const nearby = range(bound.length)
      .sort((a, b) => gaps[a] - gaps[b])
      .slice(0, NEARBY_BONES)
    const moving = [...nearby, ...offered].filter((bone) => length(arms[bone]) > leastReach)
    if (moving.length === 0) throw new EditError(isBent(poser, mesh) ? BEND_HERE : BEND_FIRST)
    offered.push(...moving.filter(isFree).slice(0, 1))
  }

  const solvers = new Map<number, (offset: Vec3) => Influence[]>()
  for (const [vertex, share] of shares) {
    const present = influencesOf(weights, vertex)
    const bones = [...new Set([...bonesRound(vertex).filter(isFree), ...offered])]
    const arms = armsOf(vertex, bones)
    const reach = reachOf(arms)
    if (reach <= leastReach || sumOf(present.filter(({ bone }) => isFree(bone))) < ROUNDING) continue
    const held = present.filter(({ bone }) => !isFree(bone))
    const values = bones.map((bone) => valueIn(present, bone))
    solvers.set(vertex, (offset) =>
      solvePull(arms, values, scale(offset, share), (STIFFNESS * reach + leastReach) ** 2)
        .flatMap((value, at) => (value < ROUNDING ? [] : { bone: bones[at], value }))
        .concat(held),
    )
  }
  if (solvers.size === 0) throw new EditError(bound.some(({ locked }) => locked) ? LOCKS_FORBID : BEND_FIRST)
  const scope = new Map([[mesh.id, Uint32Array.from(solvers.keys()).sort()]])
  return (rig, offset) => reweigh(rig, scope, () => (vertex) => solvers.get(vertex)?.(flattened(offset)))
}
