import type { AutoBone, AutoInput } from '../../../shared/bind/auto/solve-auto.ts'
import { boxDiagonal, boxOf } from '../../../shared/math/box.ts'
import { matrixAbout, multiplyMatrices, transformPoint, type Mat4 } from '../../../shared/math/mat4.ts'
import { quatFromAxisAngle, type Quat } from '../../../shared/math/quat.ts'
import { addScaled, distance, normalize, pointAt, ZERO, type Vec3 } from '../../../shared/math/vec3.ts'
import type { Influence, Influences } from '../../../shared/rig/weights.ts'

const POSES = 8

export function seededRandom(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32
}

export function listsOf({ starts, bones, values }: Influences): Influence[][] {
  return Array.from({ length: starts.length - 1 }, (_, vertex) =>
    Array.from(bones.subarray(starts[vertex], starts[vertex + 1]), (bone, at) => ({
      bone,
      value: values[starts[vertex] + at],
    })),
  )
}

function cutToFour(list: Influence[]) {
  const kept = list.toSorted((a, b) => b.value - a.value).slice(0, 4)
  const sum = kept.reduce((total, { value }) => total + value, 0)
  return sum > 0 ? kept.map(({ bone, value }) => ({ bone, value: value / sum })) : []
}

export function difference(a: Influence[], b: Influence[]) {
  if (a.length === 0) return 2
  const shared = a.reduce(
    (sum, { bone, value }) => sum + Math.min(value, b.find((other) => other.bone === bone)?.value ?? 0),
    0,
  )
  return 2 - 2 * shared
}

export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length

export const l1Of = (found: Influence[][], reference: Influence[][]) =>
  mean(found.map((list, vertex) => difference(cutToFour(list), cutToFour(reference[vertex]))))

/** Turns each joint about its head. Parents come first. */
export function poseOf(bones: readonly AutoBone[], turnOf: (bone: number) => Quat) {
  const matrices: Mat4[] = []
  bones.forEach(({ head, parent }, bone) => {
    const own = matrixAbout(head, turnOf(bone))
    matrices.push(parent < 0 ? own : multiplyMatrices(matrices[parent], own))
  })
  return matrices
}

export function skin(positions: Float32Array, weights: Influence[][], matrices: Mat4[]): Vec3[] {
  return weights.map((list, vertex) => {
    const point = pointAt(positions, vertex)
    if (list.length === 0) return point
    return list.reduce((sum, { bone, value }) => addScaled(sum, transformPoint(matrices[bone], point), value), ZERO)
  })
}

/** By the definitions at the top of the corpus's blender-bone-heat.tsv. */
export function score({ positions, triangles, bones }: AutoInput, found: Influence[][], reference: Influence[][]) {
  const both = [found.map(cutToFour), reference.map(cutToFour)]
  const keys = Array.from(triangles, (a, corner) => {
    const b = triangles[corner % 3 === 2 ? corner - 2 : corner + 1]
    return Math.min(a, b) * found.length + Math.max(a, b)
  })
  const edges = [...new Set(keys)].map((key) => [Math.floor(key / found.length), key % found.length])
  const lengths = edges.map(([a, b]) => distance(pointAt(positions, a), pointAt(positions, b)))
  const random = seededRandom(1)
  const tearings = [0, 0]
  let error = 0
  for (let pose = 0; pose < POSES; pose++) {
    const matrices = poseOf(bones, () =>
      quatFromAxisAngle(normalize([random() - 0.5, random() - 0.5, random() - 0.5]), 0.5 * random()),
    )
    const posed = both.map((weights) => skin(positions, weights, matrices))
    error += mean(posed[0].map((point, vertex) => distance(point, posed[1][vertex])))
    posed.forEach((points, which) => {
      tearings[which] += mean(edges.map(([a, b], edge) => (distance(points[a], points[b]) - lengths[edge]) ** 2))
    })
  }
  return {
    l1: l1Of(found, reference),
    unbound: mean(both[0].map((list) => (list.length === 0 ? 1 : 0))),
    error: (100 * error) / POSES / boxDiagonal(boxOf(positions)),
    tearing: tearings[0] / tearings[1],
  }
}
