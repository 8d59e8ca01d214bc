import { column, composeMatrix, determinant, IDENTITY, type Mat4 } from '../../../math/mat4.ts'
import { NO_ROTATION, normalizeQuat, quatFromAxes } from '../../../math/quat.ts'
import {
  AXES,
  cross,
  distance,
  length,
  normalize,
  ONE,
  perpendicular,
  scale,
  ZERO,
  type Vec3,
} from '../../../math/vec3.ts'
import type { Transform3D } from '../../../rig/bone.ts'
import type { NodeJson } from './json.ts'
import type { Reading } from './reading.ts'

export interface NodeTransform {
  readonly setup: Transform3D
  readonly matrix: Mat4
  /** The matrix has a shear, which `setup` lacks. */
  readonly isSheared: boolean
}

/** Wide enough for rotations that were stored in eight bits. */
export const UNIT_TOLERANCE = 0.01
export const UNIT_ROTATIONS = 'Rotations of % were not of unit length, and were normalised.'

export function readTransform(reading: Reading, node: NodeJson, name: string): NodeTransform {
  const matrix = affine(reading.numbers(node.matrix, IDENTITY, name))
  // Some exporters write an identity matrix beside the values that count.
  if (matrix.some((value, at) => value !== IDENTITY[at])) return decompose(matrix)
  const given = reading.numbers(node.rotation, NO_ROTATION, name)
  if (Math.abs(Math.hypot(...given) - 1) > UNIT_TOLERANCE) reading.warn(UNIT_ROTATIONS, name)
  const position = reading.numbers(node.translation, ZERO, name)
  const setup = {
    space: '3d',
    position,
    rotation: normalizeQuat(given),
    scale: reading.numbers(node.scale, ONE, name),
  } as const
  return { setup, matrix: composeMatrix(position, setup.rotation, setup.scale), isSheared: false }
}

/** With the bottom row that glTF demands. */
export function affine(matrix: Mat4): Mat4 {
  return matrix.map((value, at) => (at % 4 === 3 ? IDENTITY[at] : value))
}

/** A reflection goes into the X scale. */
function decompose(matrix: Mat4): NodeTransform {
  const columns = [0, 1, 2].map((index) => column(matrix, index))
  const size: Vec3 = [length(columns[0]) * (determinant(matrix) < 0 ? -1 : 1), length(columns[1]), length(columns[2])]
  const [givenX, givenY, givenZ] = columns.map((axis, index) => scale(axis, 1 / (size[index] || 1)))
  // An axis that is scaled to nothing takes its direction from the others.
  const firstOf = (...choices: Vec3[]): Vec3 => normalize(choices.find((axis) => length(axis) > 1e-9) ?? AXES[0])
  const x = firstOf(givenX, cross(givenY, givenZ), perpendicular(givenY), perpendicular(givenZ))
  const z = firstOf(cross(x, givenY), cross(x, cross(givenZ, x)), perpendicular(x))
  const setup = {
    space: '3d',
    position: column(matrix, 3),
    rotation: quatFromAxes(x, cross(z, x), z),
    scale: size,
  } as const
  const rebuilt = composeMatrix(setup.position, setup.rotation, size)
  const isSheared = columns.some((axis, index) => distance(axis, column(rebuilt, index)) > 1e-3 * length(axis))
  return { setup, matrix, isSheared }
}
