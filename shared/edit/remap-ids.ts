import type { Timeline } from '../rig/animation.ts'
import type { Attachment, Sprite } from '../rig/attachment.ts'
import type { Binding } from '../rig/binding.ts'
import type { Constraint } from '../rig/constraint.ts'
import type { Id, Named } from '../rig/id.ts'
import type { Material } from '../rig/material.ts'
import type { Rig } from '../rig/rig.ts'

export type IdMap = (id: Id) => Id

/** The rig with every id, and every reference to one, replaced. Geometry and keys are shared. */
export function remapIds(rig: Rig, map: IdMap): Rig {
  return {
    ...rig,
    bones: rig.bones.map((bone) => ({ ...remapOwn(bone, map), parent: remapOptional(bone.parent, map) })),
    slots: rig.slots.map((slot) => ({
      ...remapOwn(slot, map),
      bone: remapOptional(slot.bone, map),
      placeholders: slot.placeholders.map((placeholder) => remapOwn(placeholder, map)),
      shown: remapOptional(slot.shown, map),
    })),
    attachments: rig.attachments.map((attachment) => remapAttachment(remapOwn(attachment, map), map)),
    skins: rig.skins.map((skin) => ({
      ...remapOwn(skin, map),
      entries: skin.entries.map((entry) => ({
        placeholder: map(entry.placeholder),
        attachment: map(entry.attachment),
      })),
      bones: skin.bones.map(map),
      constraints: skin.constraints.map(map),
    })),
    constraints: rig.constraints.map((constraint) => remapConstraint(remapOwn(constraint, map), map)),
    materials: rig.materials.map((material) => remapMaterial(material, map)),
    images: rig.images.map((image) => remapOwn(image, map)),
    events: rig.events.map((event) => remapOwn(event, map)),
    animations: rig.animations.map((animation) => ({
      ...remapOwn(animation, map),
      timelines: animation.timelines.map((timeline) => remapTimeline(timeline, map)),
    })),
  }
}

export function remapMaterial(material: Material, map: IdMap): Material {
  const maps = Object.entries(material.maps).map(
    ([role, texture]) => [role, { ...texture, image: map(texture.image) }] as const,
  )
  return { ...remapOwn(material, map), maps: Object.fromEntries(maps) }
}

function remapOwn<T extends Named>(item: T, map: IdMap): T {
  return { ...item, id: map(item.id) }
}

function remapOptional(id: Id | null, map: IdMap): Id | null {
  return id === null ? null : map(id)
}

function remapAttachment(attachment: Attachment, map: IdMap): Attachment {
  const spriteOf = (sprite: Sprite): Sprite => ({
    ...sprite,
    images: sprite.images.map((id) => remapOptional(id, map)),
  })
  switch (attachment.kind) {
    case 'region':
      return { ...attachment, sprite: spriteOf(attachment.sprite) }
    case 'mesh':
      return {
        ...attachment,
        binding: remapBinding(attachment.binding, map),
        morphs: attachment.morphs.map((morph) => remapOwn(morph, map)),
        parts: attachment.parts.map((part) => ({ ...part, material: remapOptional(part.material, map) })),
        sprite: attachment.sprite && spriteOf(attachment.sprite),
      }
    case 'linkedMesh':
      return { ...attachment, source: map(attachment.source), sprite: spriteOf(attachment.sprite) }
    case 'clipping':
      return {
        ...attachment,
        binding: remapBinding(attachment.binding, map),
        endSlot: remapOptional(attachment.endSlot, map),
      }
    case 'path':
    case 'box':
      return { ...attachment, binding: remapBinding(attachment.binding, map) }
    case 'point':
      return attachment
  }
}

function remapBinding(binding: Binding | null, map: IdMap): Binding | null {
  if (!binding) return null
  const { base, anchors } = binding.recipe
  return {
    ...binding,
    bones: binding.bones.map((bound) => ({ ...bound, bone: map(bound.bone) })),
    recipe: {
      ...binding.recipe,
      base: base.kind === 'rigid' ? { ...base, bone: map(base.bone) } : base,
      anchors: anchors.map((anchor) => ({ ...remapOwn(anchor, map), bone: map(anchor.bone) })),
    },
  }
}

function remapConstraint(constraint: Constraint, map: IdMap): Constraint {
  switch (constraint.kind) {
    case 'ik':
      return {
        ...constraint,
        bones: constraint.bones.map(map),
        target: map(constraint.target),
        ...(constraint.pole !== undefined && { pole: map(constraint.pole) }),
      }
    case 'transform':
      return { ...constraint, bones: constraint.bones.map(map), source: map(constraint.source) }
    case 'path':
      return { ...constraint, bones: constraint.bones.map(map), slot: map(constraint.slot) }
    case 'physics':
      return {
        ...constraint,
        bone: map(constraint.bone),
        ...(constraint.colliders && { colliders: constraint.colliders.map(map) }),
      }
    case 'slider': {
      const { animation, driver } = constraint
      return { ...constraint, animation: map(animation), driver: driver && { ...driver, bone: map(driver.bone) } }
    }
  }
}

function remapTimeline(timeline: Timeline, map: IdMap): Timeline {
  switch (timeline.kind) {
    case 'bone2d':
    case 'bone3d':
      return { ...timeline, bone: map(timeline.bone) }
    case 'morph':
      return { ...timeline, morph: map(timeline.morph) }
    case 'attachment': {
      const placeholders = timeline.placeholders.map((id) => remapOptional(id, map))
      return { ...timeline, slot: map(timeline.slot), placeholders }
    }
    case 'color':
      return { ...timeline, slot: map(timeline.slot) }
    case 'deform':
    case 'sequence':
      return { ...timeline, attachment: map(timeline.attachment) }
    case 'drawOrder': {
      const orders = timeline.orders.map((order) => order?.map(map) ?? null)
      return { ...timeline, folder: timeline.folder?.map(map) ?? null, orders }
    }
    case 'event':
      return { ...timeline, events: timeline.events.map((key) => ({ ...key, event: map(key.event) })) }
    case 'constraint':
      return { ...timeline, constraint: remapOptional(timeline.constraint, map) }
  }
}
