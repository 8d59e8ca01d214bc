import { memoize } from '../../../shared/base/memo.ts'
import { addSlot, fillSlot } from '../../../shared/edit/parts/placeholders.ts'
import { addSkin } from '../../../shared/edit/skins/skins.ts'
import type { Rgba } from '../../../shared/math/color.ts'
import type { Attachment, RegionAttachment } from '../../../shared/rig/attachment.ts'
import { IdSource } from '../../../shared/rig/id.ts'
import { byName } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { paintCutouts } from '../bird/cutout.ts'
import { boneId, turned } from './bones.ts'
import type { Drawing } from './drawing.ts'
import { indexedPng } from './indexed-png.ts'

export interface Place {
  /** Made at the very front if there is none of this name. */
  readonly slot: string
  readonly bone: string
  /** Made if there is none of this name. */
  readonly skin?: string
  /** Names a placeholder that only keys show. Otherwise the placeholder has the slot's name. */
  readonly hiddenAs?: string
}

const pictureOf = memoize(({ frame, cutouts }: Drawing) => indexedPng(paintCutouts(frame, cutouts)))

/** `rig.nextId` must be past the attachment's id. */
export function addPiece(rig: Rig, attachment: Attachment, { slot, bone, skin = 'default', hiddenAs }: Place): Rig {
  let next: Rig = { ...rig, attachments: [...rig.attachments, attachment] }
  if (!next.slots.some(({ name }) => name === slot)) next = addSlot(next, slot, boneId(rig, bone)).rig
  if (!next.skins.some(({ name }) => name === skin)) next = addSkin(next, skin).rig
  const [slotId, skinId] = [byName(next.slots, slot, 'slot').id, byName(next.skins, skin, 'skin').id]
  return fillSlot(next, attachment.id, slotId, hiddenAs ?? slot, skinId, hiddenAs === undefined)
}

/** A drawing that is placed twice has one image. */
export function addDrawing(rig: Rig, art: Drawing, place: Place, color: Rgba = [1, 1, 1, 1]): Rig {
  const ids = new IdSource(rig.nextId)
  const known = rig.images.find(({ name }) => name === art.name)
  const image = known ?? { id: ids.take('image'), name: art.name, ...pictureOf(art) }
  const { left, bottom, width, height } = art.frame
  const [x, y] = turned([left + width / 2, bottom + height / 2], -art.boneAngle)
  const side = / [LR]$/.exec(place.slot)?.[0] ?? ''
  const region: RegionAttachment = {
    kind: 'region',
    id: ids.take('region'),
    name: art.name + side,
    exported: true,
    sprite: { path: art.name, images: [image.id], sequence: null, color, width, height },
    x: Math.round(x),
    y: Math.round(y),
    rotation: 0 - art.boneAngle,
    scaleX: 1,
    scaleY: 1,
  }
  return addPiece({ ...rig, nextId: ids.next, images: known ? rig.images : [...rig.images, image] }, region, place)
}
