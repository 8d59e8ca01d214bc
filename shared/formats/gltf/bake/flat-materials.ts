import { decodeImage, encodePng } from '../../../image/image-file.ts'
import type { Id } from '../../../rig/id.ts'
import { PLAIN_MATERIAL, type Image, type Material } from '../../../rig/material.ts'
import { findById } from '../../../rig/queries.ts'
import type { Rig } from '../../../rig/rig.ts'
import type { BlendMode } from '../../../rig/slot.ts'
import type { Look } from './looks.ts'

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
    if (!this.images.has(id)) this.images.set(id, { ...(blend === 'normal' ? image : imitating(image, blend)), id })
    return id
  }
}

/**
 * An image whose plain blending gives the same as the blend mode does over black, or for `multiply` over white. What
 * would have had no effect becomes clear.
 */
function imitating(image: Image, blend: BlendMode): Image {
  const pixels = decodeImage(image.name, image.bytes)
  const { data } = pixels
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
  return { ...image, ...encodePng(pixels) }
}
