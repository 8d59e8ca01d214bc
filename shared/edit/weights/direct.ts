import { clamp } from '../../math/scalar.ts'
import type { Id } from '../../rig/id.ts'
import type { Rig } from '../../rig/rig.ts'
import { CHUNK_VERTICES } from '../../rig/weights.ts'
import { withAttachment } from '../replace.ts'
import { valueIn } from './paint-layer.ts'
import {
  boundMeshById,
  editVertices,
  ROUNDING,
  scopeOfBones,
  type ReweighOptions,
  type VertexScope,
} from './reweigh.ts'

/** Gives each vertex the weight that `weightAt` returns for one bone, if any. Its other unlocked bones make up the sum. */
export function shapeBoneWeight(
  rig: Rig,
  scope: VertexScope,
  bone: Id,
  weightAt: (mesh: Id, vertex: number, present: number) => number | undefined,
  options?: ReweighOptions,
): Rig {
  return editVertices(
    rig,
    scopeOfBones(rig, scope, [bone]),
    (draft) => {
      const own = draft.numberOf(bone)
      return (vertex, present) => {
        const before = valueIn(present, own)
        const wanted = weightAt(draft.mesh.id, vertex, before)
        if (wanted === undefined) return false
        draft.setWeight(vertex, own, wanted)
        return Math.abs(clamp(wanted, 0, 1) - before) >= ROUNDING
      }
    },
    options,
  )
}

/** `weight` runs from 0 to 1. */
export function setBoneWeight(rig: Rig, scope: VertexScope, bone: Id, weight: number): Rig {
  return shapeBoneWeight(rig, scope, bone, () => weight, { pins: true })
}

export function lockBoneWeights(rig: Rig, meshes: Iterable<Id>, bones: readonly Id[], locked: boolean): Rig {
  return [...meshes].reduce((next, id) => {
    const mesh = boundMeshById(next, id)
    const bound = mesh.binding.bones.map((old) => {
      if (!bones.includes(old.bone) || Boolean(old.locked) === locked) return old
      return { bone: old.bone, inverseBind: old.inverseBind, ...(locked && { locked }) }
    })
    if (bound.every((item, at) => item === mesh.binding.bones[at])) return next
    return withAttachment(next, { ...mesh, binding: { ...mesh.binding, bones: bound } })
  }, rig)
}

export interface BoneShare {
  readonly bone: Id
  /** Over the vertices of the meshes that are bound to the bone. */
  readonly mean: number
  readonly least: number
  readonly most: number
  readonly locked: boolean
}

/** One for each bone that a mesh of the scope is bound to, in the order of the rig's bones. */
export function boneShares(rig: Rig, scope: VertexScope): BoneShare[] {
  const tallies = new Map<Id, { sum: number; least: number; most: number; hits: number; of: number; locked: boolean }>()
  for (const [id, vertices] of scope) {
    const { binding } = boundMeshById(rig, id)
    const own = binding.bones.map(({ bone, locked = false }) => {
      const tally = tallies.get(bone) ?? { sum: 0, least: 1, most: 0, hits: 0, of: 0, locked }
      tallies.set(bone, tally)
      tally.of += vertices.length
      tally.locked ||= locked
      return tally
    })
    for (const vertex of vertices) {
      const { starts, bones, values } = binding.weights[Math.floor(vertex / CHUNK_VERTICES)]
      for (let at = starts[vertex % CHUNK_VERTICES]; at < starts[(vertex % CHUNK_VERTICES) + 1]; at++) {
        const tally = own[bones[at]]
        tally.sum += values[at]
        tally.least = Math.min(tally.least, values[at])
        tally.most = Math.max(tally.most, values[at])
        tally.hits++
      }
    }
  }
  return rig.bones.flatMap(({ id }) => {
    const tally = tallies.get(id)
    if (!tally) return []
    const { sum, least, most, hits, of, locked } = tally
    return { bone: id, mean: sum / (of || 1), least: hits < of ? 0 : least, most, locked }
  })
}
