import { count, listNames } from '../../base/words.ts'
import type { ImageFile } from '../../image/image-file.ts'
import type { Attachment, Sprite } from '../../rig/attachment.ts'
import { IdSource } from '../../rig/id.ts'
import type { Image } from '../../rig/material.ts'
import type { Rig } from '../../rig/rig.ts'
import type { FileSource, RigWithWarnings } from '../files.ts'
import { findArt, type ArtHints } from './find-art.ts'

/** The name of a frame's image in an atlas or a folder. */
export function frameName({ path, sequence }: Sprite, frame: number): string {
  return sequence ? path + String(sequence.start + frame).padStart(sequence.digits, '0') : path
}

/** The names of the images that the rig's sprites lack. */
export function missingArt({ attachments }: Rig): string[] {
  const sprites = attachments.flatMap((attachment) => ('sprite' in attachment ? (attachment.sprite ?? []) : []))
  return [
    ...new Set(sprites.flatMap((sprite) => sprite.images.flatMap((id, frame) => (id ? [] : frameName(sprite, frame))))),
  ]
}

/** Fills the sprites that have no image from an atlas or loose images in `source`. What stays missing is warned of. */
export async function locateSpineArt(rig: Rig, source: FileSource, hints: ArtHints = {}): Promise<RigWithWarnings> {
  const wanted = missingArt(rig)
  if (wanted.length === 0) return { rig, warnings: [] }
  const warnings: string[] = []
  const found = await findArt(wanted, rig.name, source, hints, warnings)
  const missing = wanted.filter((name) => !found.has(name))
  if (missing.length > 0) {
    const advice = hints.atlas
      ? `Choose another atlas than "${hints.atlas.name}", or put its pages beside it.`
      : 'Put the atlas and its pages, or the loose images, beside the skeleton, or locate their folder.'
    warnings.push(`No art was found for ${count(missing.length, 'image')}: ${listNames(missing, 4)}. ${advice}`)
  }
  return { rig: found.size > 0 ? withArt(rig, wanted, found) : rig, warnings }
}

export function withArt(rig: Rig, names: readonly string[], found: ReadonlyMap<string, ImageFile>): Rig {
  const ids = new IdSource(rig.nextId)
  const images = new Map<string, Image>()
  for (const name of names) {
    const file = found.get(name)
    if (file) images.set(name, { id: ids.take('image'), name, ...file })
  }
  const attachments = rig.attachments.map((attachment): Attachment => {
    if (!('sprite' in attachment) || !attachment.sprite) return attachment
    const { sprite } = attachment
    const filled = sprite.images.map((id, frame) => id ?? images.get(frameName(sprite, frame))?.id ?? null)
    const isSame = filled.every((id, frame) => id === sprite.images[frame])
    return isSame ? attachment : { ...attachment, sprite: { ...sprite, images: filled } }
  })
  return { ...rig, attachments, images: [...rig.images, ...images.values()], nextId: ids.next }
}
