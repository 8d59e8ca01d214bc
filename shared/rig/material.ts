import type { Rgb, Rgba } from '../math/color.ts'
import type { Id, Named } from './id.ts'

export interface Image extends Named {
  /** Other formats are turned into PNG as they are read. */
  readonly format: 'png' | 'jpeg'
  readonly bytes: Uint8Array
  readonly width: number
  readonly height: number
}

export type Wrap = 'repeat' | 'clamp' | 'mirror'

export interface Texture {
  readonly image: Id
  readonly wrapU: Wrap
  readonly wrapV: Wrap
  /** Magnified without smoothing. */
  readonly pixelated: boolean
}

/** Each has the meaning and the channels that glTF gives it. */
export const MAP_ROLES = ['color', 'emissive', 'normal', 'occlusion', 'metallicRoughness'] as const
export type MapRole = (typeof MAP_ROLES)[number]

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
