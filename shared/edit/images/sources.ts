import { unionOf, type Rect } from '../../image/raster.ts'
import type { Id } from '../../rig/id.ts'
import type { Image, ImageSource } from '../../rig/material.ts'
import type { Rig } from '../../rig/rig.ts'
import { spriteOf } from '../../rig/shapes.ts'
import { patched } from '../replace.ts'

export type SourcedImage = Image & { readonly source: ImageSource }

/** An image, and what the rig needs of one that replaces it. */
export interface HeldImage {
  readonly image: SourcedImage
  /** The part that meshes cover, in shares of its size. Null when only regions show it. */
  readonly meshed: Rect | null
  /** Whether it shares its UVs or its placement with other images, and so must keep its frame. */
  readonly isPinned: boolean
}

export function sourceFilesOf({ images }: Pick<Rig, 'images'>): string[] {
  return [...new Set(images.flatMap(({ source }) => source?.file ?? []))]
}

export function imagesFrom(rig: Rig, file: string): SourcedImage[] {
  return rig.images.filter((image): image is SourcedImage => image.source?.file === file)
}

export function heldImages(rig: Rig, file: string): HeldImage[] {
  const linked = new Set(rig.attachments.flatMap((each) => (each.kind === 'linkedMesh' ? [each.id, each.source] : [])))
  const meshed = new Map<Id | null, Rect>()
  const pinned = new Set<Id | null>()
  for (const attachment of rig.attachments) {
    const images = spriteOf(attachment)?.images ?? []
    const uvs = attachment.kind === 'mesh' ? attachment.surface.uvs : null
    for (const image of images) {
      if (images.length > 1 || linked.has(attachment.id)) pinned.add(image)
      else if (uvs?.length) meshed.set(image, unionOf(rectOf(uvs), meshed.get(image) ?? rectOf(uvs)))
    }
  }
  return imagesFrom(rig, file).map((image) => ({
    image,
    meshed: meshed.get(image.id) ?? null,
    isPinned: pinned.has(image.id),
  }))
}

export function renameSources(rig: Rig, rename: (file: string) => string): Rig {
  const images = rig.images.map((image) =>
    image.source ? patched(image, { source: patched(image.source, { file: rename(image.source.file) }) }) : image,
  )
  return patched(rig, { images })
}

function rectOf(uvs: Float32Array): Rect {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ]
  uvs.forEach((value, at) => {
    low[at & 1] = Math.min(low[at & 1], value)
    high[at & 1] = Math.max(high[at & 1], value)
  })
  return { left: low[0], top: low[1], width: high[0] - low[0], height: high[1] - low[1] }
}
