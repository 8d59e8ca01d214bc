import {
  TextureInfo,
  type Document,
  type Material as GltfMaterial,
  type Texture as GltfTexture,
} from '@gltf-transform/core'
import { KHRMaterialsUnlit } from '@gltf-transform/extensions'
import { memoize } from '../../base/memo.ts'
import { srgbToLinear, type Rgb, type Rgba } from '../../math/color.ts'
import { clamp } from '../../math/scalar.ts'
import type { Id } from '../../rig/id.ts'
import { MAP_ROLES, PLAIN_MATERIAL, type Image, type Material, type Texture } from '../../rig/material.ts'
import { byId, findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { ensureBuffer } from './accessors.ts'

/** glTF's own default is bare metal, so triangles without a material are given ours. */
const PLAIN: Material = { ...PLAIN_MATERIAL, id: '', name: 'plain' }

const ALPHA_MODES = { opaque: 'OPAQUE', mask: 'MASK', blend: 'BLEND' } as const
const WRAP_MODES = { repeat: 'REPEAT', clamp: 'CLAMP_TO_EDGE', mirror: 'MIRRORED_REPEAT' } as const
/** Each role as it is spelt in the names of glTF Transform's methods. */
const MAP_NAMES = {
  color: 'BaseColor',
  emissive: 'Emissive',
  normal: 'Normal',
  occlusion: 'Occlusion',
  metallicRoughness: 'MetallicRoughness',
} as const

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
    for (const role of MAP_ROLES) {
      const texture = material.maps[role]
      if (!texture) continue
      written[`set${MAP_NAMES[role]}Texture`](addImage(byId(rig.images, texture.image)))
      setSampling(written[`get${MAP_NAMES[role]}TextureInfo`](), texture)
    }
    return written
  })
}

function toLinear(color: Rgb | Rgba): [number, number, number] {
  const channel = (index: number): number => clamp(srgbToLinear(color[index]), 0, 1)
  return [channel(0), channel(1), channel(2)]
}

function setSampling(info: TextureInfo | null, { wrapU, wrapV, pixelated }: Texture): void {
  info
    ?.setWrapS(TextureInfo.WrapMode[WRAP_MODES[wrapU]])
    .setWrapT(TextureInfo.WrapMode[WRAP_MODES[wrapV]])
    .setMagFilter(TextureInfo.MagFilter[pixelated ? 'NEAREST' : 'LINEAR'])
    .setMinFilter(TextureInfo.MinFilter.LINEAR_MIPMAP_LINEAR)
}
