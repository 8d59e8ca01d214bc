import { pathParts } from '../../base/paths.ts'
import { clamp } from '../../math/scalar.ts'
import { ONE, scale, ZERO } from '../../math/vec3.ts'
import { colorFrom, plainSketch, roughnessFromExponent } from '../obj/material-sketch.ts'
import type { MapSketch, MaterialSketch, SketchRole } from '../obj/material-sketch.ts'
import { childOf, textIn } from './records.ts'
import { membersOf, type FbxObject, type Scene } from './scene.ts'

/** By the end of the property that a texture drives: the standard ones, then Maya's and 3ds Max's newer materials. */
const ROLES: readonly (readonly [SketchRole, RegExp])[] = [
  ['color', /(^|\|)(DiffuseColor|baseColor|TEX_color_map|base_color_map)$/],
  ['opacity', /(^|\|)(TransparentColor|TransparencyFactor|opacity|opacity_map|cutout_map)$/],
  ['emissive', /(^|\|)(EmissiveColor|emissionColor|TEX_emissive_map|emit_color_map)$/],
  ['normal', /(^|\|)(NormalMap|TEX_normal_map|norm_map)$/],
  ['bump', /(^|\|)(Bump|normalCamera|bump_map)$/],
]

export interface FbxMaterial extends MaterialSketch {
  /** The UV set that its colour image asks for. */
  readonly uvSet: string
}

export class MaterialReader {
  /** The images within the file, by the paths that the sketches give them. */
  readonly embedded = new Map<string, Uint8Array>()
  /** The properties whose textures a rig has no place for. */
  readonly unusedMaps = new Set<string>()
  private readonly read = new Map<FbxObject, FbxMaterial>()

  constructor(private readonly scene: Scene) {
    // Of several videos with one path, only one holds the content.
    for (const video of scene.all('Video')) {
      const pieces = childOf(video.record, 'Content')?.values.filter((value) => value instanceof Uint8Array) ?? []
      const content = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0))
      pieces.reduce((at, piece) => (content.set(piece, at), at + piece.length), 0)
      if (content.length > 0) this.embedded.set(embeddedPath(video), content)
    }
  }

  /** In the order that a mesh's faces number them. */
  materialsOf(model: FbxObject): FbxMaterial[] {
    return membersOf(model, 'Material').map((material) => {
      const sketch = this.read.get(material) ?? this.sketchOf(material)
      this.read.set(material, sketch)
      return sketch
    })
  }

  private sketchOf(material: FbxObject): FbxMaterial {
    const { properties, name } = material
    const { isFromBlender } = this.scene
    const maps: Partial<Record<SketchRole, MapSketch>> = {}
    let uvSet = ''
    for (const { object, property } of material.members) {
      // Of the layers of a layered texture, or the inputs of a shader node, the first is taken.
      const texture = [object, ...membersOf(object, 'Texture')].find(
        (other) => other.kind === 'Texture' && this.pathOf(other),
      )
      const role = ROLES.find(([, pattern]) => pattern.test(property))?.[0]
      if (texture && !role) this.unusedMaps.add(property)
      if (!texture || !role || maps[role]) continue
      maps[role] = this.mapOf(texture)
      if (role === 'color') uvSet = texture.properties.text('UVSet')
    }

    const plain = plainSketch(name)
    const first = (...names: string[]): number | undefined =>
      names.map((other) => properties.number(other)).find((value) => value !== undefined)
    const glow = scale(maps.emissive ? ONE : properties.vector('EmissiveColor', ZERO), first('EmissiveFactor') ?? 1)
    const exponent = /lambert/i.test(textIn(material.record, 'ShadingModel'))
      ? undefined
      : first('ShininessExponent', 'Shininess')
    // Blender stores its roughness and its metalness in Phong's terms.
    const fromExponent = (value: number): number =>
      isFromBlender ? 1 - Math.sqrt(Math.max(0, value)) / 10 : roughnessFromExponent(value)
    const roughness = first('Maya|roughness', 'Maya|specularRoughness', '3dsMax|Parameters|roughness')
    const metallic = first('Maya|metallic', 'Maya|metalness', '3dsMax|Parameters|metalness', '3dsMax|main|metalness')
    return {
      name,
      // An image takes the place of the colour that it is connected to.
      color: maps.color
        ? ONE
        : colorFrom(properties.vector('DiffuseColor', properties.vector('Diffuse', plain.color)), isFromBlender),
      opacity: maps.opacity ? 1 : opacityOf(material),
      emissive: colorFrom(glow, isFromBlender),
      metallic: clamp(
        metallic ?? (isFromBlender && properties.hasOwn('ReflectionFactor') ? (first('ReflectionFactor') ?? 0) : 0),
        0,
        1,
      ),
      roughness: clamp(roughness ?? (exponent === undefined ? plain.roughness : fromExponent(exponent)), 0, 1),
      maps,
      uvSet,
    }
  }

  private mapOf(texture: FbxObject): MapSketch {
    const { properties } = texture
    const [wrapU, wrapV] = ['WrapModeU', 'WrapModeV'].map((name) =>
      properties.number(name) === 1 ? 'clamp' : 'repeat',
    )
    if (properties.vector('Rotation', ZERO).some((angle) => angle !== 0)) {
      this.scene.warnings.add(`The texture "${texture.name}" is turned, but is shown straight. Turn the UVs instead.`)
    }
    const [size, offset] = [properties.vector('Scaling', ONE), properties.vector('Translation', ZERO)]
    return { path: this.pathOf(texture), wrapU, wrapV, scale: size, offset }
  }

  private pathOf(texture: FbxObject): string {
    const holders = [...membersOf(texture, 'Video'), texture]
    const inside = holders.map(embeddedPath).find((path) => this.embedded.has(path))
    return inside ?? holders.map(statedPath).findLast(Boolean) ?? ''
  }
}

function statedPath({ record }: FbxObject): string {
  return textIn(record, 'RelativeFilename') || textIn(record, 'FileName') || textIn(record, 'Filename')
}

function embeddedPath(holder: FbxObject): string {
  return pathParts(statedPath(holder) || holder.name).join('/') || 'image'
}

/** Programs disagree on what the transparency factor and colour mean, but those that write Opacity mean it. */
function opacityOf({ properties }: FbxObject): number {
  const [red, green, blue] = properties.vector('TransparentColor', ZERO)
  const clearness = ((properties.number('TransparencyFactor') ?? 0) * (red + green + blue)) / 3
  const stated = properties.hasOwn('Opacity') ? properties.number('Opacity') : undefined
  return clamp(stated ?? (clearness >= 1 ? 1 : 1 - clearness), 0, 1)
}
