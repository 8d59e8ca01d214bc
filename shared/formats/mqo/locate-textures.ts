import { UserError } from '../../base/errors.ts'
import { stemOf } from '../../base/paths.ts'
import { uniqueName } from '../../base/words.ts'
import {
  encodePng,
  IMAGE_EXTENSIONS,
  mayHaveAlpha,
  readImageFile,
  readPixels,
  type ImageFile,
} from '../../image/image-file.ts'
import { transparencyOf, withOpacityMap, type Pixels, type Transparency } from '../../image/pixels.ts'
import { IdSource } from '../../rig/id.ts'
import type { Image, Material, Texture } from '../../rig/material.ts'
import { findById, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { FileSource, RigWithWarnings } from '../files.ts'
import { FileFinder } from '../find-file.ts'

/** Looks in `source` for the images that materials list as missing. Each one that stays missing gets a warning. */
export async function locateTextures(rig: Rig, source: FileSource): Promise<RigWithWarnings> {
  const locator = new TextureLocator(rig, source)
  const materials: Material[] = []
  for (const material of rig.materials) materials.push(await locator.fill(material))
  const warnings = [...locator.warnings]
  if (materials.every((material, at) => material === rig.materials[at])) return { rig, warnings }

  const [before, after] = [rig.materials, materials].map(
    (list) => new Set(list.flatMap(({ maps }) => Object.values(maps).map(({ image }) => image))),
  )
  const kept = rig.images.filter(({ id }) => after.has(id) || !before.has(id))
  return { rig: { ...rig, materials, images: [...kept, ...locator.added], nextId: locator.ids.next }, warnings }
}

interface Picture extends ImageFile {
  readonly name: string
}

class TextureLocator {
  readonly added: Image[] = []
  readonly warnings = new Set<string>()
  readonly ids: IdSource
  private readonly finder: FileFinder
  private readonly names: Set<string>
  /** By the path as written, and by the path found: several spellings may lead to one file. */
  private readonly written = new Map<string, Picture | undefined>()
  private readonly found = new Map<string, Picture>()
  /** By the colour picture and then the opacity map, so that materials share their images. */
  private readonly made = new Map<Picture | undefined, Map<Picture | undefined, [Image, Transparency]>>()

  constructor(
    private readonly rig: Rig,
    source: FileSource,
  ) {
    this.ids = new IdSource(rig.nextId)
    this.finder = new FileFinder(source)
    this.names = new Set(namesOf(rig.images))
  }

  async fill(material: Material): Promise<Material> {
    const { missing, maps } = material
    const color = await this.load(missing.color)
    const opacity = await this.load(missing.opacity)
    if (!color && !opacity) return material
    // An image from an earlier search is the half that was found then: the colour, or the opacity on white.
    const earlier = findById(this.rig.images, maps.color?.image ?? null)
    const made = await this.attempt(() => this.combine(color ?? earlier, opacity ?? earlier))
    if (!made) return material

    const [image, transparency] = made
    const texture: Texture = { wrapU: 'repeat', wrapV: 'repeat', pixelated: false, ...maps.color, image: image.id }
    // In Metasequoia an image tints the glow too.
    const glows = material.emissive.some((value) => value > 0) && maps.emissive?.image === maps.color?.image
    return {
      ...material,
      maps: { ...maps, color: texture, ...(glows && { emissive: texture }) },
      alphaMode: material.alphaMode === 'opaque' ? transparency : material.alphaMode,
      missing: {
        ...(!color && missing.color !== undefined && { color: missing.color }),
        ...(!opacity && missing.opacity !== undefined && { opacity: missing.opacity }),
      },
    }
  }

  private async load(path: string | undefined): Promise<Picture | undefined> {
    if (path === undefined) return undefined
    if (this.written.has(path)) return this.written.get(path)
    const file = await this.finder.find(path, IMAGE_EXTENSIONS)
    if (!file) this.warnings.add(`The image "${path}" was not found. Put it beside the model, or locate its folder.`)
    const picture =
      file &&
      (this.found.get(file.path) ??
        (await this.attempt(async () => ({
          ...(await readImageFile(file.path, file.bytes)),
          name: stemOf(file.path),
        }))))
    if (file && picture) this.found.set(file.path, picture)
    this.written.set(path, picture)
    return picture
  }

  private async combine(
    color: Picture | undefined,
    opacity: Picture | undefined,
  ): Promise<[Image, Transparency] | undefined> {
    const byOpacity = this.made.get(color) ?? new Map<Picture | undefined, [Image, Transparency]>()
    const main = color ?? opacity
    if (!main || byOpacity.has(opacity)) return byOpacity.get(opacity)
    const decode = ({ name, format, bytes }: Picture): Promise<Pixels> => readPixels(`${name}.${format}`, bytes)
    const merged = opacity && withOpacityMap(color && (await decode(color)), await decode(opacity))
    const pixels = merged ?? (mayHaveAlpha(main) ? await decode(main) : undefined)
    const { format, bytes, width, height } = merged ? encodePng(merged) : main
    const name = uniqueName(main.name, this.names)
    const image = { id: this.ids.take('image'), name, format, bytes, width, height }
    this.names.add(name)
    this.added.push(image)
    this.made.set(color, byOpacity.set(opacity, [image, pixels ? transparencyOf(pixels) : 'opaque']))
    return byOpacity.get(opacity)
  }

  /** A model is still of use without an image. */
  private async attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work()
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      this.warnings.add(`An image was skipped. ${error.message}`)
      return undefined
    }
  }
}
