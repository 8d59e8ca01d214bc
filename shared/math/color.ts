/** Channels run from 0 to 1. Colours in a rig are sRGB, as a colour picker shows them. */
export type Rgb = readonly [number, number, number]
export type Rgba = readonly [number, number, number, number]

export function srgbToLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4
}
