import type { SkinnedSlot } from '../../shared/pose/poser.ts'
import type { Image } from '../../shared/rig/material.ts'
import { findById } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { shapeOf, spriteOf } from '../../shared/rig/shapes.ts'
import { SpriteBuffer, type Art, type Recolor } from './sprite-buffer.ts'
import type { Sampling, Textures } from './textures.ts'

export type { Recolor } from './sprite-buffer.ts'

const SAMPLING: Sampling = { wrapU: 'clamp', wrapV: 'clamp', pixelated: false, srgb: false }

export function imageOf(rig: Rig, { attachment, frame }: SkinnedSlot): Image | undefined {
  return findById(rig.images, spriteOf(attachment)?.images[frame] ?? null)
}

/** Draws one 2D rig whose images are each a texture of their own. */
export class SpriteBatch extends SpriteBuffer {
  /** Multiplies every slot's alpha. */
  opacity = 1

  constructor(private readonly textures: Textures) {
    super()
  }

  show(rig: Rig, slots: readonly SkinnedSlot[], recolor?: Recolor): void {
    this.tint[3] = this.opacity
    this.begin()
    this.addSlots(slots, { artOf: (drawn) => this.artOf(rig, drawn) }, recolor)
    this.end()
  }

  private artOf(rig: Rig, drawn: SkinnedSlot): Art | undefined {
    const surface = shapeOf(rig, drawn.attachment)?.surface
    const image = imageOf(rig, drawn)
    const texture = image ? this.textures.get(image, SAMPLING) : null
    if (!surface || (image && !texture)) return undefined
    const { wedgeVertices, triangles, uvs } = surface
    return { texture, wedgeVertices, triangles, uvs, crop: null }
  }
}
