import * as THREE from 'three'
import type { Rgb, Rgba } from '../../shared/math/color.ts'
import type { Id } from '../../shared/rig/id.ts'
import { PLAIN_MATERIAL, type Image, type MapRole } from '../../shared/rig/material.ts'
import { findById } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { studioSky } from './studio-lights.ts'
import type { TextureSource } from './textures.ts'

type Look = typeof PLAIN_MATERIAL

export function toThreeColor([red, green, blue]: Rgb | Rgba): THREE.Color {
  return new THREE.Color().setRGB(red, green, blue, THREE.SRGBColorSpace)
}

/** The three.js materials of a 3D rig. */
export class Materials {
  /** Per look: without vertex colours, then with them. */
  private readonly made = new Map<Look, (THREE.Material | undefined)[]>()

  constructor(private readonly textures: TextureSource) {}

  get(rig: Rig, id: Id | null, meshHasColors: boolean): THREE.Material {
    const look = findById(rig.materials, id) ?? PLAIN_MATERIAL
    const vertexColors = meshHasColors && look.vertexColors
    const variants = this.made.get(look) ?? []
    this.made.set(look, variants)
    return (variants[Number(vertexColors)] ??= this.create(look, rig.images, vertexColors))
  }

  /** Frees every material but these. The others are made again when asked for. */
  keepOnly(looks: readonly Look[]): void {
    for (const [look, variants] of this.made) {
      if (looks.includes(look)) continue
      for (const material of variants) material?.dispose()
      this.made.delete(look)
    }
  }

  private create(look: Look, images: readonly Image[], vertexColors: boolean): THREE.Material {
    const mapOf = (role: MapRole): THREE.Texture | null => {
      const texture = look.maps[role]
      const image = texture && findById(images, texture.image)
      return image ? this.textures.get(image, { ...texture, srgb: role === 'color' || role === 'emissive' }) : null
    }
    const blends = look.alphaMode === 'blend'
    const common = {
      color: toThreeColor(look.color),
      map: mapOf('color'),
      opacity: look.alphaMode === 'opaque' ? 1 : look.color[3],
      transparent: blends,
      // Blended surfaces write depth, which keeps hair and clothes in order, so their empty pixels must be cut out.
      alphaTest: look.alphaMode === 'mask' ? look.alphaCutoff : blends ? 0.02 : 0,
      side: look.doubleSided ? THREE.DoubleSide : THREE.FrontSide,
      vertexColors,
    }
    if (look.unlit) return new THREE.MeshBasicMaterial(common)
    return new THREE.MeshStandardMaterial({
      ...common,
      metalness: look.metallic,
      roughness: look.roughness,
      metalnessMap: mapOf('metallicRoughness'),
      roughnessMap: mapOf('metallicRoughness'),
      emissive: toThreeColor(look.emissive),
      emissiveMap: mapOf('emissive'),
      normalMap: mapOf('normal'),
      // With UVs that run downward and no tangents, green points the other way.
      normalScale: new THREE.Vector2(1, -1).multiplyScalar(look.maps.normal?.strength ?? 1),
      aoMap: mapOf('occlusion'),
      aoMapIntensity: look.maps.occlusion?.strength ?? 1,
      emissiveIntensity: look.factors?.emissiveStrength ?? 1,
      // Metal shows nothing but what it reflects.
      envMap: look.metallic > 0 ? studioSky() : null,
      envMapIntensity: look.maps.metallicRoughness ? 0.5 : look.metallic,
    })
  }
}
