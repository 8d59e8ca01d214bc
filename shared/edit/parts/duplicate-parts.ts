import { uniqueName } from '../../base/words.ts'
import type { Timeline } from '../../rig/animation.ts'
import type { Attachment } from '../../rig/attachment.ts'
import { IdSource, type Id, type Named } from '../../rig/id.ts'
import { byId, findById, namesOf, placementsOf } from '../../rig/queries.ts'
import { emptyRig, type Rig } from '../../rig/rig.ts'
import type { Slot } from '../../rig/slot.ts'
import { remapIds } from '../remap-ids.ts'
import { patched, withAttachment } from '../replace.ts'
import { insertSlots } from './draw-order.ts'
import { fillSlot, skinOf } from './placeholders.ts'
import { placementOf } from './spaces.ts'

interface Copy {
  readonly rig: Rig
  /** From an original's id to its copy's. Other ids are returned as they are. */
  readonly idOf: (id: Id) => Id
}

/**
 * Copies slots and attachments with their keys, and gives the copies' ids in the same order. A slot's copy lies just in
 * front of it. An attachment's copy joins it in its slot, except that a 3D mesh alone in its slot gets a new one.
 */
export function duplicateParts(rig: Rig, ids: readonly Id[]): { rig: Rig; ids: Id[] } {
  let next = rig
  const copies: Id[] = []
  for (const id of new Set(ids)) {
    const holder = placementsOf(rig).get(id)?.slot
    if (holder ? ids.includes(holder.id) : !findById(rig.slots, id)) continue
    const takesSlot = !holder || (rig.space === '3d' && holder.placeholders.length === 1)
    const copy = takesSlot ? duplicateSlot(next, holder?.id ?? id) : duplicateAttachment(next, id)
    next = copy.rig
    copies.push(copy.idOf(id))
  }
  return { rig: next, ids: copies }
}

/** Copies a slot with only this one of its attachments. The slot's copy is empty whenever it shows another. */
export function duplicateIntoNewSlot(rig: Rig, attachment: Id): { rig: Rig; id: Id } {
  const copy = duplicateSlot(rig, placementOf(rig, attachment).slot.id, attachment)
  return { rig: copy.rig, id: copy.idOf(attachment) }
}

function duplicateSlot(rig: Rig, id: Id, only?: Id): Copy {
  const slot = byId(rig.slots, id)
  const attachments = only
    ? [byId(rig.attachments, only)]
    : rig.attachments.filter((other) => placementsOf(rig).get(other.id)?.slot === slot)
  const { rig: copied, idOf } = copyWithKeys(rig, [slot], attachments)
  const name = nextName(slot.name, rig.slots)
  // A slot that holds one thing of its own name is one thing to the user.
  const renamed = <T extends Named>(item: T): T =>
    slot.placeholders.length === 1 && item.name === slot.name ? { ...item, name } : item
  const placeholders = slot.placeholders.map((placeholder) => renamed({ ...placeholder, id: idOf(placeholder.id) }))
  const skins = rig.skins.map((skin) => {
    const own = skin.entries.filter(({ attachment }) => idOf(attachment) !== attachment)
    const added = own.map((entry) => ({ placeholder: idOf(entry.placeholder), attachment: idOf(entry.attachment) }))
    return patched(skin, { entries: [...skin.entries, ...added] })
  })
  const named = copied.attachments.slice(rig.attachments.length).map(renamed).reduce(withAttachment, copied)
  const twin = { ...slot, id: idOf(id), name, placeholders, shown: slot.shown && idOf(slot.shown) }
  return { rig: insertSlots({ ...named, skins }, [twin], id), idOf }
}

function duplicateAttachment(rig: Rig, id: Id): Copy {
  const { slot, placeholder } = placementOf(rig, id)
  const attachment = byId(rig.attachments, id)
  const { rig: copied, idOf } = copyWithKeys(rig, [], [attachment])
  const name = nextName(attachment.name, [...rig.attachments, ...slot.placeholders])
  const named = withAttachment(copied, { ...byId(copied.attachments, idOf(id)), name })
  return { rig: fillSlot(named, idOf(id), slot.id, name, skinOf(rig, id).id, slot.shown === placeholder), idOf }
}

/** Adds copies of the attachments, in no slot yet, and of the timelines of both the slots and the attachments. */
export function copyWithKeys(rig: Rig, slots: readonly Slot[], attachments: readonly Attachment[]): Copy {
  const source = new IdSource(rig.nextId)
  const fresh = new Map<Id, Id>()
  const claim = (kind: string, items: readonly Named[]): void => {
    for (const { id } of items) fresh.set(id, source.take(kind))
  }
  claim('slot', slots)
  for (const slot of slots) claim('placeholder', slot.placeholders)
  for (const attachment of attachments) {
    claim(attachment.kind, [attachment])
    if ('morphs' in attachment) claim('morph', attachment.morphs)
    if ('binding' in attachment) claim('anchor', attachment.binding?.recipe.anchors ?? [])
  }
  const idOf = (id: Id): Id => fresh.get(id) ?? id
  const keys = rig.animations.map((animation) => ({
    ...animation,
    timelines: animation.timelines.filter((timeline) => fresh.has(partKeyedBy(timeline) ?? '')),
  }))
  const copies = remapIds({ ...emptyRig('', rig.space), attachments, animations: keys }, idOf)
  const animations = rig.animations.map((animation, at) =>
    patched(animation, { timelines: [...animation.timelines, ...copies.animations[at].timelines] }),
  )
  return {
    rig: { ...rig, nextId: source.next, attachments: [...rig.attachments, ...copies.attachments], animations },
    idOf,
  }
}

/** The slot, the attachment or the morph. */
function partKeyedBy(timeline: Timeline): Id | undefined {
  if ('slot' in timeline) return timeline.slot
  if ('attachment' in timeline) return timeline.attachment
  return 'morph' in timeline ? timeline.morph : undefined
}

/** A copy of "arm 2" is "arm 3". */
function nextName(name: string, others: readonly Named[]): string {
  const stem = name.replace(/ \d+$/, '')
  return uniqueName(stem, new Set([stem, ...namesOf(others)]))
}
