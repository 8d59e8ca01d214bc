import type { PolygonMesh } from '../../geometry/polygon-mesh.ts'
import type { Rgb } from '../../math/color.ts'
import { clamp } from '../../math/scalar.ts'
import { PLAIN_MATERIAL, type Wrap } from '../../rig/material.ts'
import { linearToSrgb } from '../gltf/linear-color.ts'

// OBJ and FBX describe materials in much the same terms, so both readers come through here.

export interface MapSketch {
  readonly path: string
  readonly wrapU: Wrap
  readonly wrapV: Wrap
  /** The image is looked up at uv × scale + offset, with V upwards. */
  readonly scale: readonly number[]
  readonly offset: readonly number[]
}

/** Exporters put normal maps under "bump" as often as height maps. */
export type SketchRole = 'color' | 'opacity' | 'emissive' | 'normal' | 'bump'

/** A material whose images are still paths. */
export interface MaterialSketch {
  readonly name: string
  readonly color: Rgb
  readonly opacity: number
  readonly emissive: Rgb
  readonly metallic: number
  readonly roughness: number
  readonly maps: Partial<Record<SketchRole, MapSketch>>
}

export function plainSketch(name: string): MaterialSketch {
  const { color, emissive, metallic, roughness } = PLAIN_MATERIAL
  return { name, color: [color[0], color[1], color[2]], opacity: 1, emissive, metallic, roughness, maps: {} }
}

/** Blender writes linear colours. Other programs write what their colour picker shows. */
export function colorFrom(values: readonly number[], isLinear: boolean): Rgb {
  const channel = (at: number): number => {
    const value = clamp(values[at] ?? values[0], 0, 1)
    return isLinear ? linearToSrgb(value) : value
  }
  return [channel(0), channel(1), channel(2)]
}

/** The roughness whose highlight is as wide as Phong's at this exponent. */
export function roughnessFromExponent(exponent: number): number {
  return (2 / (Math.max(0, exponent) + 2)) ** 0.25
}

/** Turns V downwards. The colour map's placement goes into the UVs, so that it holds while the image is missing. */
export function withImageUvs(mesh: PolygonMesh, sketches: readonly MaterialSketch[]): PolygonMesh {
  const { faceStarts, faceMaterials } = mesh
  const uvs = mesh.uvs?.slice()
  if (!uvs) return mesh
  faceMaterials.forEach((material, face) => {
    const map = material < 0 ? undefined : sketches[material].maps.color
    for (let at = faceStarts[face] * 2; at < faceStarts[face + 1] * 2; at += 2) {
      if (map) uvs[at] = uvs[at] * map.scale[0] + map.offset[0]
      uvs[at + 1] = 1 - (map ? uvs[at + 1] * map.scale[1] + map.offset[1] : uvs[at + 1])
    }
  })
  return { ...mesh, uvs }
}
