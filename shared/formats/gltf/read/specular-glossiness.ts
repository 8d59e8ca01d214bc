import type { Pixels } from '../../../image/pixels.ts'
import { srgbToLinear, type Rgb, type Rgba } from '../../../math/color.ts'
import { clamp } from '../../../math/scalar.ts'
import { linearToSrgb } from '../linear-color.ts'

/** Colours are linear. */
export interface SpecularGlossiness {
  readonly diffuse: Rgba
  readonly specular: Rgb
  readonly glossiness: number
}

/** What any surface that is not metal reflects head on. */
const DIELECTRIC = 0.04
const LINEAR = new Float32Array(256).map((_, byte) => srgbToLinear(byte / 255))

/**
 * The linear base colour and the metalness that scatter and reflect as much light as these colours do. Metallic-roughness
 * scatters base × (1 − 0.04)(1 − metallic) and reflects a mix of 0.04 and base, which gives a quadratic in metallic.
 */
export function toMetallic(diffuse: Rgb | Rgba, specular: Rgb): { base: Rgb; metallic: number } {
  const unreflected = (1 - Math.max(...specular)) / (1 - DIELECTRIC)
  const reflected = brightness(specular)
  const b = brightness(diffuse) * unreflected + reflected - 2 * DIELECTRIC
  const root = Math.sqrt(Math.max(0, b * b - 4 * DIELECTRIC * (DIELECTRIC - reflected)))
  const metallic = reflected <= DIELECTRIC ? 0 : clamp((root - b) / (2 * DIELECTRIC), 0, 1)
  const channel = (at: number): number => {
    const scattering = (diffuse[at] * Math.min(1, unreflected)) / Math.max(1e-6, 1 - metallic)
    const reflecting = (specular[at] - DIELECTRIC * (1 - metallic)) / Math.max(1e-6, metallic)
    return clamp(scattering + (reflecting - scattering) * metallic ** 2, 0, 1)
  }
  return { base: [channel(0), channel(1), channel(2)], metallic }
}

/** Converts pixel by pixel, at the larger of the two sizes. The factors go into the images. */
export function bakeMetallic(
  { diffuse, specular, glossiness }: SpecularGlossiness,
  diffuseMap: Pixels | undefined,
  specularMap: Pixels,
): { color: Pixels; metallicRoughness: Pixels } {
  const width = Math.max(diffuseMap?.width ?? 0, specularMap.width)
  const height = Math.max(diffuseMap?.height ?? 0, specularMap.height)
  const [color, metal] = [new Uint8Array(width * height * 4), new Uint8Array(width * height * 4).fill(255)]

  function tinted(map: Pixels, x: number, y: number, tint: Rgb | Rgba, alpha: number): Rgba {
    const at = (Math.floor((y * map.height) / height) * map.width + Math.floor((x * map.width) / width)) * 4
    const { data } = map
    return [
      LINEAR[data[at]] * tint[0],
      LINEAR[data[at + 1]] * tint[1],
      LINEAR[data[at + 2]] * tint[2],
      (data[at + 3] / 255) * alpha,
    ]
  }

  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const scattered = diffuseMap ? tinted(diffuseMap, x, y, diffuse, diffuse[3]) : diffuse
      const shine = tinted(specularMap, x, y, specular, glossiness)
      const { base, metallic } = toMetallic(scattered, [shine[0], shine[1], shine[2]])
      for (let part = 0; part < 3; part++) color[at + part] = Math.round(255 * linearToSrgb(base[part]))
      color[at + 3] = Math.round(255 * scattered[3])
      metal[at + 1] = Math.round(255 * (1 - shine[3]))
      metal[at + 2] = Math.round(255 * metallic)
    }
  }
  return { color: { width, height, data: color }, metallicRoughness: { width, height, data: metal } }
}

function brightness(color: Rgb | Rgba): number {
  return Math.sqrt(0.299 * color[0] ** 2 + 0.587 * color[1] ** 2 + 0.114 * color[2] ** 2)
}
