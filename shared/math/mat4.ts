import { NO_ROTATION, quatFromAxes, type Quat } from './quat.ts'
import { add, cross, dot, length, normalize, ONE, pointAt, scale, subtract, type Vec3 } from './vec3.ts'

/** An affine transform: 16 numbers, column-major. */
export type Mat4 = readonly number[]

export const IDENTITY: Mat4 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]

export function matrixFromColumns(x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Mat4 {
  return [...x, 0, ...y, 0, ...z, 0, ...origin, 1]
}

/** Columns 0 to 2 are the axes and column 3 is the origin. */
export function column(matrix: Mat4, index: number): Vec3 {
  return [matrix[index * 4], matrix[index * 4 + 1], matrix[index * 4 + 2]]
}

export function composeMatrix(position: Vec3, rotation: Quat = NO_ROTATION, size: Vec3 = ONE): Mat4 {
  const [x, y, z, w] = rotation
  return matrixFromColumns(
    scale([1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)], size[0]),
    scale([2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)], size[1]),
    scale([2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)], size[2]),
    position,
  )
}

export function transformVector(m: Mat4, [x, y, z]: Vec3): Vec3 {
  return [m[0] * x + m[4] * y + m[8] * z, m[1] * x + m[5] * y + m[9] * z, m[2] * x + m[6] * y + m[10] * z]
}

export function transformPoint(matrix: Mat4, point: Vec3): Vec3 {
  return add(transformVector(matrix, point), column(matrix, 3))
}

export function transformPoints(matrix: Mat4, points: Float32Array): Float32Array {
  const moved = new Float32Array(points.length)
  for (let index = 0; index < points.length / 3; index++) {
    moved.set(transformPoint(matrix, pointAt(points, index)), index * 3)
  }
  return moved
}

/** Applies `b` first, then `a`. */
export function multiplyMatrices(a: Mat4, b: Mat4): Mat4 {
  const [x, y, z] = [0, 1, 2].map((index) => transformVector(a, column(b, index)))
  return matrixFromColumns(x, y, z, transformPoint(a, column(b, 3)))
}

export function determinant(matrix: Mat4): number {
  return dot(column(matrix, 0), cross(column(matrix, 1), column(matrix, 2)))
}

/** Undefined when the matrix flattens space. */
export function invertMatrix(matrix: Mat4): Mat4 | undefined {
  const [x, y, z] = [0, 1, 2].map((index) => column(matrix, index))
  const volume = determinant(matrix)
  if (!(Math.abs(volume) > 1e-12 * length(x) * length(y) * length(z))) return undefined
  const rows = [cross(y, z), cross(z, x), cross(x, y)].map((row) => scale(row, 1 / volume))
  const [u, v, w] = [0, 1, 2].map((index): Vec3 => [rows[0][index], rows[1][index], rows[2][index]])
  const back = (row: Vec3): number => -dot(row, column(matrix, 3))
  return matrixFromColumns(u, v, w, [back(rows[0]), back(rows[1]), back(rows[2])])
}

/** The rotation left when scale, shear and reflection are taken out. */
export function rotationOf(matrix: Mat4): Quat {
  const x = normalize(column(matrix, 0))
  const z = normalize(cross(x, column(matrix, 1)))
  return length(z) === 0 ? NO_ROTATION : quatFromAxes(x, cross(z, x), z)
}

/** The mean length of the three axes. */
export function meanScale(matrix: Mat4): number {
  return (length(column(matrix, 0)) + length(column(matrix, 1)) + length(column(matrix, 2))) / 3
}

/** Turns and scales space while `pivot` stays where it is. */
export function matrixAbout(pivot: Vec3, rotation: Quat, size: Vec3 = ONE): Mat4 {
  const turned = transformVector(composeMatrix(pivot, rotation, size), pivot)
  return composeMatrix(subtract(pivot, turned), rotation, size)
}
