import { uniqueName } from '../../base/words.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { byId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Skin, Slot } from '../../rig/slot.ts'
import { mapTimelines, patched, replaced } from '../replace.ts'
import { insertSlots, type Side } from './draw-order.ts'
import { placementOf } from './spaces.ts'

/** Adds an empty slot, beside another or at the very front. */
export function addSlot(
  rig: Rig,
  name: string,
  bone: Id | null,
  beside: Id | null = null,
  side: Side = 'front',
): { rig: Rig; id: Id } {
  const ids = new IdSource(rig.nextId)
  const slot: Slot = {
    id: ids.take('slot'),
    name: uniqueName(name, new Set(namesOf(rig.slots))),
    bone,
    placeholders: [],
    shown: null,
    color: [1, 1, 1, 1],
    dark: null,
    blend: 'normal',
    exported: true,
  }
  return { rig: insertSlots({ ...rig, nextId: ids.next }, [slot], beside, side), id: slot.id }
}

export function skinOf(rig: Rig, attachment: Id): Skin {
  return rig.skins.find(({ entries }) => entries.some((entry) => entry.attachment === attachment)) ?? rig.skins[0]
}

/** Puts an attachment that is in no slot under the slot's placeholder of this name, if the skin leaves that free. */
export function fillSlot(rig: Rig, attachment: Id, slotId: Id, name: string, skinId: Id, shows: boolean): Rig {
  const [slot, skin] = [byId(rig.slots, slotId), byId(rig.skins, skinId)]
  const ids = new IdSource(rig.nextId)
  const free = slot.placeholders.find(
    (other) => other.name === name && !skin.entries.some(({ placeholder }) => placeholder === other.id),
  )
  const placeholder = free ?? {
    id: ids.take('placeholder'),
    name: uniqueName(name, new Set(namesOf(slot.placeholders))),
  }
  const placeholders = free ? slot.placeholders : [...slot.placeholders, placeholder]
  return {
    ...rig,
    nextId: ids.next,
    slots: replaced(rig.slots, { ...slot, placeholders, shown: shows ? placeholder.id : slot.shown }),
    skins: replaced(rig.skins, { ...skin, entries: [...skin.entries, { placeholder: placeholder.id, attachment }] }),
  }
}

/** Takes an attachment out of its slot. A placeholder that no skin fills any more goes, and its keys show nothing. */
export function vacateSlot(rig: Rig, attachment: Id): Rig {
  const { slot, placeholder } = placementOf(rig, attachment)
  const skins = rig.skins.map((skin) =>
    patched(skin, { entries: skin.entries.filter((entry) => entry.attachment !== attachment) }),
  )
  if (skins.some(({ entries }) => entries.some((entry) => entry.placeholder === placeholder))) return { ...rig, skins }
  const cleared = (id: Id | null): Id | null => (id === placeholder ? null : id)
  const placeholders = slot.placeholders.filter(({ id }) => id !== placeholder)
  const slots = replaced(rig.slots, { ...slot, placeholders, shown: cleared(slot.shown) })
  return mapTimelines({ ...rig, skins, slots }, (timeline) =>
    timeline.kind === 'attachment' ? patched(timeline, { placeholders: timeline.placeholders.map(cleared) }) : timeline,
  )
}
