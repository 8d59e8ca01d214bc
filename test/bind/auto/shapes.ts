import { expect } from 'vitest'
import { solveAutoWeights, type AutoBone, type AutoInput } from '../../../shared/bind/auto/solve-auto.ts'
import { range } from '../../../shared/base/arrays.ts'
import { pointAt, type Vec3 } from '../../../shared/math/vec3.ts'
import type { Influences } from '../../../shared/rig/weights.ts'

export interface Shape {
  positions: Float32Array
  triangles: Uint32Array
}

/** A sheet of columns by rows of squares, of which `keeps` may leave some out. `place` gets shares from 0 to 1. */
export function sheet(
  columns: number,
  rows: number,
  place: (u: number, v: number) => Vec3,
  keeps = (_u: number, _v: number) => true,
): Shape {
  const positions: number[] = []
  for (const column of range(columns)) {
    for (const row of range(rows)) {
      if (!keeps((column + 0.5) / columns, (row + 0.5) / rows)) continue
      for (const corner of [0, 1, 3, 0, 3, 2])
        positions.push(...place((column + (corner & 1)) / columns, (row + (corner >> 1)) / rows))
    }
  }
  return { positions: Float32Array.from(positions), triangles: Uint32Array.from(range(positions.length / 3)) }
}

/** Along X, and open at both ends. */
export function tube(from: number, to: number, radius: number, { y = 0, sides = 12, rings = 20 } = {}) {
  return sheet(rings, sides, (u, v) => [
    from + u * (to - from),
    y + radius * Math.cos(2 * Math.PI * v),
    radius * Math.sin(2 * Math.PI * v),
  ])
}

export function joined(...shapes: Shape[]): Shape {
  const positions = Float32Array.from(shapes.flatMap((shape) => [...shape.positions]))
  return { positions, triangles: Uint32Array.from(range(positions.length / 3)) }
}

export const ARM_BONES: AutoBone[] = [
  { head: [0, 0, 0], tail: [0.3, 0, 0], parent: -1 },
  { head: [0.3, 0, 0], tail: [0.6, 0, 0], parent: 0 },
]

export function verticesWhere({ positions }: Shape, accepts: (point: Vec3, vertex: number) => boolean) {
  const vertices = range(positions.length / 3).filter((vertex) => accepts(pointAt(positions, vertex), vertex))
  expect(vertices).not.toEqual([])
  return vertices
}

export function weightOf({ starts, bones, values }: Influences, vertex: number, bone: number) {
  const at = bones.subarray(starts[vertex], starts[vertex + 1]).indexOf(bone)
  return at < 0 ? 0 : values[starts[vertex] + at]
}

/** The most that a bone's weight changes along the side of any triangle. */
export function steepestStep({ triangles }: Shape, weights: Influences, bone: number) {
  const steps = Array.from(triangles, (vertex, corner) => {
    const next = triangles[corner % 3 === 2 ? corner - 2 : corner + 1]
    return Math.abs(weightOf(weights, vertex, bone) - weightOf(weights, next, bone))
  })
  return Math.max(...steps)
}

/** Gives each vertex whole to the bone that `boneOf` names, if it names one. */
export function wholeWeights({ positions }: Shape, boneOf: (point: Vec3) => number | undefined): Influences {
  const starts = [0]
  const bones: number[] = []
  for (const vertex of range(positions.length / 3)) {
    const bone = boneOf(pointAt(positions, vertex))
    starts.push(bone === undefined ? bones.length : bones.push(bone))
  }
  return { starts: Uint32Array.from(starts), bones: Uint16Array.from(bones), values: Float32Array.from(bones, () => 1) }
}

export function expectValid({ starts, values }: Influences, { positions }: Shape, maxInfluences = 4) {
  const isValid = (vertex: number) => {
    const own = [...values.subarray(starts[vertex], starts[vertex + 1])]
    return (
      own.length <= maxInfluences &&
      own.every((value) => value > 0) &&
      Math.abs(own.reduce((a, b) => a + b, 0) - 1) < 1e-5
    )
  }
  expect(range(positions.length / 3).filter((vertex) => !isValid(vertex))).toEqual([])
}

export function solved(shape: Shape, bones: AutoBone[], options: Partial<AutoInput> = {}) {
  const result = solveAutoWeights({ ...shape, isFlat: false, bones, maxInfluences: 4, ...options })
  expectValid(result.weights, shape, options.maxInfluences)
  return result
}
