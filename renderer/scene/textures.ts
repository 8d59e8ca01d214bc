import * as THREE from 'three'
import type { Image, Texture, Wrap } from '../../shared/rig/material.ts'

const WRAPS: Record<Wrap, THREE.Wrapping> = {
  repeat: THREE.RepeatWrapping,
  clamp: THREE.ClampToEdgeWrapping,
  mirror: THREE.MirroredRepeatWrapping,
}

export interface Sampling extends Omit<Texture, 'image'> {
  /** Whether the pixels are colours that lighting must see as linear. */
  readonly srgb: boolean
}

export interface TextureListeners {
  onLoad(): void
  onError(image: Image): void
}

export interface TextureSource {
  /** Null until the image is decoded. */
  get(image: Image, sampling: Sampling): THREE.Texture | null
}

interface Entry {
  bitmap: ImageBitmap | undefined
  isDamaged?: boolean
  readonly textures: Map<string, THREE.Texture>
}

/** Decodes each image once, in the background. */
export class Textures implements TextureSource {
  private readonly entries = new Map<Uint8Array, Entry>()

  constructor(
    private readonly listeners: TextureListeners,
    private readonly premultiplies: boolean,
  ) {}

  get(image: Image, sampling: Sampling): THREE.Texture | null {
    const { bitmap, textures } = this.entries.get(image.bytes) ?? this.load(image)
    if (!bitmap) return null
    const key = samplingKey(sampling)
    const texture = textures.get(key) ?? createTexture(bitmap, sampling)
    textures.set(key, texture)
    return texture
  }

  get isDecoding(): boolean {
    return [...this.entries.values()].some(({ bitmap, isDamaged }) => !bitmap && !isDamaged)
  }

  prepare(image: Image): void {
    if (!this.entries.has(image.bytes)) this.load(image)
  }

  bitmapOf(image: Image): ImageBitmap | undefined {
    return this.entries.get(image.bytes)?.bitmap
  }

  /** Frees every image but these. */
  keepOnly(images: readonly Image[]): void {
    const kept = new Set(images.map((image) => image.bytes))
    for (const [bytes, { bitmap, textures }] of this.entries) {
      if (kept.has(bytes)) continue
      for (const texture of textures.values()) texture.dispose()
      bitmap?.close()
      this.entries.delete(bytes)
    }
  }

  private load(image: Image): Entry {
    const entry: Entry = { bitmap: undefined, textures: new Map() }
    this.entries.set(image.bytes, entry)
    const blob = new Blob([image.bytes as Uint8Array<ArrayBuffer>], { type: `image/${image.format}` })
    createImageBitmap(blob, {
      premultiplyAlpha: this.premultiplies ? 'premultiply' : 'none',
      colorSpaceConversion: 'none',
    }).then(
      (bitmap) => {
        entry.bitmap = bitmap
        this.listeners.onLoad()
      },
      () => {
        entry.isDamaged = true
        this.listeners.onError(image)
      },
    )
    return entry
  }
}

export function samplingKey({ wrapU, wrapV, pixelated, srgb, transform }: Sampling): string {
  return JSON.stringify([wrapU, wrapV, pixelated, srgb, transform])
}

export function createTexture(
  bitmap: ImageBitmap,
  { wrapU, wrapV, pixelated, srgb, transform }: Sampling,
): THREE.Texture {
  const texture = new THREE.Texture(bitmap)
  texture.flipY = false
  texture.wrapS = WRAPS[wrapU]
  texture.wrapT = WRAPS[wrapV]
  texture.magFilter = pixelated ? THREE.NearestFilter : THREE.LinearFilter
  texture.colorSpace = srgb ? THREE.SRGBColorSpace : THREE.NoColorSpace
  if (transform) {
    const { offset, rotation, scale } = transform
    texture.matrixAutoUpdate = false
    texture.matrix.makeScale(...scale).premultiply(new THREE.Matrix3().makeRotation(-rotation))
    texture.matrix.premultiply(new THREE.Matrix3().makeTranslation(...offset))
  }
  texture.needsUpdate = true
  return texture
}
