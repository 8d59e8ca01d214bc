import type { AutoInput } from '../../../shared/bind/auto/solve-auto.ts'
import { boxDiagonal, boxOf } from '../../../shared/math/box.ts'
import { lerp, pointAt, scale } from '../../../shared/math/vec3.ts'
import { seededRandom } from './score.ts'

/** A damaged copy of a surface, and where each vertex of the original went. */
export interface Variant {
  input: AutoInput
  placeOf?: (vertex: number) => number
}

const flipped = (triangles: Uint32Array, flips: (triangle: number) => boolean) => {
  const copy = triangles.slice()
  for (let at = 0; at < copy.length; at += 3) if (flips(at / 3)) copy.subarray(at, at + 3).reverse()
  return copy
}

const scaled = (factor: number) => (input: AutoInput) => ({
  input: {
    ...input,
    positions: input.positions.map((value) => value * factor),
    bones: input.bones.map(({ head, tail, parent }) => ({
      head: scale(head, factor),
      tail: scale(tail, factor),
      parent,
    })),
  },
})

export const VARIANTS: Record<string, (input: AutoInput) => Variant> = {
  'loose triangles': (input) => {
    const places = new Map(Array.from(input.triangles, (vertex, corner) => [vertex, corner]))
    const positions = Float32Array.from([...input.triangles].flatMap((vertex) => pointAt(input.positions, vertex)))
    return {
      input: { ...input, positions, triangles: input.triangles.map((_, corner) => corner) },
      placeOf: (vertex) => places.get(vertex)!,
    }
  },
  'flipped faces': (input) => {
    const random = seededRandom(2)
    return { input: { ...input, triangles: flipped(input.triangles, () => random() < 0.5) } }
  },
  'doubled faces': (input) => ({
    input: {
      ...input,
      triangles: Uint32Array.from([...input.triangles, ...flipped(input.triangles, (at) => at % 2 === 0)]),
    },
  }),
  /** 200 scraps in the model's box, each up to 2% of it across, and one vertex far away. */
  'stray debris': (input) => {
    const random = seededRandom(3)
    const box = boxOf(input.positions)
    const size = boxDiagonal(box)
    const scraps = Array.from({ length: 200 }, () => {
      const centre = [0, 1, 2].map((axis) => lerp(box.min, box.max, random())[axis])
      return [...centre, ...centre, ...centre].map((value) => value + (random() - 0.5) * 0.02 * size)
    })
    const corners = Array.from({ length: 600 }, (_, corner) => input.positions.length / 3 + corner)
    const positions = Float32Array.from([...input.positions, ...scraps.flat(), 50 * size, 0, 0])
    return { input: { ...input, positions, triangles: Uint32Array.from([...input.triangles, ...corners]) } }
  },
  '0.01 times the size': scaled(0.01),
  '100 times the size': scaled(100),
}

/** Splits each triangle in four. */
export function subdivided(input: AutoInput): AutoInput {
  const positions = [...input.positions]
  const middles = new Map<number, number>()
  const middle = (a: number, b: number) => {
    const key = Math.min(a, b) * input.positions.length + Math.max(a, b)
    if (!middles.has(key))
      middles.set(key, positions.push(...lerp(pointAt(positions, a), pointAt(positions, b), 0.5)) / 3 - 1)
    return middles.get(key)!
  }
  const triangles: number[] = []
  for (let at = 0; at < input.triangles.length; at += 3) {
    const [a, b, c] = input.triangles.subarray(at, at + 3)
    const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)]
    triangles.push(a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca)
  }
  return { ...input, positions: Float32Array.from(positions), triangles: Uint32Array.from(triangles) }
}
