import type { Bone } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { byId, findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'

/** The bones and all below them, parents first. */
export function withDescendants(rig: Rig, ids: readonly Id[]): Bone[] {
  const found = new Set<Id | null>(ids)
  for (const { id, parent } of rig.bones) if (found.has(parent)) found.add(id)
  return rig.bones.filter(({ id }) => found.has(id))
}

/** From the bone itself up to its root. */
export function withAncestors(rig: Rig, id: Id): Bone[] {
  const line = [byId(rig.bones, id)]
  for (let bone = findById(rig.bones, line[0].parent); bone; bone = findById(rig.bones, bone.parent)) line.push(bone)
  return line
}

/** Keeps the order, except that a bone which comes before its parent waits for it. */
export function parentsFirst(bones: readonly Bone[]): Bone[] {
  const placed = new Set<Id | null>([null])
  const waiting = new Map<Id | null, Bone[]>()
  const sorted: Bone[] = []
  for (const bone of bones) {
    if (!placed.has(bone.parent)) {
      waiting.set(bone.parent, [...(waiting.get(bone.parent) ?? []), bone])
      continue
    }
    const ready = [bone]
    for (const next of ready) {
      sorted.push(next)
      placed.add(next.id)
      ready.push(...(waiting.get(next.id) ?? []))
    }
  }
  return sorted
}
