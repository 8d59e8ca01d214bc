import { EditError } from '../base/errors.ts'
import type { Rgba } from '../math/color.ts'
import type { Attachment, Sprite } from '../rig/attachment.ts'
import type { Bone } from '../rig/bone.ts'
import type { Id } from '../rig/id.ts'
import type { Material } from '../rig/material.ts'
import { byId, findById, meshById, placementsOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { spriteOf } from '../rig/shapes.ts'
import { keyValue } from './key-values.ts'
import { SETUP, type Moment } from './moment.ts'
import { patched, replaced, requireNumbers, withAttachment, withBone } from './replace.ts'
import { showPlaceholder } from './slots.ts'

/** Shows an attachment in its slot, or empties the slot. */
export function setShown(rig: Rig, attachment: Id, shown: boolean, moment?: Moment): Rig {
  const placement = placementsOf(rig).get(attachment)
  return placement ? showPlaceholder(rig, placement.slot.id, shown ? placement.placeholder : null, moment) : rig
}

export function setExported(rig: Rig, attachment: Id, exported: boolean): Rig {
  return withAttachment(rig, patched(byId(rig.attachments, attachment), { exported }))
}

/** The plain settings of attachments. Each kind has some of them. */
export interface AttachmentOptions {
  readonly x: number
  readonly y: number
  readonly rotation: number
  readonly scaleX: number
  readonly scaleY: number
  readonly closed: boolean
  readonly constantSpeed: boolean
  readonly endSlot: Id | null
  readonly convex: boolean
  readonly inverse: boolean
}

export function setAttachmentOptions(rig: Rig, id: Id, changes: Partial<AttachmentOptions>): Rig {
  const attachment = byId(rig.attachments, id)
  for (const [field, value] of Object.entries(changes)) {
    if (!(field in attachment)) throw new EditError(`"${attachment.name}" has no setting named ${field}.`)
    if (typeof value === 'number') requireNumbers([value], `the ${field} of "${attachment.name}"`)
  }
  return withAttachment(rig, patched(attachment as Attachment & Partial<AttachmentOptions>, changes))
}

/** The tint of an image, or the colour in which a shape is drawn. */
export function setAttachmentColor(rig: Rig, id: Id, color: Rgba): Rig {
  const attachment = byId(rig.attachments, id)
  return 'color' in attachment ? withAttachment(rig, patched(attachment, { color })) : setSprite(rig, id, { color })
}

/** Shows another of the rig's images. A region takes its size, at as many units to a pixel as before. */
export function setAttachmentImage(rig: Rig, id: Id, imageId: Id): Rig {
  const image = byId(rig.images, imageId)
  const sprite = spriteOf(byId(rig.attachments, id))
  if (sprite?.images[0] === imageId && !sprite.sequence) return rig
  const old = findById(rig.images, sprite?.images[0] ?? null)
  const units = old && sprite?.width ? sprite.width / old.width : 1
  const path = rig.attachments.map(spriteOf).find((other) => other?.images[0] === imageId && !other.sequence)?.path
  return setSprite(rig, id, {
    path: path ?? image.name.replace(/\.(png|jpe?g|webp)$/i, ''),
    images: [imageId],
    sequence: null,
    width: image.width * units,
    height: image.height * units,
  })
}

function setSprite(rig: Rig, id: Id, changes: Partial<Sprite>): Rig {
  const attachment = byId(rig.attachments, id)
  if (!('sprite' in attachment) || !attachment.sprite) throw new EditError(`"${attachment.name}" shows no image.`)
  return withAttachment(rig, patched(attachment, { sprite: patched(attachment.sprite, changes) }))
}

/** Changes the morph's setup weight or, given a moment, keys it there. */
export function setMorphWeight(rig: Rig, meshId: Id, morphId: Id, weight: number, moment: Moment = SETUP): Rig {
  const mesh = meshById(rig, meshId)
  const morph = byId(mesh.morphs, morphId)
  requireNumbers([weight], `"${morph.name}"`)
  if (moment.animation !== null)
    return keyValue(rig, moment, { kind: 'morph', morph: morphId }, [weight], [morph.weight])
  return withAttachment(rig, patched(mesh, { morphs: replaced(mesh.morphs, patched(morph, { weight })) }))
}

export function setBoneOptions(rig: Rig, id: Id, changes: Partial<Pick<Bone, 'color' | 'deform'>>): Rig {
  return withBone(rig, patched(byId(rig.bones, id), changes))
}

export function setMaterial(rig: Rig, id: Id, changes: Partial<Omit<Material, 'id' | 'name'>>): Rig {
  return patched(rig, { materials: replaced(rig.materials, patched(byId(rig.materials, id), changes)) })
}

export function setPhysicsOptions(rig: Rig, changes: Partial<Rig['physics']>): Rig {
  return patched(rig, { physics: patched(rig.physics, changes) })
}
