import type { Mat4 } from '../../math/mat4.ts'

/** Takes (x, y) to (a·x + b·y + tx, c·x + d·y + ty). */
export type Affine = readonly [a: number, b: number, c: number, d: number, tx: number, ty: number]

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0]

export function mapX(m: Affine, x: number, y: number): number {
  return m[0] * x + m[1] * y + m[4]
}

export function mapY(m: Affine, x: number, y: number): number {
  return m[2] * x + m[3] * y + m[5]
}

export function determinant([a, b, c, d]: Affine): number {
  return a * d - b * c
}

export function invert(m: Affine): Affine {
  const det = determinant(m)
  const [a, b, c, d] = [m[3] / det, -m[1] / det, -m[2] / det, m[0] / det]
  return [a, b, c, d, -(a * m[4] + b * m[5]), -(c * m[4] + d * m[5])]
}

/** `inner`, then `outer`. */
export function compose(outer: Affine, inner: Affine): Affine {
  const [a, b, c, d] = outer
  const [e, f, g, h, x, y] = inner
  return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h, mapX(outer, x, y), mapY(outer, x, y)]
}

export function linearPart([a, b, c, d]: Affine): Affine {
  return [a, b, c, d, 0, 0]
}

/** The least and the most that the map stretches a length. */
export function stretchOf([a, b, c, d]: Affine): [least: number, most: number] {
  const [turning, mirroring] = [Math.hypot(a + d, c - b) / 2, Math.hypot(a - d, c + b) / 2]
  return [Math.abs(turning - mirroring), turning + mirroring]
}

export function toMat4([a, b, c, d, tx, ty]: Affine): Mat4 {
  // Adding zero turns −0 into 0, which is how a saved project holds it.
  return [a, c, 0, 0, b, d, 0, 0, 0, 0, 1, 0, tx, ty, 0, 1].map((value) => value + 0)
}
