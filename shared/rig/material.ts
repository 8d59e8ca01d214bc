import type { Rgb, Rgba } from '../math/color.ts'
import type { Id, Named } from './id.ts'

export interface Image extends Named {
  /** Other formats are turned into PNG as they are read. */
  readonly format: 'png' | 'jpeg'
  readonly bytes: Uint8Array
  readonly width: number
  readonly height: number
  /** Absent when the image cannot be reloaded. */
  readonly source?: ImageSource
}

/** Where an image was read from. A plain image file is a canvas with one layer. */
export interface ImageSource {
  /** With forward slashes. A saved project gives it from its own folder, if the file lies in or below that. */
  readonly file: string
  /** Of the file's bytes when it was read. */
  readonly checksum: number
  readonly canvasWidth: number
  readonly canvasHeight: number
  /** Pixels from the canvas's top left to the image's. */
  readonly left: number
  readonly top: number
  readonly layer?: SourceLayer
}

export interface SourceLayer {
  /** Its groups and its name, joined by slashes. Unique in the file. */
  readonly path: string
  /** Photoshop's own number for it, which survives renaming. */
  readonly id?: number
  /** Short hashes of the paths of the layers round it. They tell a new layer from one that was deleted from the rig. */
  readonly neighbours: string
}

export type Wrap = 'repeat' | 'clamp' | 'mirror'

export const MIN_FILTERS = [
  'nearest',
  'linear',
  'nearestMipmapNearest',
  'linearMipmapNearest',
  'nearestMipmapLinear',
  'linearMipmapLinear',
] as const
export type MinFilter = (typeof MIN_FILTERS)[number]

/** As in KHR_texture_transform: UVs are scaled, then turned about their origin, then moved. */
export interface UvTransform {
  readonly offset: readonly [number, number]
  /** Radians. */
  readonly rotation: number
  readonly scale: readonly [number, number]
}

export interface Texture {
  readonly image: Id
  readonly wrapU: Wrap
  readonly wrapV: Wrap
  /** Magnified without smoothing. */
  readonly pixelated: boolean
  /** How it is shrunk. Absent for `linearMipmapLinear`. */
  readonly minFilter?: MinFilter
  readonly transform?: UvTransform
  /** The scale of a normal map, or the strength of an occlusion map. Absent for 1. */
  readonly strength?: number
}

/** Each has the meaning and the channels that glTF gives it. All but the first five are from its extensions. */
export const MAP_ROLES = [
  'color',
  'emissive',
  'normal',
  'occlusion',
  'metallicRoughness',
  'anisotropy',
  'clearcoat',
  'clearcoatRoughness',
  'clearcoatNormal',
  'diffuseTransmission',
  'diffuseTransmissionColor',
  'iridescence',
  'iridescenceThickness',
  'sheenColor',
  'sheenRoughness',
  'specular',
  'specularColor',
  'thickness',
  'transmission',
] as const
export type MapRole = (typeof MAP_ROLES)[number]

/** The numbers of glTF's KHR_materials extensions, under their names there. */
export const FACTORS = [
  'anisotropyStrength',
  'anisotropyRotation',
  'attenuationDistance',
  'clearcoatFactor',
  'clearcoatRoughnessFactor',
  'diffuseTransmissionFactor',
  'dispersion',
  'emissiveStrength',
  'ior',
  'iridescenceFactor',
  'iridescenceIor',
  'iridescenceThicknessMinimum',
  'iridescenceThicknessMaximum',
  'sheenRoughnessFactor',
  'specularFactor',
  'thicknessFactor',
  'transmissionFactor',
] as const
export type Factor = (typeof FACTORS)[number]

/** The colours of those extensions. */
export const TINTS = [
  'attenuationColor',
  'diffuseTransmissionColorFactor',
  'sheenColorFactor',
  'specularColorFactor',
] as const
export type Tint = (typeof TINTS)[number]

/** The look of a 3D surface, in glTF's metallic-roughness terms. */
export interface Material extends Named {
  readonly color: Rgba
  readonly emissive: Rgb
  readonly metallic: number
  readonly roughness: number
  readonly unlit: boolean
  readonly doubleSided: boolean
  readonly vertexColors: boolean
  readonly alphaMode: 'opaque' | 'mask' | 'blend'
  readonly alphaCutoff: number
  readonly maps: Readonly<Partial<Record<MapRole, Texture>>>
  /** Those that are absent have glTF's defaults. */
  readonly factors?: Readonly<Partial<Record<Factor, number>>>
  /** sRGB, like every colour in a rig. A specular colour may pass 1. */
  readonly tints?: Readonly<Partial<Record<Tint, Rgb>>>
  /** The paths of images that were not found on import, so that they can be located later. */
  readonly missing: { readonly color?: string; readonly opacity?: string }
}

/** Also the look of triangles that have no material. */
export const PLAIN_MATERIAL: Omit<Material, keyof Named> = {
  color: [0.8, 0.8, 0.8, 1],
  emissive: [0, 0, 0],
  metallic: 0,
  roughness: 0.8,
  unlit: false,
  doubleSided: false,
  vertexColors: false,
  alphaMode: 'opaque',
  alphaCutoff: 0.5,
  maps: {},
  missing: {},
}
