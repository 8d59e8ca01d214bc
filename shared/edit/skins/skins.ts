import { count, uniqueName } from '../../base/words.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { byId, indexOfId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Skin } from '../../rig/slot.ts'
import { unlinkMesh } from '../mesh/linked-meshes.ts'
import { copyWithKeys } from '../parts/duplicate-parts.ts'
import { removeItems, type Removal } from '../remove/remove.ts'
import { patched, replaced } from '../replace.ts'
import { freeUnlistedBones } from './skin-members.ts'
import { refuseDefaultSkin, tidySkinName } from './skin-names.ts'

/** Adds an empty skin. A name that is taken gets a number. */
export function addSkin(rig: Rig, name: string = 'skin'): { rig: Rig; id: Id } {
  return insertSkin(rig, { name: tidySkinName(name), entries: [], bones: [], constraints: [], exported: true })
}

/** The copy has its own attachments, with their keys, under the same placeholders. Bones and constraints are shared. */
export function duplicateSkin(rig: Rig, id: Id): { rig: Rig; id: Id } {
  const skin = byId(rig.skins, id)
  const attachments = skin.entries.map(({ attachment }) => byId(rig.attachments, attachment))
  const { rig: copied, idOf } = copyWithKeys(rig, [], attachments)
  const entries = skin.entries.map(({ placeholder, attachment }) => ({ placeholder, attachment: idOf(attachment) }))
  return insertSkin(copied, { ...skin, entries }, indexOfId(rig.skins, id) + 1)
}

export function setSkinExported(rig: Rig, id: Id, exported: boolean): Rig {
  return patched(rig, { skins: replaced(rig.skins, patched(byId(rig.skins, id), { exported })) })
}

/**
 * Deletes skins with their attachments, and the constraints that no other skin has. Their bones stay. A linked mesh in
 * another skin is given its own shape first.
 */
export function removeSkins(rig: Rig, ids: readonly Id[]): Removal {
  refuseDefaultSkin(rig, ids)
  const gone = ids.map((id) => byId(rig.skins, id))
  if (gone.length === 0) return { rig, alsoRemoved: [] }
  const skins = rig.skins.filter((skin) => !gone.includes(skin))
  const attachments = new Set(gone.flatMap(({ entries }) => entries.map(({ attachment }) => attachment)))
  const listed = (some: readonly Skin[], id: Id): boolean => some.some(({ constraints }) => constraints.includes(id))
  const constraints = rig.constraints.filter(({ id, needsSkin }) => needsSkin && listed(gone, id) && !listed(skins, id))
  const unlinked = rig.attachments
    .filter((link) => link.kind === 'linkedMesh' && attachments.has(link.source) && !attachments.has(link.id))
    .reduce((next, { id }) => unlinkMesh(next, id), rig)
  const emptied = removeItems(unlinked, [...attachments, ...constraints.map(({ id }) => id)]).rig
  const kept = (id: Id): boolean => !ids.includes(id)
  const worn = rig.wornSkins && { wornSkins: rig.wornSkins.filter(kept) }
  const next = { ...emptied, ...worn, skins: emptied.skins.filter(({ id }) => kept(id)) }
  const losses = { attachment: attachments.size, constraint: rig.constraints.length - next.constraints.length }
  const bones = gone.flatMap((skin) => skin.bones)
  return {
    rig: freeUnlistedBones(next, bones),
    alsoRemoved: Object.entries(losses).flatMap(([noun, amount]) => (amount > 0 ? [count(amount, noun)] : [])),
  }
}

function insertSkin(rig: Rig, skin: Omit<Skin, 'id'>, at: number = rig.skins.length): { rig: Rig; id: Id } {
  const ids = new IdSource(rig.nextId)
  const added = { ...skin, id: ids.take('skin'), name: uniqueName(skin.name, new Set(namesOf(rig.skins))) }
  const skins = [...rig.skins.slice(0, at), added, ...rig.skins.slice(at)]
  return { rig: { ...rig, nextId: ids.next, skins }, id: added.id }
}
