import { range } from '../../shared/base/arrays.ts'
import { encodePng } from '../../shared/image/image-file.ts'
import type { Rgb } from '../../shared/math/color.ts'
import { clamp } from '../../shared/math/scalar.ts'
import { distanceToSegment, lerp, shareAlongSegment, type Vec3 } from '../../shared/math/vec3.ts'

const [WIDTH, HEIGHT] = [640, 220]
const INK: Rgb = [0.2, 0.13, 0.16]
const SKIN: Rgb = [1, 0.76, 0.58]
const STRIPES: readonly Rgb[] = [
  [0.18, 0.62, 0.62],
  [0.96, 0.93, 0.84],
]
const CUFF: Rgb = [0.96, 0.72, 0.22]

/** Pixels outside a rounded stroke, negative inside. Its radius changes evenly from one end to the other. */
function outside(point: Vec3, [x0, y0, r0]: Vec3, [x1, y1, r1]: Vec3): number {
  const [from, to]: Vec3[] = [
    [x0, y0, 0],
    [x1, y1, 0],
  ]
  return distanceToSegment(point, from, to) - (r0 + (r1 - r0) * shareAlongSegment(point, from, to))
}

/** An arm in a striped sleeve, lying level with its shoulder on the left. */
export function armPng(): Uint8Array {
  const data = new Uint8Array(WIDTH * HEIGHT * 4)
  for (let at = 0; at < WIDTH * HEIGHT; at++) {
    const point: Vec3 = [at % WIDTH, Math.floor(at / WIDTH), 0]
    const [x, y] = point
    const fingers = range(4).map((finger) =>
      outside(point, [530, 96 + finger * 14, 13], [[596, 610, 604, 584][finger], 72 + finger * 29, 12]),
    )
    const hand = Math.min(
      outside(point, [450, 118, 26], [520, 116, 37]),
      outside(point, [505, 100, 16], [532, 48, 13]),
      ...fingers,
    )
    const stripe = STRIPES[Math.floor((x + (y - 118) ** 2 / 260) / 34) % 2]
    const layers: [number, Rgb][] = [
      [hand, SKIN],
      [outside(point, [66, 118, 50], [420, 118, 35]), stripe],
      [outside(point, [446, 94, 17], [446, 142, 17]), CUFF],
    ]
    let color = INK
    let alpha = 0
    for (const [gap, paint] of layers) {
      const shaded = lerp(paint, INK, 0.28 * clamp((y - 118) / 48, 0, 1) ** 2)
      const cover = clamp(0.5 - gap, 0, 1)
      color = lerp(color, lerp(shaded, INK, clamp(gap + 4.5, 0, 1)), cover)
      alpha = Math.max(alpha, cover)
    }
    data.set(
      [...color, alpha].map((channel) => Math.round(channel * 255)),
      at * 4,
    )
  }
  return encodePng({ width: WIDTH, height: HEIGHT, data }).bytes
}

/** Sections through a leg, from the hip to the toes: height, forward offset and radius. */
const LEG: readonly Vec3[] = [
  [100, 0, 4],
  [99, 0, 9],
  [94, 0, 12],
  [80, 0.5, 11.5],
  [64, 1, 8.5],
  [55, 1.5, 7.2],
  [48, 0.5, 7],
  [38, -0.5, 8],
  [24, -0.5, 5.5],
  [13, -0.5, 4.4],
  [7, 0.5, 5.6],
  [5, 6, 5.2],
  [4.2, 14, 4.6],
  [3.6, 20, 3.8],
  [3.4, 23, 1.2],
]

/** A leg, 100 tall, with its foot pointing forward. */
export function legObj(): string {
  const [perSection, sides] = [3, 16]
  const rings = (LEG.length - 1) * perSection + 1
  const sectionAt = (ring: number): Vec3 => {
    const along = clamp(ring, 0, rings - 1) / perSection
    return lerp(LEG[Math.floor(along)], LEG[Math.ceil(along)], along % 1)
  }
  const vertices = range(rings * sides).map((at) => {
    const ring = Math.floor(at / sides)
    const [[y, z, radius], before, after] = [ring, ring - 2, ring + 2].map(sectionAt)
    const lean = Math.atan2(after[1] - before[1], before[0] - after[0]) * Number(y < 30)
    const [across, ahead] = [
      -Math.sin((2 * Math.PI * at) / sides) * radius,
      Math.cos((2 * Math.PI * at) / sides) * radius,
    ]
    return `v ${[across, y + ahead * Math.sin(lean), z + ahead * Math.cos(lean)].map((value) => value.toFixed(3)).join(' ')}`
  })
  const faces = range((rings - 1) * sides).map((at) => {
    const next = at - (at % sides) + ((at + 1) % sides)
    return `f ${[at, next, next + sides, at + sides].map((vertex) => vertex + 1).join(' ')}`
  })
  const caps = [range(sides).map((at) => sides - at), range(sides).map((at) => (rings - 1) * sides + at + 1)]
  return ['o leg', ...vertices, 's 1', ...faces, ...caps.map((cap) => `f ${cap.join(' ')}`), ''].join('\n')
}
