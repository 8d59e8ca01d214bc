import { uniqueName } from '../../base/words.ts'
import { boneColor, type Bone } from '../../rig/bone.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { withNewBones } from './add-bone.ts'
import { withDescendants } from './family.ts'

/** Copies the bones and all below them, in place, without their slots or keys. `ids` are the copies of those named. */
export function duplicateBones(rig: Rig, ids: readonly Id[]): { rig: Rig; ids: Id[] } {
  const originals = withDescendants(rig, ids)
  if (originals.length === 0) return { rig, ids: [] }
  const source = new IdSource(rig.nextId)
  const names = new Set(namesOf(rig.bones))
  const copies = new Map<Id | null, Bone>()
  const models = new Map<Id, Id>()
  for (const bone of originals) {
    const id = source.take('bone')
    const name = uniqueName(bone.name.replace(/ \d+$/, ''), names)
    const parent = copies.get(bone.parent)?.id ?? bone.parent
    copies.set(bone.id, { ...bone, id, name, parent, color: boneColor(rig.bones.length + copies.size) })
    models.set(id, bone.id)
    names.add(name)
  }
  return {
    rig: withNewBones(rig, [...copies.values()], source, (id) => models.get(id)),
    ids: ids.flatMap((id) => copies.get(id)?.id ?? []),
  }
}
