import { encodePng, type ImageFile } from '../../../shared/image/image-file.ts'
import type { Rgb } from '../../../shared/math/color.ts'
import { clamp } from '../../../shared/math/scalar.ts'
import { below } from '../texture/brush.ts'

/** The distance from a shape's edge, negative inside. Y is up. */
export type Shape = (x: number, y: number) => number

/** A flat piece of colour, with a line round it if it has an `edge`. */
export interface Cutout {
  readonly shape: Shape
  readonly fill: Rgb | ((x: number, y: number) => Rgb)
  readonly edge?: Rgb
}

/** The part of the plane that an image covers. */
export interface Frame {
  readonly left: number
  readonly bottom: number
  readonly width: number
  readonly height: number
}

const PIXELS_PER_UNIT = 1.5
const EDGE_WIDTH = 2.5
const BLUR = 0.6

export function ellipse(centreX: number, centreY: number, radiusX: number, radiusY: number = radiusX): Shape {
  return (x, y) => (Math.hypot((x - centreX) / radiusX, (y - centreY) / radiusY) - 1) * Math.min(radiusX, radiusY)
}

/** A round-ended stroke whose radius changes from end to end. `bow` bends it to its left. */
export function stroke(from: readonly number[], to: readonly number[], bow: number = 0): Shape {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
  const span = Math.hypot(dx, dy)
  return (x, y) => {
    const along = clamp(((x - from[0]) * dx + (y - from[1]) * dy) / span ** 2, 0, 1)
    const aside = (4 * along * (1 - along) * bow) / span
    const away = Math.hypot(x - from[0] - along * dx + aside * dy, y - from[1] - along * dy - aside * dx)
    return away - from[2] - along * (to[2] - from[2])
  }
}

/** Joins two shapes with a fillet of about that size. */
export function blend(a: Shape, b: Shape, size: number): Shape {
  return (x, y) => {
    const [first, second] = [a(x, y), b(x, y)]
    return Math.min(first, second) - Math.max(0, size - Math.abs(first - second)) ** 2 / (4 * size)
  }
}

/** Lays the cutouts down from back to front, on a transparent ground. */
export function paintCutouts(frame: Frame, cutouts: readonly Cutout[]): ImageFile {
  const [width, height] = [frame.width * PIXELS_PER_UNIT, frame.height * PIXELS_PER_UNIT]
  const data = new Uint8Array(width * height * 4)
  for (let pixel = 0; pixel < width * height; pixel++) {
    const x = frame.left + ((pixel % width) + 0.5) / PIXELS_PER_UNIT
    const y = frame.bottom + frame.height - (Math.floor(pixel / width) + 0.5) / PIXELS_PER_UNIT
    const premultiplied = [0, 0, 0, 0]
    const cover = (color: Rgb, amount: number): void => {
      for (let at = 0; at < 4; at++) premultiplied[at] += ((at < 3 ? color[at] : 1) - premultiplied[at]) * amount
    }
    for (const { shape, fill, edge } of cutouts) {
      const distance = shape(x, y)
      if (distance > EDGE_WIDTH + BLUR) continue
      if (edge) cover(edge, below(distance, EDGE_WIDTH, BLUR))
      cover(typeof fill === 'function' ? fill(x, y) : fill, below(distance, 0, BLUR))
    }
    const alpha = premultiplied[3]
    for (let at = 0; at < 4 && alpha > 0; at++) {
      data[pixel * 4 + at] = Math.round(255 * (at < 3 ? premultiplied[at] / alpha : alpha))
    }
  }
  return encodePng({ width, height, data })
}
