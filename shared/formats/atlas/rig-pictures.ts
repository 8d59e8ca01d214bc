import { UserError } from '../../base/errors.ts'
import { count, listNames } from '../../base/words.ts'
import { decodeImage } from '../../image/image-file.ts'
import type { Pixels } from '../../image/pixels.ts'
import type { Attachment } from '../../rig/attachment.ts'
import type { Image } from '../../rig/material.ts'
import { findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Skin } from '../../rig/slot.ts'
import type { FileSource } from '../files.ts'
import { Look } from './look.ts'
import type { UvMesh } from './mesh-cover.ts'
import type { Picture } from './pieces.ts'
import { frameRegionName, spriteOf, spritePaths } from './region-names.ts'

/** A region that the skeleton asks for. */
export interface WantedRegion {
  readonly name: string
  /** As the sprite spells it, which is how a folder would. */
  readonly ownName: string
  readonly image: Image | undefined
  readonly skins: Set<Skin>
  readonly meshes: Set<UvMesh>
  isShownWhole: boolean
}

export interface PictureOptions {
  readonly pagesBySkin?: boolean
  /** A folder of images that replace those of the same names. */
  readonly look?: FileSource
  /** `share` runs from 0 to 1. */
  readonly onProgress?: (share: number) => void
}

const NO_ART: Pixels = { width: 1, height: 1, data: new Uint8Array(4) }

export function wantedRegions(rig: Rig): WantedRegion[] {
  const regions = new Map<string, WantedRegion>()
  for (const skin of rig.skins) {
    for (const { attachment: id } of skin.entries) {
      const [attachment, path] = [findById(rig.attachments, id), spritePaths(rig).get(id)]
      const sprite = attachment && spriteOf(attachment)
      if (!sprite || path === undefined) continue
      const mesh = uvMeshOf(rig, attachment)
      sprite.images.forEach((image, frame) => {
        const name = frameRegionName(path, sprite, frame)
        const region = regions.get(name) ?? {
          name,
          ownName: frameRegionName(sprite.path, sprite, frame),
          image: findById(rig.images, image),
          skins: new Set(),
          meshes: new Set(),
          isShownWhole: false,
        }
        regions.set(name, region)
        region.skins.add(skin)
        if (mesh) region.meshes.add(mesh)
        else region.isShownWhole = true
      })
    }
  }
  return [...regions.values()]
}

/** The images that the rig's skins show. A missing one is clear, so that runtimes still load the rig. */
export async function rigPictures(
  rig: Rig,
  { pagesBySkin = false, look: folder, onProgress }: PictureOptions = {},
): Promise<{ pictures: Picture[]; warnings: string[] }> {
  const regions = wantedRegions(rig)
  const look = folder && new Look(folder)
  const pictures: Picture[] = []
  const [missing, notInLook]: string[][] = [[], []]
  for (const { name, ownName, image, skins, meshes, isShownWhole } of regions) {
    const other = look && ((await look.pixels(name)) ?? (await look.pixels(ownName)))
    if (!other) (image ? notInLook : missing).push(name)
    const pixels = other ?? (image ? decodeImage(image.name, image.bytes) : NO_ART)
    const [skin] = skins
    const group = pagesBySkin && skins.size === 1 && skin !== rig.skins[0] ? skin.name : ''
    pictures.push({ name, pixels, group, meshes: [...meshes], isShownWhole, mayHoldStrays: !other && !image?.source })
    onProgress?.(pictures.length / regions.length)
  }
  if (look && regions.length > 0 && missing.length + notInLook.length === regions.length) {
    throw new UserError(
      `The look's folder has none of the rig's images. Choose a folder with files such as "${regions[0].ownName}.png".`,
    )
  }
  const warnings: string[] = []
  if (look && notInLook.length > 0) {
    warnings.push(
      `The look lacks ${count(notInLook.length, 'image')}, so the rig's own art was packed for ${listNames(notInLook, 4)}.`,
    )
  }
  if (missing.length > 0) {
    warnings.push(
      `The art is missing for ${count(missing.length, 'image')}, so the atlas shows nothing for ${listNames(missing, 4)}. Locate the images and export again.`,
    )
  }
  return { pictures, warnings }
}

function uvMeshOf(rig: Rig, attachment: Attachment): UvMesh | undefined {
  const mesh = attachment.kind === 'linkedMesh' ? findById(rig.attachments, attachment.source) : attachment
  return mesh?.kind === 'mesh' && mesh.surface.uvs
    ? { uvs: mesh.surface.uvs, triangles: mesh.surface.triangles }
    : undefined
}
