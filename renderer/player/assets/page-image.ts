import * as THREE from 'three'
import { FileError } from '../../../shared/base/errors.ts'
import type { Page } from '../../../shared/formats/runtime/playable.ts'
import type { Space } from '../../../shared/rig/rig.ts'
import { createTexture, samplingKey, type Sampling } from '../../scene/textures.ts'
import type { LoadedFile } from './files.ts'

/** A canvas rounds the colours of fainter pixels too coarsely to judge them, and those of the rest by this much. */
const FAINTEST = 48
const SLACK = 6

/** A decoded page. It keeps its pixels, so that they can be uploaded again after a lost context. */
export class PageImage {
  private readonly textures = new Map<string, THREE.Texture>()
  private sprites: THREE.Texture | undefined

  constructor(
    readonly bitmap: ImageBitmap,
    private readonly page: Page,
  ) {}

  get spriteTexture(): THREE.Texture {
    if (this.sprites) return this.sprites
    const { pixelated = false, mipmaps = false } = this.page
    const texture = this.texture({ wrapU: 'clamp', wrapV: 'clamp', pixelated, srgb: false })
    texture.generateMipmaps = mipmaps
    if (!mipmaps) texture.minFilter = texture.magFilter
    return (this.sprites = texture)
  }

  texture(sampling: Sampling): THREE.Texture {
    const key = samplingKey(sampling)
    const texture = this.textures.get(key) ?? createTexture(this.bitmap, sampling)
    this.textures.set(key, texture)
    return texture
  }

  dispose(): void {
    for (const texture of this.textures.values()) texture.dispose()
    this.bitmap.close()
  }
}

/** 2D art comes out premultiplied, and 3D maps straight. */
export async function decodePage({ name, bytes }: LoadedFile, page: Page, space: Space): Promise<PageImage> {
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>])
  const decode = (premultiplyAlpha: PremultiplyAlpha): Promise<ImageBitmap> =>
    createImageBitmap(blob, { premultiplyAlpha, colorSpaceConversion: 'none' }).catch(() => {
      throw new FileError(name, 'This is not a PNG, JPEG or WebP image, or it is damaged.')
    })
  if (space === '3d' || page.isPremultiplied) return new PageImage(await decode('none'), page)
  const bitmap = await decode('premultiply')
  if (page.isPremultiplied === false || !wasPremultiplied(bitmap)) return new PageImage(bitmap, page)
  bitmap.close()
  return new PageImage(await decode('none'), page)
}

/** In a premultiplied file no colour is brighter than its alpha. Soft edges of straight art nearly always are. */
function wasPremultiplied(bitmap: ImageBitmap): boolean {
  const { width, height } = bitmap
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
  if (!context) return false
  context.drawImage(bitmap, 0, 0)
  const { data } = context.getImageData(0, 0, width, height)
  let hasSoftPixels = false
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]
    if (alpha < FAINTEST || alpha === 255) continue
    if (Math.max(data[at], data[at + 1], data[at + 2]) > alpha + SLACK) return false
    hasSoftPixels = true
  }
  return hasSoftPixels
}
