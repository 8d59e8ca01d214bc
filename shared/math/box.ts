import { distance, lerp, type Vec3 } from './vec3.ts'

export interface Box {
  readonly min: Vec3
  readonly max: Vec3
}

/** The box round every point of some packed xyz arrays. With no points, `min` is greater than `max`. */
export function boxOf(...pointArrays: ArrayLike<number>[]): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity]
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity]
  for (const points of pointArrays) {
    for (let offset = 0; offset < points.length; offset += 3) {
      for (let axis = 0; axis < 3; axis++) {
        const value = points[offset + axis]
        if (value < min[axis]) min[axis] = value
        if (value > max[axis]) max[axis] = value
      }
    }
  }
  return { min, max }
}

export function isEmptyBox(box: Box): boolean {
  return box.min[0] > box.max[0]
}

export function boxCentre(box: Box): Vec3 {
  return isEmptyBox(box) ? [0, 0, 0] : lerp(box.min, box.max, 0.5)
}

export function boxDiagonal(box: Box): number {
  return isEmptyBox(box) ? 0 : distance(box.min, box.max)
}
