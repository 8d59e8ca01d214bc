import { EditError } from '../../base/errors.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import { byId, isBoundMesh, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Influence } from '../../rig/weights.ts'
import { valueIn } from './paint-layer.ts'
import { WeightDraft } from './weight-draft.ts'

/** The vertices that an operation acts on, by mesh. */
export type VertexScope = ReadonlyMap<Id, Uint32Array>

/** The weights that a vertex should have, in any proportion; undefined leaves it alone. */
export type WeightRule = (vertex: number, present: readonly Influence[]) => readonly Influence[] | undefined

/** A smaller difference between two weights is rounding. */
export const ROUNDING = 1e-5

export const LOCKS_FORBID = 'Locked bones keep these weights from changing. Unlock a bone first.'

export function boundMeshById(rig: Rig, id: Id): BoundMesh {
  const mesh = byId(rig.attachments, id)
  if (!isBoundMesh(mesh)) throw new EditError(`"${mesh.name}" has no weights. Bind it to bones first.`)
  return mesh
}

/** −1 for a bone that is not bound. */
export function boneNumber(binding: Binding, bone: Id | null): number {
  return binding.bones.findIndex((bound) => bound.bone === bone)
}

export function notBound(rig: Rig, bone: Id, mesh: Id): EditError {
  const [boneName, meshName] = [byId(rig.bones, bone).name, byId(rig.attachments, mesh).name]
  return new EditError(`"${boneName}" is not bound to "${meshName}". Bind it first.`)
}

/** The meshes of the scope that are bound to all these bones. There must be one, and the bones must not be locked. */
export function scopeOfBones(rig: Rig, scope: VertexScope, bones: readonly Id[]): VertexScope {
  const missingFrom = (mesh: Id): Id | undefined =>
    bones.find((bone) => boneNumber(boundMeshById(rig, mesh).binding, bone) < 0)
  const kept = new Map([...scope].filter(([mesh]) => missingFrom(mesh) === undefined))
  for (const mesh of (kept.size > 0 ? kept : scope).keys()) {
    const missing = missingFrom(mesh)
    if (missing !== undefined) throw notBound(rig, missing, mesh)
    const locked = boundMeshById(rig, mesh).binding.bones.find(({ bone, locked }) => locked && bones.includes(bone))
    if (locked)
      throw new EditError(`The weights of "${byId(rig.bones, locked.bone).name}" are locked. Unlock it first.`)
  }
  return kept
}

/** Each list times its share, added up. */
export function mixInfluences(parts: Iterable<readonly [readonly Influence[], number]>): Influence[] {
  const mixed: { bone: number; value: number }[] = []
  for (const [influences, share] of parts) {
    for (const { bone, value } of influences) {
      const known = mixed.find((other) => other.bone === bone)
      if (known) known.value += value * share
      else mixed.push({ bone, value: value * share })
    }
  }
  return mixed
}

function areSame(a: readonly Influence[], b: readonly Influence[]): boolean {
  return a.length === b.length && a.every(({ bone, value }) => Math.abs(value - valueIn(b, bone)) < ROUNDING)
}

export interface ReweighOptions {
  /** For exact values, which later changes to the zones must leave alone. Otherwise the least correction is kept. */
  readonly pins?: boolean
}

/**
 * Runs a step on each vertex, as painted corrections. A step returns whether it wanted a change. When some did and
 * locks kept them all from it, the edit is refused.
 */
export function editVertices(
  rig: Rig,
  scope: VertexScope,
  stepFor: (draft: WeightDraft) => (vertex: number, present: readonly Influence[]) => boolean,
  options: ReweighOptions = {},
): Rig {
  let result = rig
  let isHeld = false
  let isChanged = false
  for (const [id, vertices] of scope) {
    const draft = new WeightDraft(result, id)
    const step = stepFor(draft)
    const hasLocks = draft.mesh.binding.bones.some(({ locked }) => locked)
    for (const vertex of vertices) {
      const present = draft.influencesOf(vertex)
      if (!step(vertex, present)) continue
      if (!isChanged && areSame(draft.influencesOf(vertex), present)) isHeld ||= hasLocks
      else isChanged = true
    }
    result = draft.commit(options)
  }
  if (isHeld && !isChanged) throw new EditError(LOCKS_FORBID)
  return isChanged ? result : rig
}

/** Locked bones keep their weights, and the others share what is left as the rule's weights do. */
export function reweigh(
  rig: Rig,
  scope: VertexScope,
  ruleFor: (mesh: BoundMesh) => WeightRule,
  options?: ReweighOptions,
): Rig {
  const stepFor = (draft: WeightDraft): ((vertex: number, present: readonly Influence[]) => boolean) => {
    const rule = ruleFor(draft.mesh)
    return (vertex, present) => {
      const wanted = rule(vertex, present)
      if (!wanted?.length) return false
      draft.setAll(vertex, wanted)
      return !areSame(wanted, present)
    }
  }
  return editVertices(rig, scope, stepFor, options)
}
