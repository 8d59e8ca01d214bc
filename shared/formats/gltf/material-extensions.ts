import type { Document, ExtensionProperty } from '@gltf-transform/core'
import {
  KHRMaterialsAnisotropy,
  KHRMaterialsClearcoat,
  KHRMaterialsDiffuseTransmission,
  KHRMaterialsDispersion,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsIridescence,
  KHRMaterialsSheen,
  KHRMaterialsSpecular,
  KHRMaterialsTransmission,
  KHRMaterialsVolume,
} from '@gltf-transform/extensions'
import { clamp } from '../../math/scalar.ts'
import type { Factor, MapRole, MinFilter, Tint, Wrap } from '../../rig/material.ts'

// What the reader and the writer both know about materials.

/** An extension that is carried through. In the file, a map's name is its role and then "Texture". */
export interface MaterialExtension {
  readonly name: string
  readonly factors: readonly Factor[]
  readonly tints?: readonly Tint[]
  readonly maps?: readonly MapRole[]
  readonly create: (document: Document) => ExtensionProperty
}

export const MATERIAL_EXTENSIONS: readonly MaterialExtension[] = [
  {
    name: 'KHR_materials_anisotropy',
    factors: ['anisotropyStrength', 'anisotropyRotation'],
    maps: ['anisotropy'],
    create: (document) => document.createExtension(KHRMaterialsAnisotropy).createAnisotropy(),
  },
  {
    name: 'KHR_materials_clearcoat',
    factors: ['clearcoatFactor', 'clearcoatRoughnessFactor'],
    maps: ['clearcoat', 'clearcoatRoughness', 'clearcoatNormal'],
    create: (document) => document.createExtension(KHRMaterialsClearcoat).createClearcoat(),
  },
  {
    name: 'KHR_materials_diffuse_transmission',
    factors: ['diffuseTransmissionFactor'],
    tints: ['diffuseTransmissionColorFactor'],
    maps: ['diffuseTransmission', 'diffuseTransmissionColor'],
    create: (document) => document.createExtension(KHRMaterialsDiffuseTransmission).createDiffuseTransmission(),
  },
  {
    name: 'KHR_materials_dispersion',
    factors: ['dispersion'],
    create: (document) => document.createExtension(KHRMaterialsDispersion).createDispersion(),
  },
  {
    name: 'KHR_materials_emissive_strength',
    factors: ['emissiveStrength'],
    create: (document) => document.createExtension(KHRMaterialsEmissiveStrength).createEmissiveStrength(),
  },
  {
    name: 'KHR_materials_ior',
    factors: ['ior'],
    create: (document) => document.createExtension(KHRMaterialsIOR).createIOR(),
  },
  {
    name: 'KHR_materials_iridescence',
    factors: ['iridescenceFactor', 'iridescenceIor', 'iridescenceThicknessMinimum', 'iridescenceThicknessMaximum'],
    maps: ['iridescence', 'iridescenceThickness'],
    create: (document) => document.createExtension(KHRMaterialsIridescence).createIridescence(),
  },
  {
    name: 'KHR_materials_sheen',
    factors: ['sheenRoughnessFactor'],
    tints: ['sheenColorFactor'],
    maps: ['sheenColor', 'sheenRoughness'],
    create: (document) => document.createExtension(KHRMaterialsSheen).createSheen(),
  },
  {
    name: 'KHR_materials_specular',
    factors: ['specularFactor'],
    tints: ['specularColorFactor'],
    maps: ['specular', 'specularColor'],
    create: (document) => document.createExtension(KHRMaterialsSpecular).createSpecular(),
  },
  {
    name: 'KHR_materials_transmission',
    factors: ['transmissionFactor'],
    maps: ['transmission'],
    create: (document) => document.createExtension(KHRMaterialsTransmission).createTransmission(),
  },
  {
    name: 'KHR_materials_volume',
    factors: ['thicknessFactor', 'attenuationDistance'],
    tints: ['attenuationColor'],
    maps: ['thickness'],
    create: (document) => document.createExtension(KHRMaterialsVolume).createVolume(),
  },
]

/** The nearest value that glTF allows. */
export function allowedFactor(factor: Factor, value: number): number {
  if (factor === 'anisotropyRotation' || (factor === 'ior' && value === 0)) return value
  if (factor === 'ior' || factor === 'iridescenceIor') return Math.max(1, value)
  if (factor === 'attenuationDistance') return Math.max(1e-9, value)
  const isShare = factor === 'anisotropyStrength' || (factor.endsWith('Factor') && factor !== 'thicknessFactor')
  return clamp(value, 0, isShare ? 1 : Infinity)
}

/** In linear light. */
export function brightestTint(tint: Tint): number {
  return tint === 'specularColorFactor' ? Infinity : 1
}

export const WRAP_CODES = { repeat: 10497, clamp: 33071, mirror: 33648 } as const satisfies Record<Wrap, number>
export const FILTER_CODES = {
  nearest: 9728,
  linear: 9729,
  nearestMipmapNearest: 9984,
  linearMipmapNearest: 9985,
  nearestMipmapLinear: 9986,
  linearMipmapLinear: 9987,
} as const satisfies Record<MinFilter, number>
