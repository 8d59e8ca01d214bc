import { pointsOf, type Point } from '../../../shared/geometry/plane.ts'
import type { Rgb } from '../../../shared/math/color.ts'
import { clamp } from '../../../shared/math/scalar.ts'
import type { Cutout, Frame, Shape } from '../bird/cutout.ts'
import { steps } from '../modelling/tube.ts'
import { above, below, layers, rgb, type Layer } from '../texture/brush.ts'

/** Drawn upright, with the origin at the head of its bone. */
export interface Drawing {
  readonly name: string
  /** The direction of its bone in the drawing, in degrees. */
  readonly boneAngle: number
  readonly frame: Frame
  readonly cutouts: readonly Cutout[]
}

export type Tones = readonly [shade: Rgb, base: Rgb, light: Rgb]

export const INK = rgb(0x24172e)
export const WHITE = rgb(0xffffff)
export const [UP, DOWN, FORWARD] = [90, -90, 0]

const CURVE_STEPS = 6
/** Beyond this distance from an outline's box, the exact distance no longer matters. */
const REACH = 8
const BLUR = 0.6

export function tones(shade: number, base: number, light: number): Tones {
  return [rgb(shade), rgb(base), rgb(light)]
}

export function drawing(name: string, boneAngle: number, box: readonly number[], ...cutouts: Cutout[]): Drawing {
  const [left, bottom, right, top] = box
  return { name, boneAngle, frame: { left, bottom, width: right - left, height: top - bottom }, cutouts }
}

/** A closed curve through points such as "0,0 40,10! 20,30". An exclamation mark makes a corner. */
export function outline(path: string): Shape {
  const words = path.trim().split(/\s+/)
  const knots = pointsOf(path.match(/-?[\d.]+/g)?.map(Number) ?? [], 2)
  const knot = (index: number, axis: number): number => knots[(index + knots.length) % knots.length][axis]
  const slope = (index: number, axis: number): number =>
    words[index % words.length].endsWith('!') ? 0 : (knot(index + 1, axis) - knot(index - 1, axis)) / 2
  const along = (index: number, axis: number, t: number): number =>
    knot(index, axis) +
    (knot(index + 1, axis) - knot(index, axis)) * t * t * (3 - 2 * t) +
    t * (1 - t) * (slope(index, axis) * (1 - t) - slope(index + 1, axis) * t)
  return polygon(
    knots.flatMap((_, index) =>
      steps(CURVE_STEPS, (step): Point => [along(index, 0, step / CURVE_STEPS), along(index, 1, step / CURVE_STEPS)]),
    ),
  )
}

export function polygon(ring: readonly Point[]): Shape {
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(ring, (point) => point[axis]))
  const [left, right, bottom, top] = [xs, ys].flatMap((values) => [Math.min(...values), Math.max(...values)])
  return (x, y) => {
    const beyond = Math.max(left - x, x - right, bottom - y, y - top)
    if (beyond > REACH) return beyond
    let nearest = Infinity
    let sign = 1
    for (let to = 0, from = xs.length - 1; to < xs.length; from = to++) {
      const dx = xs[to] - xs[from]
      const dy = ys[to] - ys[from]
      const px = x - xs[from]
      const py = y - ys[from]
      const share = clamp((px * dx + py * dy) / (dx * dx + dy * dy), 0, 1)
      nearest = Math.min(nearest, (px - share * dx) ** 2 + (py - share * dy) ** 2)
      if (ys[from] > y !== ys[to] > y && px < (py * dx) / dy) sign = -sign
    }
    return sign * Math.sqrt(nearest)
  }
}

export function within(a: Shape, b: Shape): Shape {
  return (x, y) => Math.max(a(x, y), b(x, y))
}

/** Leaves the ink off above the joint, where the limb's cap lies over the one before, so that no seam shows. */
export function jointed(limb: Cutout): Cutout[] {
  return [
    { ...limb, shape: within(limb.shape, (_, y) => y + 4) },
    { ...limb, edge: undefined },
  ]
}

export function flat(shape: Shape, fill: Rgb): Cutout {
  return { shape, fill }
}

/** An inked shape, lit from the upper right. `depth` is the width of its shadow, and `marks` are painted inside it. */
export function inked(shape: Shape, [shade, base, light]: Tones, depth: number, ...marks: [Rgb, Shape][]): Cutout {
  const fill = (x: number, y: number): Rgb =>
    layers(
      base,
      [light, above(shape(x + 0.4 * depth, y + 0.4 * depth), 0, BLUR)],
      [shade, above(shape(x - depth, y - 0.7 * depth), 0, BLUR)],
      ...marks.map(([color, mark]): Layer => [color, below(mark(x, y), 0, BLUR)]),
    )
  return { shape, fill, edge: INK }
}
