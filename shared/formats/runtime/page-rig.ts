import { DEFAULT_ATLAS_SETTINGS, type AtlasSettings } from '../../rig/atlas-settings.ts'
import type { Id } from '../../rig/id.ts'
import type { Image } from '../../rig/material.ts'
import type { Rig } from '../../rig/rig.ts'
import { spriteOf } from '../../rig/shapes.ts'
import type { PackedPage } from '../atlas/pack-atlas.ts'
import { packRigAtlas, type RigPackOptions } from '../atlas/pack-rig.ts'
import { frameRegionName, spritePaths } from '../atlas/region-names.ts'
import { wantedRegions } from '../atlas/rig-pictures.ts'
import { NO_PIXELS, wholePage, type Region } from './playable.ts'
import type { PagedRig } from './write-runtime.ts'

export interface PageOptions extends Pick<RigPackOptions, 'stem' | 'look' | 'onProgress'> {
  readonly atlas?: Partial<AtlasSettings>
  /** Puts the pages of a 2D rig inside the file, where a 3D rig's textures always are. */
  readonly embed?: boolean
}

export interface PagingResult extends PagedRig {
  /** The atlas pages. None in 3D. */
  readonly packed: readonly PackedPage[]
  readonly warnings: readonly string[]
}

/** Puts the images on pages: a 2D rig's in an atlas, and a 3D rig's each on its own, as it is. */
export async function pageRig(rig: Rig, { atlas, embed, ...options }: PageOptions): Promise<PagingResult> {
  if (rig.space === '3d') {
    const plain = { isPremultiplied: false, pixelated: false, mipmaps: false }
    const pages = rig.images.map(({ name, bytes, width, height }) => ({
      name,
      bytes,
      size: { width, height },
      ...plain,
    }))
    const regions = new Map(rig.images.map((image, at) => [image.id, wholePage(at, image)]))
    return { rig, pages, regions, packed: [], warnings: [] }
  }
  const settings = { ...DEFAULT_ATLAS_SETTINGS, ...atlas, pixiSheet: false }
  const { pages: packed, warnings } = await packRigAtlas(rig, { ...options, settings, version: 43 })
  const pages = packed.map(({ path, bytes, width, height }) => ({
    name: path,
    size: { width, height },
    bytes: embed ? bytes : undefined,
    isPremultiplied: settings.premultiply,
    pixelated: settings.filter === 'nearest',
    mipmaps: settings.filter === 'mipmap',
  }))
  return { ...withRegionsAsImages(rig, packed, options.look !== undefined), pages, packed, warnings }
}

/** An image that sprites show under several paths is packed for each, with its own whitespace and perhaps other art. */
function withRegionsAsImages(rig: Rig, pages: readonly PackedPage[], hasLook: boolean): Omit<PagedRig, 'pages'> {
  const idOf = (name: string): Id => `region ${name}`
  const regions = new Map<Id, Region>()
  for (const [page, { regions: onPage }] of pages.entries()) {
    for (const { name, x, y, packed, original, left, top, quarterTurns } of onPage) {
      const bottom = original.height - packed.height - top
      regions.set(idOf(name), { page, x, y, packed, original, left, bottom, quarterTurns })
    }
  }
  const images = wantedRegions(rig).flatMap(({ name, ownName, image }): Image[] => {
    const size = image ?? (hasLook ? regions.get(idOf(name))?.original : undefined)
    if (!size) return []
    return [{ id: idOf(name), name: ownName, format: 'png', bytes: NO_PIXELS, width: size.width, height: size.height }]
  })
  const known = new Set(images.map(({ id }) => id))
  const attachments = rig.attachments.map((attachment) => {
    const [sprite, path] = [spriteOf(attachment), spritePaths(rig).get(attachment.id)]
    if (!sprite || path === undefined) return attachment
    const ids = sprite.images.map((_, frame) => idOf(frameRegionName(path, sprite, frame)))
    return { ...attachment, sprite: { ...sprite, images: ids.map((id) => (known.has(id) ? id : null)) } }
  })
  return { rig: { ...rig, images, attachments, materials: [] }, regions }
}
