import { FileError } from '../../../base/errors.ts'
import { decodeImage, encodePng } from '../../../image/image-file.ts'
import type { Pixels } from '../../../image/pixels.ts'
import type { Id } from '../../../rig/id.ts'
import { PLAIN_MATERIAL, type Image, type MapRole, type Material, type Texture } from '../../../rig/material.ts'
import { toSrgb } from '../linear-color.ts'
import { readLook, type Look } from './look.ts'
import { uniqueNames, type Reading } from './reading.ts'
import { bakeMetallic, type SpecularGlossiness } from './specular-glossiness.ts'
import { uvSetOfInfo, type Textures } from './textures.ts'

/** Stands for the material of primitives that have colours and no material. */
const UNNAMED = -1

/** Converts materials as surfaces ask for them, so those that nothing shows stay out of the rig. */
export class Materials {
  private readonly names: readonly string[]
  private readonly looks: (Look | undefined)[] = []
  private readonly converted = new Map<number, Material>()
  private readonly baked = new Map<string, readonly Image[]>()

  constructor(
    private readonly reading: Reading,
    private readonly textures: Textures,
  ) {
    this.names = uniqueNames(reading.json.materials.map(({ name }, index) => name || `material ${index}`))
  }

  /** The materials in the file's order, and the images that they show. */
  finish(): { materials: Material[]; images: Image[] } {
    const materials = [...this.converted].sort(([a], [b]) => a - b).map(([, material]) => material)
    const shown = new Set(materials.flatMap(({ maps }) => Object.values(maps).map(({ image }) => image)))
    const images = this.textures.images.filter(({ id }) => shown.has(id))
    const names = uniqueNames(images.map(({ name }) => name))
    return { materials, images: images.map((image, at) => ({ ...image, name: names[at] })) }
  }

  /** A surface keeps one set of UVs: that of the colour map, or else of the first map. */
  uvSetOf(index: number | undefined, from: string): number {
    const [first] = index === undefined ? [] : [...this.lookOf(index, from).infos.values()].map(uvSetOfInfo)
    return first || 0
  }

  async use(index: number | undefined, hasColors: boolean): Promise<Id | null> {
    if (index === undefined && !hasColors) return null
    const material = this.converted.get(index ?? UNNAMED) ?? (await this.convert(index))
    this.converted.set(index ?? UNNAMED, hasColors ? { ...material, vertexColors: true } : material)
    return material.id
  }

  private lookOf(index: number, from: string): Look {
    const json = this.reading.get('materials', index, from)
    return (this.looks[index] ??= readLook(this.reading, json, this.names[index], `materials[${index}]`))
  }

  private async convert(index: number | undefined): Promise<Material> {
    const { reading } = this
    const id = reading.ids.take('material')
    if (index === undefined) return { ...PLAIN_MATERIAL, id, name: 'vertex colours', color: [1, 1, 1, 1] }
    const [name, place] = [this.names[index], `materials[${index}]`]
    const { values, infos, glossy } = this.lookOf(index, place)
    const maps: Partial<Record<MapRole, Texture>> = {}
    const images: Partial<Record<MapRole, Image>> = {}
    let missing: Material['missing'] = {}
    for (const [role, info] of infos) {
      if (uvSetOfInfo(info) !== this.uvSetOf(index, place)) {
        reading.warn(`Sinew keeps one set of UVs, so the ${role} map of %, which lies on another, was left out.`, name)
        continue
      }
      const found = await this.textures.read(info, name, place)
      if (found.texture) [maps[role], images[role]] = [found.texture, found.image]
      if (role === 'color' && found.missing) missing = { color: found.missing }
    }
    const material = { id, name, ...values, vertexColors: false, maps, missing }
    if (!glossy) return material
    reading.warn('The specular-glossiness materials % were converted to metallic-roughness.', name)
    return infos.has('metallicRoughness') ? this.withBakedMaps(material, glossy, images, place) : material
  }

  private withBakedMaps(
    material: Material,
    glossy: SpecularGlossiness,
    images: Partial<Record<MapRole, Image>>,
    place: string,
  ): Material {
    const { metallicRoughness: shine, ...maps } = material.maps
    const baked = images.metallicRoughness && this.bake(glossy, images.color, images.metallicRoughness, place)
    // Without their map, the specular factors would make a mirror of the surface.
    if (!baked || !shine) {
      return {
        ...material,
        color: [...toSrgb(glossy.diffuse), glossy.diffuse[3]],
        metallic: 0,
        roughness: PLAIN_MATERIAL.roughness,
        maps,
      }
    }
    const [color, metallicRoughness] = [
      { ...(maps.color ?? shine), image: baked[0].id },
      { ...shine, image: baked[1].id },
    ]
    return { ...material, color: [1, 1, 1, 1], metallic: 1, roughness: 1, maps: { ...maps, color, metallicRoughness } }
  }

  /** The colour image and the metallic-roughness image. Undefined when a source is damaged. */
  private bake(
    glossy: SpecularGlossiness,
    diffuse: Image | undefined,
    shine: Image,
    place: string,
  ): readonly Image[] | undefined {
    const key = JSON.stringify([glossy, diffuse?.id, shine.id])
    if (this.baked.has(key)) return this.baked.get(key)
    // Only the packed results are kept, at about a byte a pixel.
    this.reading.spend(
      2 * Math.max(diffuse?.width ?? 0, shine.width) * Math.max(diffuse?.height ?? 0, shine.height),
      place,
    )
    const decode = ({ name, bytes }: Image): Pixels => decodeImage(name, bytes)
    try {
      const { color, metallicRoughness } = bakeMetallic(glossy, diffuse && decode(diffuse), decode(shine))
      const names = [diffuse?.name ?? `${shine.name} colour`, shine.name]
      this.baked.set(
        key,
        [color, metallicRoughness].map((pixels, at) => this.textures.add(names[at], encodePng(pixels))),
      )
    } catch (error) {
      if (!(error instanceof FileError)) throw error
      this.reading.warn(`An image was skipped. ${error.message}`)
    }
    return this.baked.get(key)
  }
}
