export type Vec3 = readonly [number, number, number]

export const ZERO: Vec3 = [0, 0, 0]
export const ONE: Vec3 = [1, 1, 1]
export const AXES: readonly [Vec3, Vec3, Vec3] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]

/** Point number `index` of a packed xyz array. */
export function pointAt(points: ArrayLike<number>, index: number): Vec3 {
  return [points[index * 3], points[index * 3 + 1], points[index * 3 + 2]]
}

export function add(a: Vec3, b: Vec3): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

export function subtract(a: Vec3, b: Vec3): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

export function scale(a: Vec3, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor]
}

export function addScaled(a: Vec3, b: Vec3, factor: number): Vec3 {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor]
}

export function lerp(a: Vec3, b: Vec3, share: number): Vec3 {
  return addScaled(a, subtract(b, a), share)
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

export function length(a: Vec3): number {
  return Math.sqrt(dot(a, a))
}

export function distance(a: Vec3, b: Vec3): number {
  return length(subtract(a, b))
}

/** A zero vector stays zero. */
export function normalize(a: Vec3): Vec3 {
  return scale(a, 1 / (length(a) || 1))
}

/** Some unit vector at a right angle to `a`. */
export function perpendicular(a: Vec3): Vec3 {
  return normalize(cross(a, Math.abs(a[0]) < 0.9 * length(a) ? AXES[0] : AXES[1]))
}

/** How far along the segment from `start` to `end` its point nearest to `point` lies, from 0 to 1. */
export function shareAlongSegment(point: Vec3, start: Vec3, end: Vec3): number {
  const span = subtract(end, start)
  return Math.min(1, Math.max(0, dot(subtract(point, start), span) / (dot(span, span) || 1)))
}

export function distanceToSegment(point: Vec3, start: Vec3, end: Vec3): number {
  return distance(point, lerp(start, end, shareAlongSegment(point, start, end)))
}
