import { UserError } from '../../base/errors.ts'
import { stemOf } from '../../base/paths.ts'
import { uniqueName } from '../../base/words.ts'
import type { BuiltSurface } from '../../geometry/surface.ts'
import { IMAGE_EXTENSIONS, readImageFile, readPixels } from '../../image/image-file.ts'
import type { Pixels } from '../../image/pixels.ts'
import type { MeshPart } from '../../rig/attachment.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { PLAIN_MATERIAL, type Image, type Material, type Texture } from '../../rig/material.ts'
import { namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { FileSource } from '../files.ts'
import { FileFinder } from '../find-file.ts'
import { locateTextures } from '../mqo/locate-textures.ts'
import { plainSketch, type MapSketch, type MaterialSketch } from './material-sketch.ts'

const PAINTED: MaterialSketch = { ...plainSketch('vertex colours'), color: [1, 1, 1] }

/** Makes materials of the sketches that surfaces use, and then finds their images. */
export class MaterialBuilder {
  private readonly used = new Map<MaterialSketch, { id: Id; vertexColors: boolean }>()

  constructor(
    private readonly ids: IdSource,
    private readonly warnings: Set<string>,
  ) {}

  /** The surface's material numbers are positions in `sketches`. */
  partsOf({ surface, runs }: BuiltSurface, sketches: readonly MaterialSketch[]): MeshPart[] {
    const isPainted = surface.colors?.some((value) => value < 255) ?? false
    return runs.map(({ material, triangleCount }) => {
      if (material < 0 && !isPainted) return { material: null, triangleCount }
      const sketch = material < 0 ? PAINTED : sketches[material]
      const use = this.used.get(sketch) ?? { id: this.ids.take('material'), vertexColors: false }
      // Under an image, vertex colours are mostly masks for a game's shader.
      use.vertexColors ||= isPainted && !sketch.maps.color
      this.used.set(sketch, use)
      return { material: use.id, triangleCount }
    })
  }

  /** `rig` has no materials yet, and its `nextId` is past those that `partsOf` gave out. */
  async addTo(rig: Rig, source: FileSource): Promise<Rig> {
    const names = new Set<string>()
    const bare = [...this.used].map(([{ name: wanted, color, opacity, metallic, roughness, maps }, use]): Material => {
      const name = uniqueName(wanted || 'material', names)
      names.add(name)
      // The colour image named again as the opacity means its own alpha, not its brightness.
      const hasOwnOpacity = maps.opacity && maps.opacity.path !== maps.color?.path
      return {
        ...PLAIN_MATERIAL,
        ...use,
        name,
        color: [...color, opacity],
        metallic,
        roughness,
        alphaMode: opacity < 1 ? 'blend' : 'opaque',
        missing: {
          ...(maps.color && { color: maps.color.path }),
          ...(hasOwnOpacity && { opacity: maps.opacity?.path }),
        },
      }
    })
    const located = await locateTextures({ ...rig, materials: bare }, source)
    for (const warning of located.warnings) this.warnings.add(warning)

    const loader = new ImageLoader(located.rig, source, this.warnings)
    const materials: Material[] = []
    for (const sketch of this.used.keys()) {
      materials.push(await withOtherMaps(located.rig.materials[materials.length], sketch, loader))
    }
    return { ...located.rig, materials, images: loader.images, nextId: loader.ids.next }
  }
}

async function withOtherMaps(material: Material, sketch: MaterialSketch, loader: ImageLoader): Promise<Material> {
  const { maps } = sketch
  const main = maps.color ?? maps.opacity
  const color = material.maps.color && main && { ...material.maps.color, wrapU: main.wrapU, wrapV: main.wrapV }
  const emissive = await loader.load(maps.emissive)
  const normal = await loader.load(maps.normal ?? maps.bump, !maps.normal)
  return {
    ...material,
    // Without its image, a glow would cover the whole surface.
    emissive: maps.emissive && !emissive ? [0, 0, 0] : sketch.emissive,
    maps: { ...(color && { color }), ...(emissive && { emissive }), ...(normal && { normal }) },
  }
}

class ImageLoader {
  readonly images: Image[]
  readonly ids: IdSource
  private readonly finder: FileFinder
  private readonly loaded = new Map<string, Id | undefined>()

  constructor(
    rig: Rig,
    source: FileSource,
    private readonly warnings: Set<string>,
  ) {
    this.images = [...rig.images]
    this.ids = new IdSource(rig.nextId)
    this.finder = new FileFinder(source)
  }

  async load(map: MapSketch | undefined, mayBeHeights: boolean = false): Promise<Texture | undefined> {
    if (!map) return undefined
    if (!this.loaded.has(map.path)) this.loaded.set(map.path, await this.add(map.path, mayBeHeights))
    const image = this.loaded.get(map.path)
    return image === undefined ? undefined : { image, wrapU: map.wrapU, wrapV: map.wrapV, pixelated: false }
  }

  private async add(path: string, mayBeHeights: boolean): Promise<Id | undefined> {
    const file = await this.finder.find(path, IMAGE_EXTENSIONS)
    try {
      if (!file) this.warnings.add(`The image "${path}" was not found. Put it beside the model, and open that again.`)
      else if (mayBeHeights && !holdsNormals(await readPixels(file.path, file.bytes))) {
        this.warnings.add(`The bump map "${path}" is not used. Convert it to a normal map.`)
      } else {
        const name = uniqueName(stemOf(file.path), new Set(namesOf(this.images)))
        const image = { ...(await readImageFile(file.path, file.bytes)), id: this.ids.take('image'), name }
        this.images.push(image)
        return image.id
      }
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      this.warnings.add(`An image was skipped. ${error.message}`)
    }
    return undefined
  }
}

/** A normal map is mostly blue, and a height map is grey. */
function holdsNormals({ data }: Pixels): boolean {
  let excess = 0
  for (let at = 0; at < data.length; at += 4) excess += data[at + 2] - (data[at] + data[at + 1]) / 2
  return excess / (data.length / 4) > 32
}
