import type {
  Document,
  ExtensionProperty,
  Material as GltfMaterial,
  Texture as GltfTexture,
  TextureInfo,
} from '@gltf-transform/core'
import { KHRMaterialsUnlit, KHRTextureTransform } from '@gltf-transform/extensions'
import { memoize } from '../../base/memo.ts'
import { clamp } from '../../math/scalar.ts'
import type { Id } from '../../rig/id.ts'
import { PLAIN_MATERIAL, type Image, type MapRole, type Material, type Texture } from '../../rig/material.ts'
import { byId, findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { ensureBuffer } from './accessors.ts'
import { toLinear } from './linear-color.ts'
import { allowedFactor, brightestTint, FILTER_CODES, MATERIAL_EXTENSIONS, WRAP_CODES } from './material-extensions.ts'

/** glTF's own default is bare metal, so triangles without a material are given ours. */
const PLAIN: Material = { ...PLAIN_MATERIAL, id: '', name: 'plain' }

const ALPHA_MODES = { opaque: 'OPAQUE', mask: 'MASK', blend: 'BLEND' } as const
const CORE_MAPS = ['color', 'emissive', 'normal', 'occlusion', 'metallicRoughness'] as const

export function materialOf(rig: Rig, id: Id | null): Material {
  return findById(rig.materials, id) ?? PLAIN
}

export type MaterialWriter = (material: Material) => GltfMaterial

/** Adds each material and image on first use, so those that no exported mesh shows stay out of the file. */
export function createMaterialWriter(document: Document, rig: Rig): MaterialWriter {
  const addImage = memoize((image: Image): GltfTexture => {
    ensureBuffer(document)
    return document.createTexture(image.name).setMimeType(`image/${image.format}`).setImage(image.bytes)
  })

  function setMap(owner: object, role: MapRole, { maps }: Material): void {
    const texture = maps[role]
    if (!texture) return
    const field = role === 'color' ? 'baseColor' : role
    const { image, strength = 1 } = texture
    callFor(owner, 'set', `${field}Texture`, addImage(byId(rig.images, image)))
    setSampling(document, callFor(owner, 'get', `${field}TextureInfo`) as TextureInfo, texture)
    if (role === 'occlusion') callFor(owner, 'set', 'occlusionStrength', clamp(strength, 0, 1))
    if (role === 'normal' || role === 'clearcoatNormal') callFor(owner, 'set', `${role}Scale`, strength)
  }

  return memoize((material: Material) => {
    const written = document
      .createMaterial(material.name)
      .setBaseColorFactor([...toLinear(material.color), clamp(material.color[3], 0, 1)])
      .setEmissiveFactor(toLinear(material.emissive))
      .setMetallicFactor(clamp(material.metallic, 0, 1))
      .setRoughnessFactor(clamp(material.roughness, 0, 1))
      .setDoubleSided(material.doubleSided)
      .setAlphaMode(ALPHA_MODES[material.alphaMode])
      .setAlphaCutoff(Math.max(0, material.alphaCutoff))
    if (material.unlit) {
      written.setExtension(KHRMaterialsUnlit.EXTENSION_NAME, document.createExtension(KHRMaterialsUnlit).createUnlit())
    }
    for (const role of CORE_MAPS) setMap(written, role, material)
    for (const { name, factors, tints = [], maps = [], create } of MATERIAL_EXTENSIONS) {
      // Made on first use, so that a file lists only the extensions that it needs.
      let property: ExtensionProperty | undefined
      const owner = (): ExtensionProperty => (property ??= create(document))
      for (const factor of factors) {
        const value = material.factors?.[factor]
        if (value !== undefined) callFor(owner(), 'set', factor, allowedFactor(factor, value))
      }
      for (const tint of tints) {
        const color = material.tints?.[tint]
        if (color) callFor(owner(), 'set', tint, toLinear(color, brightestTint(tint)))
      }
      for (const role of maps) if (material.maps[role]) setMap(owner(), role, material)
      if (property) written.setExtension(name, property)
    }
    return written
  })
}

/** Calls one of glTF Transform's methods, which are named after the fields of the file. */
function callFor(property: object, verb: 'get' | 'set', field: string, value?: unknown): unknown {
  const method = verb + field.replace(/^./, (first) => first.toUpperCase()).replace(/Ior$/, 'IOR')
  return (Reflect.get(property, method) as (value: unknown) => unknown).call(property, value)
}

function setSampling(document: Document, info: TextureInfo, texture: Texture): void {
  const { wrapU, wrapV, pixelated, minFilter = 'linearMipmapLinear', transform } = texture
  info
    .setWrapS(WRAP_CODES[wrapU])
    .setWrapT(WRAP_CODES[wrapV])
    .setMagFilter(FILTER_CODES[pixelated ? 'nearest' : 'linear'])
    .setMinFilter(FILTER_CODES[minFilter])
  if (!transform) return
  const written = document.createExtension(KHRTextureTransform).createTransform()
  written
    .setOffset([...transform.offset])
    .setRotation(transform.rotation)
    .setScale([...transform.scale])
  info.setExtension(KHRTextureTransform.EXTENSION_NAME, written)
}
