// The order of the fields and of the choices here is the format. A change needs a new `VERSION`.

import { LIMITS } from '../../base/limits.ts'
import type { Size } from '../../image/pixels.ts'
import type { Id } from '../../rig/id.ts'
import { FACTORS, MAP_ROLES, MIN_FILTERS, TINTS } from '../../rig/material.ts'
import type { Material, Texture, UvTransform } from '../../rig/material.ts'
import { always, choice, codec, each, mode, newId, number, off, optional, record, ref, rgb } from './codecs.ts'
import { rgba, text, tuple, usually, whole, within, zero } from './codecs.ts'
import type { Page } from './playable.ts'

const wrap = mode(['repeat', 'clamp', 'mirror'])
const pair = tuple<UvTransform['offset']>(2)

const texture = record<Texture>({
  image: ref('image'),
  wrapU: wrap,
  wrapV: wrap,
  pixelated: off,
  minFilter: optional(choice(MIN_FILTERS)),
  transform: optional(record<UvTransform>({ offset: pair, rotation: number, scale: pair })),
  strength: optional(number),
})

export const material = record<Material>({
  id: newId('material'),
  name: text,
  color: rgba,
  emissive: usually([0, 0, 0], rgb),
  metallic: zero,
  roughness: number,
  ...each(['unlit', 'doubleSided', 'vertexColors'], off),
  alphaMode: mode(['opaque', 'mask', 'blend']),
  alphaCutoff: usually(0.5, number),
  maps: record<Material['maps']>(each(MAP_ROLES, optional(texture))),
  factors: optional(record<NonNullable<Material['factors']>>(each(FACTORS, optional(number)))),
  tints: optional(record<NonNullable<Material['tints']>>(each(TINTS, optional(rgb)))),
  missing: always({}),
})

const side = within(1, LIMITS.imageSide, whole)
const pixels = within(0, LIMITS.imageSide, whole)
const size = record<Size>({ width: side, height: side })

export interface StoredPage extends Page {
  readonly size: Size
  readonly isPremultiplied: boolean
  readonly pixelated: boolean
  readonly mipmaps: boolean
}

export const page = record<StoredPage>({
  name: text,
  size,
  ...each(['isPremultiplied', 'pixelated', 'mipmaps'], off),
  bytes: optional(
    codec<Uint8Array>(
      (input) => input.file(),
      (output, bytes) => output.file(bytes),
    ),
  ),
})

/** An image and its place on a page. */
export interface StoredImage {
  readonly id: Id
  readonly name: string
  readonly page: number
  readonly x: number
  readonly y: number
  readonly quarterTurns: number
  /** The whitespace that was stripped from each side. */
  readonly left: number
  readonly bottom: number
  readonly right: number
  readonly top: number
  /** On the page, with that whitespace. Absent when it is the size of the first sprite that shows it, or of the page. */
  readonly original?: Size
  /** Of the image before the atlas scaled it. Absent when it was not scaled. */
  readonly size?: Size
}

const margin = usually(
  0,
  within(
    -LIMITS.imageSide,
    LIMITS.imageSide,
    codec(
      (input) => input.signed(),
      (output, value) => output.signed(value),
    ),
  ),
)

export const image = record<StoredImage>({
  id: newId('image'),
  name: text,
  page: usually(0, whole),
  quarterTurns: mode<number>([0, 1, 2, 3]),
  ...each(['left', 'bottom', 'right', 'top'], margin),
  original: optional(size),
  size: optional(size),
  x: pixels,
  y: pixels,
})
