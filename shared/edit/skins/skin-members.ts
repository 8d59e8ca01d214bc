import { EditError } from '../../base/errors.ts'
import type { Bone } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { byId, findById, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Skin } from '../../rig/slot.ts'
import { withAncestors, withDescendants } from '../bones/family.ts'
import { patched, replaced } from '../replace.ts'
import { moveAttachmentsToSkin } from './skin-art.ts'

/** The skins that have this attachment, bone or constraint. */
export function skinsHolding(rig: Rig, id: Id): Skin[] {
  return rig.skins.filter(
    ({ entries, bones, constraints }) =>
      bones.includes(id) || constraints.includes(id) || entries.some(({ attachment }) => attachment === id),
  )
}

/** A slot stands for the attachments that the default skin has in it. */
export function attachmentsAmong(rig: Rig, ids: readonly Id[]): Id[] {
  const ofSlots = rig.skins[0].entries
    .map(({ attachment }) => attachment)
    .filter((id) => ids.includes(placementsOf(rig).get(id)?.slot.id ?? ''))
  return [...new Set([...ids.filter((id) => findById(rig.attachments, id)), ...ofSlots])]
}

/**
 * Makes attachments, bones and constraints apply only while the skin is worn. An attachment leaves the skin that it was
 * in; a bone or a constraint can be in several. A bone brings the bones below it, unless other skins have those.
 */
export function addToSkin(rig: Rig, skinId: Id, ids: readonly Id[]): Rig {
  const moved = moveAttachmentsToSkin(rig, attachmentsAmong(rig, ids), skinId)
  const bones = ids.flatMap((id) => findById(rig.bones, id) ?? []).flatMap((bone) => branchOf(rig, bone))
  const constraints = ids.filter((id) => findById(rig.constraints, id))
  if (bones.length + constraints.length === 0) return moved
  if (skinId === rig.skins[0].id)
    throw new EditError('The default skin holds only attachments. Choose another skin for bones and constraints.')
  const skin = byId(moved.skins, skinId)
  const lists = {
    bones: [...new Set([...skin.bones, ...bones])],
    constraints: [...new Set([...skin.constraints, ...constraints])],
  }
  return patched(moved, {
    skins: replaced(moved.skins, patched(skin, lists)),
    bones: withNeed(rig.bones, new Set(bones), true),
    constraints: withNeed(rig.constraints, new Set(constraints), true),
  })
}

/** Attachments go back to the default skin. A bone or a constraint that is then in no skin always applies. */
export function removeFromSkin(rig: Rig, skinId: Id, ids: readonly Id[]): Rig {
  const own = byId(rig.skins, skinId).entries.filter(({ attachment }) => ids.includes(attachment))
  const attachments = own.map(({ attachment }) => attachment)
  const moved = moveAttachmentsToSkin(rig, attachments, rig.skins[0].id, true)
  const skin = byId(moved.skins, skinId)
  const asked = skin.bones.filter((id) => ids.includes(id))
  const bones = withDescendants(rig, asked).flatMap(({ id }) => (skin.bones.includes(id) ? [id] : []))
  const lists = {
    bones: skin.bones.filter((id) => !bones.includes(id)),
    constraints: skin.constraints.filter((id) => !ids.includes(id)),
  }
  const next = patched(moved, { skins: replaced(moved.skins, patched(skin, lists)) })
  const isUnlisted = (id: Id): boolean => skinsHolding(next, id).length === 0
  for (const id of asked.filter(isUnlisted)) {
    const [bone, ...above] = withAncestors(rig, id)
    const holder = above.find((other) => lists.bones.includes(other.id))
    if (holder)
      throw new EditError(`"${bone.name}" hangs from "${holder.name}", which is in the skin. Remove that bone instead.`)
  }
  const constraints = withNeed(rig.constraints, new Set(skin.constraints.filter(isUnlisted)), false)
  return freeUnlistedBones(patched(next, { constraints }), bones)
}

/** Those of the bones that no skin lists stop needing one. One that hangs from a skin's bone joins that bone's skins. */
export function freeUnlistedBones(rig: Rig, ids: readonly Id[]): Rig {
  const listed = new Set(rig.skins.flatMap(({ bones }) => bones))
  const freed = new Set<Id>()
  let { skins } = rig
  for (const id of new Set(ids.filter((other) => !listed.has(other)))) {
    const line = withAncestors(rig, id)
    const holder = line.find((bone) => bone.needsSkin && listed.has(bone.id))
    if (!holder) for (const bone of line) freed.add(bone.id)
    else skins = skins.map((skin) => (skin.bones.includes(holder.id) ? { ...skin, bones: [...skin.bones, id] } : skin))
  }
  return patched(rig, { skins, bones: withNeed(rig.bones, freed, false) })
}

/** The bone, and those below it that are on whenever it is. */
function branchOf(rig: Rig, bone: Bone): Id[] {
  const skins = skinsHolding(rig, bone.id)
  const follows = ({ id, needsSkin }: Bone): boolean =>
    id === bone.id || !needsSkin || (skins.length > 0 && skins.every(({ bones }) => bones.includes(id)))
  return withDescendants(rig, [bone.id]).flatMap((other) => (follows(other) ? [other.id] : []))
}

function withNeed<T extends { id: Id; needsSkin: boolean }>(
  items: readonly T[],
  ids: ReadonlySet<Id>,
  needsSkin: boolean,
): T[] {
  return items.map((item) => (ids.has(item.id) && item.needsSkin !== needsSkin ? { ...item, needsSkin } : item))
}
