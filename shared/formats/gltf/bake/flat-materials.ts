import { bleedColors } from '../../../image/alpha.ts'
import { decodeImage, encodePng, mayHaveAlpha } from '../../../image/image-file.ts'
import type { Pixels } from '../../../image/pixels.ts'
import type { Id } from '../../../rig/id.ts'
import { PLAIN_MATERIAL, type Image, type Material } from '../../../rig/material.ts'
import { findById } from '../../../rig/queries.ts'
import type { Rig } from '../../../rig/rig.ts'
import type { BlendMode } from '../../../rig/slot.ts'
import type { Look } from './looks.ts'

/** Enough for three levels of mipmaps. */
const BLEED_PIXELS = 8

/** An unlit material for each image, blend mode and tint that a look needs. */
export class FlatMaterials {
  readonly materials = new Map<string, Material>()
  readonly images = new Map<string, Image>()

  constructor(private readonly rig: Rig) {}

  idFor({ slot: { blend }, sprite, frame, tint }: Look): Id {
    const image = findById(this.rig.images, sprite.images[frame] ?? null)
    const id = ['material', image?.id ?? sprite.path, blend, tint].join()
    if (this.materials.has(id)) return id
    const sampling = { wrapU: 'clamp', wrapV: 'clamp', pixelated: false } as const
    this.materials.set(id, {
      ...PLAIN_MATERIAL,
      id,
      name: image?.name ?? sprite.path,
      color: tint,
      roughness: 1,
      unlit: true,
      // A mirrored bone turns its triangles over.
      doubleSided: true,
      alphaMode: 'blend',
      maps: image ? { color: { ...sampling, image: this.imageFor(image, blend) } } : {},
      missing: image ? {} : { color: sprite.path },
    })
    return id
  }

  private imageFor(image: Image, blend: BlendMode): Id {
    const id = `${image.id} ${blend}`
    if (!this.images.has(id)) this.images.set(id, { ...forPlainBlending(image, blend), id })
    return id
  }
}

/** Engines filter straight alpha, so the colour of clear pixels would show as a fringe. */
function forPlainBlending(image: Image, blend: BlendMode): Image {
  if (blend === 'normal' && !mayHaveAlpha(image)) return image
  const pixels = decodeImage(image.name, image.bytes)
  if (blend !== 'normal') imitate(pixels, blend)
  bleedColors(pixels, BLEED_PIXELS)
  return { ...image, ...encodePng(pixels) }
}

/** Plain blending then gives what the mode does over black, or for `multiply` over white. What has no effect is clear. */
function imitate({ data }: Pixels, blend: BlendMode): void {
  const neutral = blend === 'multiply' ? 255 : 0
  for (let at = 0; at < data.length; at += 4) {
    const effect = Math.max(
      Math.abs(data[at] - neutral),
      Math.abs(data[at + 1] - neutral),
      Math.abs(data[at + 2] - neutral),
    )
    for (let channel = at; channel < at + 3; channel++) {
      data[channel] = effect === 0 ? 255 - neutral : Math.round(neutral + ((data[channel] - neutral) * 255) / effect)
    }
    data[at + 3] = Math.round((data[at + 3] * effect) / 255)
  }
}
