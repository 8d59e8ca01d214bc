import type { Rgb } from '../../../shared/math/color.ts'
import { ease } from '../modelling/curves.ts'

/** A colour and how much of it covers what lies beneath, from 0 to 1. */
export type Layer = readonly [Rgb, number]

export function rgb(hex: number): Rgb {
  return [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255]
}

export function layers(ground: Rgb, ...above: readonly Layer[]): Rgb {
  let [red, green, blue] = ground
  for (const [color, cover] of above) {
    red += (color[0] - red) * cover
    green += (color[1] - green) * cover
    blue += (color[2] - blue) * cover
  }
  return [red, green, blue]
}

/** Covers where `value` is under `limit`. The default blur, in model units, is about one texel. */
export function below(value: number, limit: number, blur: number = 0.25): number {
  return ease(limit + blur, limit - blur, value)
}

export function above(value: number, limit: number, blur?: number): number {
  return below(limit, value, blur)
}

export function stripe(value: number, middle: number, halfWidth: number, blur?: number): number {
  return below(Math.abs(value - middle), halfWidth, blur)
}

/** Covers an ellipse about the origin. */
export function oval(x: number, y: number, radiusX: number, radiusY: number, blur?: number): number {
  const radius = Math.min(radiusX, radiusY)
  return below(Math.hypot(x / radiusX, y / radiusY) * radius, radius, blur)
}
