import { EditError } from '../../base/errors.ts'
import { IDENTITY, multiplyMatrices } from '../../math/mat4.ts'
import type { Attachment } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { byId, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { poseAt, SETUP, type Moment } from '../moment.ts'
import { replaced } from '../replace.ts'
import { remeasurePath } from './path-lengths.ts'
import { fillSlot, skinOf, vacateSlot } from './placeholders.ts'
import { boneToWorld, isSameMatrix, placementOf, worldToBone } from './spaces.ts'
import { transformInBone } from './transform-shapes.ts'

/** Hangs a slot on another bone, or on none. Its attachments, in every skin, stay where they are at that moment. */
export function setSlotBone(rig: Rig, slotId: Id, bone: Id | null, moment: Moment = SETUP): Rig {
  const slot = byId(rig.slots, slotId)
  if (slot.bone === bone) return rig
  const own = rig.attachments.filter(({ id }) => placementsOf(rig).get(id)?.slot === slot)
  const kept = keepInPlace(rig, own, slot.bone, bone, moment)
  const hung = { ...kept, slots: replaced(rig.slots, { ...slot, bone }) }
  return own.reduce((next, { id }) => remeasurePath(next, id), hung)
}

/** The attachment stays in its skin, and where it is at that moment. If its old slot showed it, the new one does. */
export function moveAttachmentToSlot(rig: Rig, id: Id, slotId: Id, moment: Moment = SETUP): Rig {
  const { slot, placeholder } = placementOf(rig, id)
  const target = byId(rig.slots, slotId)
  if (slot === target) return rig
  const kept = keepInPlace(rig, [byId(rig.attachments, id)], slot.bone, target.bone, moment)
  const { name } = byId(slot.placeholders, placeholder)
  const shows = slot.shown === placeholder || target.placeholders.length === 0
  return remeasurePath(fillSlot(vacateSlot(kept, id), id, slotId, name, skinOf(rig, id).id, shows), id)
}

function keepInPlace(
  rig: Rig,
  attachments: readonly Attachment[],
  from: Id | null,
  to: Id | null,
  moment: Moment,
): Rig {
  const isHung = (attachment: Attachment): boolean =>
    attachment.kind === 'linkedMesh'
      ? isHung(byId(rig.attachments, attachment.source))
      : !('binding' in attachment && attachment.binding)
  const hung = new Set(attachments.filter(isHung).map(({ id }) => id))
  if (hung.size === 0 || from === to) return rig
  const poser = poseAt(rig, moment)
  const matrix = multiplyMatrices(worldToBone(poser, to), boneToWorld(poser, from))
  if (isSameMatrix(IDENTITY, matrix)) return rig
  for (const linked of rig.attachments) {
    if (linked.kind !== 'linkedMesh' || hung.has(linked.id) === hung.has(linked.source)) continue
    const { name } = byId(rig.attachments, linked.source)
    throw new EditError(
      `"${linked.name}" shares its vertices with "${name}", so one cannot go to another bone alone. Unlink it first.`,
    )
  }
  return [...hung].reduce((next, id) => transformInBone(next, id, matrix), rig)
}
