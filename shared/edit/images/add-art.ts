import { EditError } from '../../base/errors.ts'
import { uniqueName } from '../../base/words.ts'
import type { ImageFile } from '../../image/image-file.ts'
import { boxCentre, boxOf } from '../../math/box.ts'
import { composeMatrix, IDENTITY, multiplyMatrices, type Mat4 } from '../../math/mat4.ts'
import { subtract, type Vec3 } from '../../math/vec3.ts'
import type { RegionAttachment } from '../../rig/attachment.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import type { Image, ImageSource } from '../../rig/material.ts'
import { byId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { BlendMode } from '../../rig/slot.ts'
import { poseAt, SETUP, type Moment } from '../moment.ts'
import { addSlot, fillSlot } from '../parts/placeholders.ts'
import { worldToBone } from '../parts/spaces.ts'
import { transformInBone } from '../parts/transform-shapes.ts'
import { patched, replaced } from '../replace.ts'
import { newRig } from './new-rig.ts'

/** An image file or a layer, ready to join a rig. */
export interface Art {
  readonly name: string
  readonly picture: ImageFile
  readonly source: ImageSource
  /** Its centre, in pixels from the bottom centre of its canvas, with Y up. */
  readonly x: number
  readonly y: number
  readonly opacity: number
  readonly isVisible: boolean
  readonly blend: BlendMode
}

export interface ArtPlace {
  /** The bone that the new slots hang on. Absent for the first bone. */
  readonly bone?: Id | null
  /** A slot that takes all the images, in place of a new slot each. */
  readonly slot?: Id
  /** The new slots go just in front of this one. Absent for the very front. */
  readonly after?: Id
  /** From the canvas to the world, in the pose of the moment. */
  readonly toWorld?: Mat4
}

/** Adds a region for each, from back to front. */
export function addArt(
  rig: Rig,
  art: readonly Art[],
  place: ArtPlace = {},
  moment: Moment = SETUP,
): { rig: Rig; attachments: Id[] } {
  if (rig.space !== '2d') throw new EditError('Images can be added only to a 2D rig. Start one with File > New 2D Rig.')
  const { bone: wanted = rig.bones.at(0)?.id ?? null } = place
  const bone = place.slot === undefined ? wanted : byId(rig.slots, place.slot).bone
  const toBone = multiplyMatrices(worldToBone(poseAt(rig, moment), bone), place.toWorld ?? IDENTITY)
  const imageNames = new Set(namesOf(rig.images))
  const attachments: Id[] = []
  let [next, after] = [rig, place.after ?? null]
  for (const item of art) {
    const ids = new IdSource(next.nextId)
    const image: Image = {
      id: ids.take('image'),
      name: uniqueName(item.name, imageNames),
      ...item.picture,
      source: item.source,
    }
    imageNames.add(image.name)
    const region = regionOf(item, image, ids.take('region'))
    next = { ...next, nextId: ids.next, images: [...next.images, image], attachments: [...next.attachments, region] }
    if (place.slot === undefined) ({ rig: next, id: after } = addSlotFor(next, item, bone, after))
    next = fillSlot(next, region.id, place.slot ?? (after as Id), item.name, rig.skins[0].id, item.isVisible)
    next = transformInBone(next, region.id, toBone)
    attachments.push(region.id)
  }
  return { rig: next, attachments }
}

export function rigOfArt(name: string, art: readonly Art[]): Rig {
  return addArt(newRig(name, '2d'), art).rig
}

/** The `toWorld` that puts the middle of the art at a point. */
export function centredAt(art: readonly Art[], point: Vec3): Mat4 {
  const corners = art.flatMap(({ x, y, picture }) =>
    [-0.5, 0.5].flatMap((side) => [x + side * picture.width, y + side * picture.height, 0]),
  )
  return composeMatrix(subtract([point[0], point[1], 0], boxCentre(boxOf(corners))))
}

function addSlotFor(rig: Rig, { name, opacity, blend }: Art, bone: Id | null, after: Id | null): { rig: Rig; id: Id } {
  const { rig: next, id } = addSlot(rig, name, bone, after)
  const slot = patched(byId(next.slots, id), { color: [1, 1, 1, opacity], blend })
  return { rig: { ...next, slots: replaced(next.slots, slot) }, id }
}

function regionOf({ name, x, y }: Art, { id: image, name: path, width, height }: Image, id: Id): RegionAttachment {
  const sprite = { path, images: [image], sequence: null, color: [1, 1, 1, 1] as const, width, height }
  return { kind: 'region', id, name, exported: true, sprite, x, y, rotation: 0, scaleX: 1, scaleY: 1 }
}
