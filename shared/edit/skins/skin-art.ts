import { EditError } from '../../base/errors.ts'
import { uniqueName } from '../../base/words.ts'
import type { Id } from '../../rig/id.ts'
import { byId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Skin } from '../../rig/slot.ts'
import { SETUP, type Moment } from '../moment.ts'
import { copyWithKeys } from '../parts/duplicate-parts.ts'
import { fillSlot, skinOf, vacateSlot } from '../parts/placeholders.ts'
import { moveAttachmentToSlot } from '../parts/rehang.ts'
import { placementOf } from '../parts/spaces.ts'
import { removeItems } from '../remove/remove.ts'
import { patched, replaced, withAttachment } from '../replace.ts'
import { setSlot } from '../slots.ts'
import { leafOf } from './skin-names.ts'

/** Each keeps its placeholder. Where the skin fills that already, `makesRoom` gives it a new one, instead of refusing. */
export function moveAttachmentsToSkin(rig: Rig, ids: readonly Id[], skinId: Id, makesRoom: boolean = false): Rig {
  return ids.reduce((next, id) => {
    const from = skinOf(next, id)
    if (from.id === skinId) return next
    const { slot, placeholder } = placementOf(next, id)
    const entries = from.entries.filter(({ attachment }) => attachment !== id)
    const taken = { ...next, skins: replaced(next.skins, { ...from, entries }) }
    if (!makesRoom || !fillingOf(byId(next.skins, skinId), placeholder)) return fill(taken, skinId, placeholder, id)
    return fillSlot(taken, id, slot.id, byId(next.attachments, id).name, skinId, false)
  }, rig)
}

/** Gives the skin its own copies, with their keys, under the same placeholders. */
export function copyToSkin(rig: Rig, skinId: Id, ids: readonly Id[]): { rig: Rig; ids: Id[] } {
  const originals = ids.map((id) => byId(rig.attachments, id))
  if (originals.length === 0) return { rig, ids: [] }
  const { rig: copied, idOf } = copyWithKeys(rig, [], originals)
  const next = ids.reduce((sofar, id) => {
    const { slot, placeholder } = placementOf(rig, id)
    const wanted = `${byId(slot.placeholders, placeholder).name} ${leafOf(byId(rig.skins, skinId).name)}`
    const name = uniqueName(wanted, new Set(namesOf(sofar.attachments)))
    return fill(withAttachment(sofar, { ...byId(sofar.attachments, idOf(id)), name }), skinId, placeholder, idOf(id))
  }, copied)
  return { rig: next, ids: ids.map(idOf) }
}

/**
 * Makes an attachment what the skin shows in place of `original`: it goes to that one's slot and placeholder, and stays
 * where it is at that moment. A slot that this leaves empty goes.
 */
export function standIn(rig: Rig, skinId: Id, id: Id, original: Id, moment: Moment = SETUP): Rig {
  const [from, { slot, placeholder }] = [placementOf(rig, id), placementOf(rig, original)]
  if (from.placeholder === placeholder) return moveAttachmentsToSkin(rig, [id], skinId)
  const skins = [...(moment.skins ?? []), skinOf(rig, id).id, skinOf(rig, original).id, skinId]
  const moved = moveAttachmentToSlot(rig, id, slot.id, { ...moment, skins })
  const shown = slot.shown === from.placeholder ? placeholder : slot.shown
  const next = setSlot(fill(vacateSlot(moved, id), skinId, placeholder, id), slot.id, { shown })
  const isFollowed = rig.constraints.some((constraint) => 'slot' in constraint && constraint.slot === from.slot.id)
  const isSpent = byId(next.slots, from.slot.id).placeholders.length === 0 && !isFollowed
  return isSpent ? removeItems(next, [from.slot.id]).rig : next
}

function fillingOf({ entries }: Skin, placeholder: Id): Id | undefined {
  return entries.find((entry) => entry.placeholder === placeholder)?.attachment
}

function fill(rig: Rig, skinId: Id, placeholder: Id, attachment: Id): Rig {
  const skin = byId(rig.skins, skinId)
  const filling = fillingOf(skin, placeholder)
  if (filling) {
    const { name } = byId(rig.attachments, filling)
    throw new EditError(`The skin "${skin.name}" has "${name}" in that place already. Choose another skin.`)
  }
  const entries = [...skin.entries, { placeholder, attachment }]
  return patched(rig, { skins: replaced(rig.skins, { ...skin, entries }) })
}
