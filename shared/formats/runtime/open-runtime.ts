import { FileError, UserError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { encodePng, IMAGE_EXTENSIONS, readImageFile, readPixels } from '../../image/image-file.ts'
import type { Id } from '../../rig/id.ts'
import type { Image } from '../../rig/material.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { spriteOf } from '../../rig/shapes.ts'
import { undoPremultiplying, unpackRegion } from '../atlas/unpack-region.ts'
import type { InputFile, ReadResult } from '../files.ts'
import { FileFinder } from '../find-file.ts'
import type { Page, Playable } from './playable.ts'
import { readRuntime } from './read-runtime.ts'

/** A .rig as a document, with its images cut from the pages. A page that cannot be had is a warning. */
export async function openRuntime(file: InputFile): Promise<ReadResult> {
  const playable = readRuntime(file.bytes, file.name)
  const { rig, pages, regions } = playable
  const sizes = [...pages.map(({ size }) => size), ...[...regions.values()].map(({ original }) => original)]
  const pixelBytes = sizes.reduce((sum, size) => sum + (size ? size.width * size.height * 4 : 0), 0)
  if (rig.space === '2d' && pixelBytes > LIMITS.fileBytes) throw new FileError(file.name, OVER_LIMIT.fileBytes)

  const finder = new FileFinder(file.neighbours)
  const found = new Map<Id, Image>()
  const warnings: string[] = []
  for (const page of pages) {
    const bytes = page.bytes ?? (await finder.find(page.name, IMAGE_EXTENSIONS))?.bytes
    if (!bytes) warnings.push(`The page "${page.name}" of "${file.name}" was not found. Put it beside that file.`)
    try {
      for (const image of bytes ? await imagesOn(page, bytes, playable) : []) found.set(image.id, image)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      warnings.push(`A page was skipped. ${error.message}`)
    }
  }
  return { rig: withImages(rig, found), warnings }
}

async function imagesOn(page: Page, bytes: Uint8Array, { rig, pages, regions }: Playable): Promise<Image[]> {
  const own = [...regions].filter(([, region]) => pages[region.page] === page)
  if (rig.space === '3d') {
    const whole = await readImageFile(page.name, bytes.slice())
    return own.map(([id]) => ({ ...byId(rig.images, id), ...whole }))
  }
  const pixels = await readPixels(page.name, bytes)
  if (page.isPremultiplied) undoPremultiplying(pixels)
  return own.map(([id, region]) => ({
    ...byId(rig.images, id),
    ...encodePng(unpackRegion({ ...region, name: '', place: '', page }, pixels, page.size ?? pixels)),
  }))
}

/** What showed one of the other images shows nothing. */
function withImages(rig: Rig, found: ReadonlyMap<Id, Image>): Rig {
  const attachments = rig.attachments.map((attachment) => {
    const sprite = spriteOf(attachment)
    const images = sprite?.images.map((id) => (id !== null && found.has(id) ? id : null))
    return sprite && images ? { ...attachment, sprite: { ...sprite, images } } : attachment
  })
  const materials = rig.materials.map((material) => ({
    ...material,
    maps: Object.fromEntries(Object.entries(material.maps).filter(([, { image }]) => found.has(image))),
  }))
  return { ...rig, attachments, materials, images: rig.images.flatMap(({ id }) => found.get(id) ?? []) }
}
