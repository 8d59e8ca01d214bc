import type { Size } from '../../image/pixels.ts'
import type { Id } from '../../rig/id.ts'
import { findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { spriteOf } from '../../rig/shapes.ts'

/** What the player is given, from whichever file. The browser decodes the pages, and they are drawn as they are. */
export interface Playable {
  /** Its images have `NO_PIXELS` for bytes. */
  readonly rig: Rig
  readonly pages: readonly Page[]
  /** By image. In a 3D rig each image has a page to itself. */
  readonly regions: ReadonlyMap<Id, Region>
  /** By skin, the positions in `pages` that its own attachments need. The default skin's are always needed. */
  readonly skinPages: ReadonlyMap<Id, readonly number[]>
}

/** A PNG, JPEG or WebP image. */
export interface Page {
  /** Its path, relative to the file that names it. An embedded page is named only for messages. */
  readonly name: string
  /** The image file, when it is embedded. */
  readonly bytes?: Uint8Array
  /** The size in which its regions are measured. Undefined for the image's own. */
  readonly size: Size | undefined
  /** Undefined where the file does not say, which leaves it to be told from the pixels. */
  readonly isPremultiplied: boolean | undefined
  /** Magnified without smoothing. 2D only, since a material says this for itself. */
  readonly pixelated?: boolean
  /** Shrunk with mipmaps. 2D only. */
  readonly mipmaps?: boolean
}

/** Where an image lies, in pixels and in the terms of a Spine atlas. */
export interface Region {
  /** A position in `pages`. */
  readonly page: number
  /** The top left corner on the page. */
  readonly x: number
  readonly y: number
  /** What was packed, before it was turned. */
  readonly packed: Size
  /** The size before whitespace was stripped, and how much went at the left and at the bottom. */
  readonly original: Size
  readonly left: number
  readonly bottom: number
  /** Counter-clockwise, as it lies on the page. */
  readonly quarterTurns: number
}

export const NO_PIXELS: Uint8Array = new Uint8Array(0)

/** For an image that has a page to itself. */
export function wholePage(page: number, { width, height }: Size): Region {
  const size = { width, height }
  return { page, x: 0, y: 0, packed: size, original: size, left: 0, bottom: 0, quarterTurns: 0 }
}

export function playableOf(rig: Rig, pages: readonly Page[], regions: ReadonlyMap<Id, Region>): Playable {
  const skinPages = rig.skins.map(({ id, entries }): [Id, number[]] => {
    const images = entries.flatMap(({ attachment }) => imagesOf(rig, attachment))
    const needed = new Set(images.flatMap((image) => (image === null ? [] : (regions.get(image)?.page ?? []))))
    return [id, [...needed].sort((a, b) => a - b)]
  })
  return { rig, pages, regions, skinPages: new Map(skinPages) }
}

function imagesOf(rig: Rig, id: Id): readonly (Id | null)[] {
  const attachment = findById(rig.attachments, id)
  const parts = attachment?.kind === 'mesh' ? attachment.parts : []
  const maps = parts.flatMap(({ material }) => Object.values(findById(rig.materials, material)?.maps ?? {}))
  return [...((attachment && spriteOf(attachment)?.images) ?? []), ...maps.map(({ image }) => image)]
}
