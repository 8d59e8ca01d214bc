import type { Rgba } from '../../../math/color.ts'
import { clamp } from '../../../math/scalar.ts'
import { ONE, ZERO } from '../../../math/vec3.ts'
import type { Factor, MapRole, Material, Tint } from '../../../rig/material.ts'
import { toSrgb } from '../linear-color.ts'
import { allowedFactor, brightestTint, MATERIAL_EXTENSIONS } from '../material-extensions.ts'
import type { Bag, GltfJson } from './json.ts'
import type { Reading } from './reading.ts'
import { toMetallic, type SpecularGlossiness } from './specular-glossiness.ts'
import { parseTextureInfo, type TextureInfo } from './textures.ts'

export const SPECULAR_GLOSSINESS = 'KHR_materials_pbrSpecularGlossiness'

/** A material before its images are loaded. */
export interface Look {
  readonly values: Omit<Material, 'id' | 'name' | 'vertexColors' | 'maps' | 'missing'>
  /** The colour map comes first. */
  readonly infos: ReadonlyMap<MapRole, TextureInfo>
  /** Where it is given, the `metallicRoughness` map is really a specular-glossiness one. */
  readonly glossy: SpecularGlossiness | undefined
}

const WHITE: Rgba = [1, 1, 1, 1]

export function readLook(reading: Reading, json: GltfJson['materials'][number], name: string, place: string): Look {
  const extensions: Partial<Record<string, Bag>> = json.extensions
  const pbr = json.pbrMetallicRoughness
  const inRange = <Value extends number | readonly number[]>(given: Value, allowed: Value): Value => {
    if (String(given) !== String(allowed))
      reading.warn('Values of % were out of range, and were brought into it.', name)
    return allowed
  }
  const share = (value: unknown): number => shares([value ?? 1], [1])[0]
  function shares<List extends readonly number[]>(value: unknown, defaults: List): List {
    const given = reading.numbers(value, defaults, name)
    return inRange(given, given.map((part) => clamp(part, 0, 1)) as readonly number[] as List)
  }

  const old = extensions[SPECULAR_GLOSSINESS]
  const glossy = old && {
    diffuse: shares(old.diffuseFactor, WHITE),
    specular: shares(old.specularFactor, ONE),
    glossiness: share(old.glossinessFactor),
  }
  const converted = glossy && toMetallic(glossy.diffuse, glossy.specular)
  const color = glossy?.diffuse ?? shares(pbr.baseColorFactor, WHITE)
  const maps: [MapRole, unknown][] = [
    ['color', old ? old.diffuseTexture : pbr.baseColorTexture],
    ['metallicRoughness', old ? old.specularGlossinessTexture : pbr.metallicRoughnessTexture],
    ['normal', json.normalTexture],
    ['emissive', json.emissiveTexture],
    ['occlusion', json.occlusionTexture],
  ]

  const factors: Partial<Record<Factor, number>> = {}
  const tints: Partial<Record<Tint, Material['emissive']>> = {}
  for (const extension of MATERIAL_EXTENSIONS) {
    const values = extensions[extension.name] ?? {}
    for (const factor of extension.factors) {
      const value = reading.number(values[factor], NaN, name)
      if (!Number.isNaN(value)) factors[factor] = inRange(value, allowedFactor(factor, value))
    }
    for (const tint of extension.tints ?? []) {
      if (tint in values) tints[tint] = toSrgb(reading.numbers(values[tint], ONE, name), brightestTint(tint))
    }
    for (const role of extension.maps ?? []) maps.push([role, values[`${role}Texture`]])
  }

  const infos = new Map<MapRole, TextureInfo>()
  for (const [role, value] of maps) {
    const info = parseTextureInfo(reading, value, place)
    if (info) infos.set(role, info)
  }
  const values: Look['values'] = {
    color: [...toSrgb(converted?.base ?? color), color[3]],
    emissive: toSrgb(shares(json.emissiveFactor, ZERO)),
    metallic: converted?.metallic ?? share(pbr.metallicFactor),
    roughness: glossy ? 1 - glossy.glossiness : share(pbr.roughnessFactor),
    unlit: 'KHR_materials_unlit' in extensions,
    doubleSided: json.doubleSided === true,
    alphaMode: json.alphaMode === 'MASK' ? 'mask' : json.alphaMode === 'BLEND' ? 'blend' : 'opaque',
    alphaCutoff: Math.max(0, reading.number(json.alphaCutoff, 0.5, name)),
    ...(Object.keys(factors).length > 0 && { factors }),
    ...(Object.keys(tints).length > 0 && { tints }),
  }
  return { values, infos, glossy }
}
