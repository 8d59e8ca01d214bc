import { LIMITS } from '../base/limits.ts'
import type { Bone } from './bone.ts'
import type { Constraint } from './constraint.ts'
import type { Id, Named } from './id.ts'
import { checkAnimations } from './integrity-animations.ts'
import { checkAttachments } from './integrity-attachments.ts'
import { MAP_ROLES } from './material.ts'
import { Place } from './place.ts'
import { indexOfId, namesOf } from './queries.ts'
import type { Rig } from './rig.ts'

/** Throws an `IntegrityError` unless the references and lengths of a well-typed rig agree. It needs no schema or codec. */
export function checkStructure(rig: Rig): void {
  const root = new Place()
  if (rig.bones.length > LIMITS.bones) root.at('bones').fail('holds more than the limit of 10,000 bones')
  checkIdsAndNames(rig, root)
  root.at('bones').each(rig.bones, (bone, place, index) => checkBone(rig, bone, index, place))
  checkSlotsAndSkins(rig, root)
  root.at('materials').each(rig.materials, ({ maps }, place) => {
    for (const role of MAP_ROLES)
      place.at('maps', role, 'image').refersTo(rig.images, maps[role]?.image ?? null, 'an image')
  })
  root.at('constraints').each(rig.constraints, (constraint, place) => checkConstraint(rig, constraint, place))
  checkAttachments(rig, root.at('attachments'))
  checkAnimations(rig, root.at('animations'))
}

function checkIdsAndNames(rig: Rig, root: Place): void {
  const seen = new Set<Id>()
  const claim = ({ id }: Named, place: Place): void => {
    if (seen.has(id)) place.at('id').fail(`repeats "${id}"`)
    // Otherwise a later edit would hand out the same id again.
    if (Number(/-(\d+)$/.exec(id)?.[1]) >= rig.nextId) root.at('nextId').fail(`should be past the id "${id}"`)
    seen.add(id)
  }
  const lists = [
    'bones',
    'slots',
    'attachments',
    'skins',
    'constraints',
    'materials',
    'images',
    'events',
    'animations',
  ] as const
  for (const list of lists) root.at(list).each<Named>(rig[list], claim)
  root.at('slots').each(rig.slots, (slot, place) => place.at('placeholders').each(slot.placeholders, claim))
  root.at('attachments').each(rig.attachments, (attachment, place) => {
    if ('morphs' in attachment) place.at('morphs').each(attachment.morphs, claim)
    if ('binding' in attachment)
      place.at('binding', 'recipe', 'anchors').each(attachment.binding?.recipe.anchors ?? [], claim)
  })
  for (const list of ['bones', 'slots', 'skins', 'animations'] as const) root.at(list).hasNoRepeats(namesOf(rig[list]))
}

function checkBone(rig: Rig, { parent, setup, limit }: Bone, index: number, place: Place): void {
  place.at('parent').refersTo(rig.bones, parent, 'a bone')
  if (indexOfId(rig.bones, parent) >= index) place.at('parent').fail('should come before its child')
  if (setup.space !== rig.space) place.at('setup', 'space').fail(`should be "${rig.space}", like the rig's`)
  if (setup.space === '3d' && Math.abs(Math.hypot(...setup.rotation) - 1) > 0.01) {
    place.at('setup', 'rotation').fail('should be a quaternion of unit length')
  }
  if (limit?.kind === 'hinge' && Math.hypot(...limit.axis) === 0)
    place.at('limit', 'axis').fail('should be a direction')
  if (limit && (limit.kind === 'hinge' ? limit.min > limit.max : limit.twistMin > limit.twistMax)) {
    place.at('limit').fail('should not have its least angle above its greatest')
  }
}

function checkSlotsAndSkins(rig: Rig, root: Place): void {
  root.at('slots').each(rig.slots, (slot, place) => {
    place.at('bone').refersTo(rig.bones, slot.bone, 'a bone')
    place.at('shown').refersTo(slot.placeholders, slot.shown, 'a placeholder of this slot')
  })
  const placeholders = rig.slots.flatMap((slot) => slot.placeholders)
  const placed = new Set<Id>()
  root.at('skins').each(rig.skins, (skin, place) => {
    place.at('bones').allReferTo(rig.bones, skin.bones, 'a bone')
    place.at('constraints').allReferTo(rig.constraints, skin.constraints, 'a constraint')
    place.at('entries').hasNoRepeats(skin.entries.map((entry) => entry.placeholder))
    place.at('entries').each(skin.entries, ({ placeholder, attachment }, entry) => {
      entry.at('placeholder').refersTo(placeholders, placeholder, 'a placeholder')
      entry.at('attachment').refersTo(rig.attachments, attachment, 'an attachment')
      if (placed.has(attachment)) entry.at('attachment').fail(`places "${attachment}" a second time`)
      placed.add(attachment)
    })
  })
}

function checkConstraint(rig: Rig, constraint: Constraint, place: Place): void {
  if ('bones' in constraint) place.at('bones').allReferTo(rig.bones, constraint.bones, 'a bone')
  switch (constraint.kind) {
    case 'ik':
      if (rig.space === '2d' && ![1, 2].includes(constraint.bones.length))
        place.at('bones').fail('should hold one bone or two')
      if (constraint.bones.length === 0) place.at('bones').fail('should hold at least one bone')
      place.at('pole').refersTo(rig.bones, constraint.pole ?? null, 'a bone')
      place.at('target').refersTo(rig.bones, constraint.target, 'a bone')
      break
    case 'transform':
      place.at('source').refersTo(rig.bones, constraint.source, 'a bone')
      break
    case 'path':
      place.at('slot').refersTo(rig.slots, constraint.slot, 'a slot')
      break
    case 'physics':
      place.at('bone').refersTo(rig.bones, constraint.bone, 'a bone')
      place.at('colliders').allReferTo(rig.bones, constraint.colliders ?? [], 'a bone')
      break
    case 'slider':
      place.at('driver', 'bone').refersTo(rig.bones, constraint.driver?.bone ?? null, 'a bone')
      place.at('animation').refersTo(rig.animations, constraint.animation, 'an animation')
      break
  }
}
