import * as v from 'valibot'
import { fromDataUri } from '../../../base/base64.ts'
import { FileError } from '../../../base/errors.ts'
import { stemOf } from '../../../base/paths.ts'
import { IMAGE_EXTENSIONS, readImageFile, type ImageFile } from '../../../image/image-file.ts'
import { damagedImage } from '../../../image/pixels.ts'
import { MIN_FILTERS, type Image, type Texture, type Wrap } from '../../../rig/material.ts'
import type { FileSource } from '../../files.ts'
import { FileFinder } from '../../find-file.ts'
import { FILTER_CODES, WRAP_CODES } from '../material-extensions.ts'
import type { Accessors } from './accessors.ts'
import { textureInfoSchema } from './json.ts'
import type { Reading } from './reading.ts'
import { localPaths } from './uris.ts'

export type TextureInfo = v.InferOutput<typeof textureInfoSchema>

/** Neither is there for an image that is damaged. */
interface Loaded {
  readonly image?: Image
  /** The path of a file that was not found. */
  readonly missing?: string
}

const WRAPS: readonly Wrap[] = ['repeat', 'clamp', 'mirror']

export function parseTextureInfo(reading: Reading, value: unknown, place: string): TextureInfo | undefined {
  if (value === undefined || value === null) return undefined
  const parsed = v.safeParse(textureInfoSchema, value)
  return parsed.success ? parsed.output : reading.fail(place, 'It refers to a texture in a way that cannot be right.')
}

export function uvSetOfInfo({ texCoord, extensions }: TextureInfo): number {
  return extensions?.KHR_texture_transform?.texCoord ?? texCoord
}

/** Loads each image when a material first needs it. A model is still of use without one. */
export class Textures {
  readonly images: Image[] = []
  private readonly loaded = new Map<number | string, Loaded>()
  private readonly finder: FileFinder

  constructor(
    private readonly reading: Reading,
    private readonly accessors: Accessors,
    neighbours: FileSource,
  ) {
    this.finder = new FileFinder(neighbours)
  }

  add(name: string, file: ImageFile): Image {
    const image = { id: this.reading.ids.take('image'), name, ...file }
    this.images.push(image)
    return image
  }

  /** `owner` is the material's name, and `from` its place. */
  async read(info: TextureInfo, owner: string, from: string): Promise<Loaded & { texture?: Texture }> {
    const { reading } = this
    const place = `textures[${info.index}]`
    const { name, source, sampler, extensions } = reading.get('textures', info.index, from)
    const index = source ?? ('EXT_texture_webp' in extensions ? extensions.EXT_texture_webp.source : undefined)
    if (index === undefined) {
      const kind =
        'KHR_texture_basisu' in extensions
          ? 'are KTX2 files, which Sinew cannot read'
          : 'are not in a format that Sinew reads'
      reading.warn(`Images of % ${kind}. Export the model with PNG, JPEG or WebP images.`, owner)
      return {}
    }
    const key = reading.get('images', index, place).uri ?? index
    const loaded = this.loaded.get(key) ?? (await this.load(index, name))
    this.loaded.set(key, loaded)
    if (!loaded.image) return loaded

    const codes = sampler === undefined ? {} : reading.get('samplers', sampler, place)
    const wrapOf = (code: unknown): Wrap => WRAPS.find((wrap) => WRAP_CODES[wrap] === code) ?? 'repeat'
    const minFilter = MIN_FILTERS.find((filter) => FILTER_CODES[filter] === codes.minFilter)
    const strength = reading.number(info.scale ?? info.strength, 1, owner)
    const transform = info.extensions?.KHR_texture_transform
    const texture: Texture = {
      image: loaded.image.id,
      wrapU: wrapOf(codes.wrapS),
      wrapV: wrapOf(codes.wrapT),
      pixelated: codes.magFilter === FILTER_CODES.nearest,
      ...(minFilter && minFilter !== 'linearMipmapLinear' && { minFilter }),
      ...(transform && {
        transform: {
          offset: reading.numbers<[number, number]>(transform.offset, [0, 0], owner),
          rotation: reading.number(transform.rotation, 0, owner),
          scale: reading.numbers<[number, number]>(transform.scale, [1, 1], owner),
        },
      }),
      ...(strength !== 1 && { strength }),
    }
    return { ...loaded, texture }
  }

  private async load(index: number, textureName: string): Promise<Loaded> {
    const { reading } = this
    const { name, uri, bufferView } = reading.json.images[index]
    const place = `images[${index}]`
    if (uri === undefined || /^data:/i.test(uri)) {
      const bytes = bufferView === undefined ? fromDataUri(uri ?? '') : this.accessors.bytesOfView(bufferView, place)
      const title = name || textureName || `image ${index}`
      return this.decode(title, title, bytes, place)
    }
    const paths = localPaths(uri)
    for (const { path } of paths) {
      const file = await this.finder.find(path, IMAGE_EXTENSIONS)
      if (file) return this.decode(name || stemOf(file.path), file.path, file.bytes, place)
    }
    const [{ path, ledOutside }] = paths
    const problem = ledOutside ? "lies outside the model's folder, where Sinew does not look" : 'was not found'
    reading.warn(`The image "${ledOutside ? uri : path}" ${problem}. Put it beside the model, or locate its folder.`)
    return { missing: path }
  }

  private async decode(name: string, fileName: string, bytes: Uint8Array | undefined, place: string): Promise<Loaded> {
    this.reading.spend(bytes?.length ?? 0, place)
    try {
      if (!bytes) throw damagedImage(fileName)
      // A copy, so that the rig does not keep the whole file alive.
      return { image: this.add(name, await readImageFile(fileName, new Uint8Array(bytes))) }
    } catch (error) {
      if (!(error instanceof FileError)) throw error
      this.reading.warn(`An image was skipped. ${error.message}`)
      return {}
    }
  }
}
