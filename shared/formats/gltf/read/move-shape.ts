import { sameNumbers } from '../../../base/arrays.ts'
import {
  column,
  determinant,
  IDENTITY,
  matrixFromColumns,
  transformPoints,
  transformVector,
  type Mat4,
} from '../../../math/mat4.ts'
import { cross, length, pointAt, scale, ZERO } from '../../../math/vec3.ts'
import type { Shape } from './shape.ts'

/** Puts a node's transform into its vertices. */
export function moveShape(shape: Shape, matrix: Mat4): Shape {
  if (sameNumbers(matrix, IDENTITY)) return shape
  const { positions, normals } = shape.surface
  const [x, y, z] = [0, 1, 2].map((index) => column(matrix, index))
  const isMirrored = determinant(matrix) < 0
  // The inverse transpose but for its scale, which also exists where the matrix flattens the mesh.
  const [u, v, w] = [cross(y, z), cross(z, x), cross(x, y)].map((axis) => scale(axis, isMirrored ? -1 : 1))
  const forNormals = matrixFromColumns(u, v, w, ZERO)

  /** A morph's normal offsets shrink with the normals that they add to. */
  function turn(values: Float32Array | null): Float32Array | null {
    if (!values || !normals) return null
    const turned = values.slice()
    for (let wedge = 0; wedge < values.length / 3; wedge++) {
      const size = length(transformVector(forNormals, pointAt(normals, wedge)))
      if (size > 0) turned.set(scale(transformVector(forNormals, pointAt(values, wedge)), 1 / size), wedge * 3)
    }
    return turned
  }

  const moved = {
    ...shape,
    surface: { ...shape.surface, positions: transformPoints(matrix, positions), normals: turn(normals) },
    targets: shape.targets.map(({ offsets, normalOffsets }) => ({
      offsets: transformPoints(matrixFromColumns(x, y, z, ZERO), offsets),
      normalOffsets: turn(normalOffsets),
    })),
  }
  return isMirrored ? reverseWinding(moved) : moved
}

/** A mirror image runs clockwise, and a rig's triangles must not. */
export function reverseWinding(shape: Shape): Shape {
  const triangles = shape.surface.triangles.map((_, at, corners) => corners[at + [0, 1, -1][at % 3]])
  return { ...shape, surface: { ...shape.surface, triangles } }
}
