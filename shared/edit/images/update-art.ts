import { groupBy, minBy } from '../../base/arrays.ts'
import { fitAffine } from '../../geometry/fit-affine.ts'
import { pointsOf, type Point } from '../../geometry/plane.ts'
import type { ImageFile } from '../../image/image-file.ts'
import { isSameRect, type Rect } from '../../image/raster.ts'
import { matrixFromColumns, type Mat4 } from '../../math/mat4.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { pointAt } from '../../math/vec3.ts'
import type { Attachment, Sprite } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import type { ImageSource } from '../../rig/material.ts'
import { findById, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { shapeOf, spriteOf } from '../../rig/shapes.ts'
import { poseAt } from '../moment.ts'
import { moveInDrawOrder } from '../parts/draw-order.ts'
import { patched } from '../replace.ts'
import { addArt, type Art } from './add-art.ts'

export interface Replacement {
  readonly image: Id
  /** Null where the pixels are the same. */
  readonly picture: ImageFile | null
  readonly source: ImageSource
  /** Where the new picture lies on the old one, in shares of the old one's size. */
  readonly frame: Rect
}

/** How a file has changed since its images were read. */
export interface ArtUpdate {
  readonly replacements: readonly Replacement[]
  /** From back to front, each with the nearest image below it in the file. */
  readonly additions: readonly { readonly art: Art; readonly over: Id | null }[]
}

export const WHOLE_FRAME: Rect = { left: 0, top: 0, width: 1, height: 1 }

/** Of a mesh, only the UVs change, so its vertices, weights and keys stay as they are. */
export function updateArt(rig: Rig, { replacements, additions }: ArtUpdate): Rig {
  const byImage = new Map<Id | null, Replacement>(replacements.map((each) => [each.image, each]))
  const images = rig.images.map((image) => {
    const { picture, source } = byImage.get(image.id) ?? { picture: null, source: image.source }
    return picture || JSON.stringify(source) !== JSON.stringify(image.source) ? { ...image, ...picture, source } : image
  })
  const attachments = rig.attachments.map((attachment) => {
    const frame = byImage.get(spriteOf(attachment)?.images[0] ?? null)?.frame
    return frame && !isSameRect(frame, WHOLE_FRAME) ? reframe(attachment, frame) : attachment
  })
  return addLayers(patched(patched(rig, { images }), { attachments }), additions)
}

function reframe(attachment: Attachment, { left, top, width, height }: Rect): Attachment {
  const resized = (sprite: Sprite): Sprite => ({
    ...sprite,
    width: sprite.width * width,
    height: sprite.height * height,
  })
  if (attachment.kind === 'mesh' && attachment.sprite && attachment.surface.uvs) {
    const uvs = attachment.surface.uvs.map((value, at) => (at & 1 ? (value - top) / height : (value - left) / width))
    return { ...attachment, sprite: resized(attachment.sprite), surface: { ...attachment.surface, uvs } }
  }
  if (attachment.kind !== 'region') return attachment
  const { sprite, x, y, rotation, scaleX, scaleY } = attachment
  const across = (left + width / 2 - 0.5) * sprite.width * scaleX
  const up = (0.5 - top - height / 2) * sprite.height * scaleY
  const [cos, sin] = [Math.cos(rotation * RADIANS_PER_DEGREE), Math.sin(rotation * RADIANS_PER_DEGREE)]
  return { ...attachment, sprite: resized(sprite), x: x + across * cos - up * sin, y: y + across * sin + up * cos }
}

function addLayers(rig: Rig, additions: ArtUpdate['additions']): Rig {
  if (additions.length === 0) return rig
  const { file } = additions[0].art.source
  const imageOf = (attachment: Attachment): Id | null => spriteOf(attachment)?.images[0] ?? null
  const siblings = rig.attachments.filter((each) => findById(rig.images, imageOf(each))?.source?.file === file)
  const slots = new Map(siblings.map((each) => [imageOf(each), placementsOf(rig).get(each.id)?.slot.id]))
  const rearmost = rig.slots.find(({ id }) => [...slots.values()].includes(id))?.id ?? null
  const toWorld = canvasToWorld(rig, siblings)
  return [...groupBy(additions, ({ over }) => over)].reduce((before, [over, run]) => {
    const added = addArt(
      before,
      run.map(({ art }) => art),
      { after: slots.get(over), toWorld },
    )
    const ownSlots = added.attachments.flatMap((id) => placementsOf(added.rig).get(id)?.slot.id ?? [])
    return over === null ? moveInDrawOrder(added.rig, ownSlots, rearmost) : added.rig
  }, rig)
}

/** Where most of the file's other layers say that its canvas now lies in the setup pose. */
function canvasToWorld(rig: Rig, siblings: readonly Attachment[]): Mat4 | undefined {
  const poser = poseAt(rig)
  const matrices = siblings.flatMap((attachment) => {
    const image = findById(rig.images, spriteOf(attachment)?.images[0] ?? null)
    const surface = shapeOf(rig, attachment)?.surface
    if (!image?.source || !surface?.uvs) return []
    const { left, top, canvasWidth, canvasHeight } = image.source
    const vertices = poser.verticesOf(attachment.id)
    const { across, up, origin } = fitAffine(
      pointsOf(surface.uvs, 2).map(([u, v]): Point => [
        left + u * image.width - canvasWidth / 2,
        canvasHeight - top - v * image.height,
      ]),
      Array.from(surface.wedgeVertices, (vertex): Point => [
        pointAt(vertices, vertex)[0],
        pointAt(vertices, vertex)[1],
      ]),
    )
    const isFlattened = !(Math.abs(across[0] * up[1] - across[1] * up[0]) > 1e-12)
    return isFlattened ? [] : [matrixFromColumns([...across, 0], [...up, 0], [0, 0, 1], [...origin, 0])]
  })
  // The vertices are 32-bit numbers, whose noise should neither split a majority nor tilt the new layer.
  const rounded = matrices.map((matrix) => matrix.map((value, at) => Number(value.toFixed(at < 12 ? 4 : 2)) + 0))
  return minBy(groupBy(rounded, String).values(), (alike) => -alike.length)?.[0]
}
