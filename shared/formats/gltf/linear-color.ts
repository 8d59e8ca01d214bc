import { srgbToLinear, type Rgb, type Rgba } from '../../math/color.ts'
import { clamp } from '../../math/scalar.ts'

// A rig's colours are sRGB, and glTF's factors and vertex colours are linear.

export function linearToSrgb(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : value === 1 ? 1 : 1.055 * value ** (1 / 2.4) - 0.055
}

export function toLinear(color: Rgb | Rgba, most: number = 1): [number, number, number] {
  const channel = (index: number): number => clamp(srgbToLinear(color[index]), 0, most)
  return [channel(0), channel(1), channel(2)]
}

export function toSrgb(color: Rgb | Rgba, most: number = 1): Rgb {
  const channel = (index: number): number => linearToSrgb(clamp(color[index], 0, most))
  return [channel(0), channel(1), channel(2)]
}
