import { groupBy } from '../base/arrays.ts'
import { countVertices } from '../base/words.ts'
import { vertexTriangles } from '../edit/transfer/source-surface.ts'
import { verticesWhere } from '../geometry/vertex-sets.ts'
import type { Poser } from '../pose/poser.ts'
import { isBoundMesh, vertexCountOf, type BoundMesh } from '../rig/queries.ts'
import { influencesOf } from '../rig/weights.ts'
import type { FindingOf } from './finding.ts'

/** As a share of the model's size: nearer vertices lie in the same place. */
const SAME_PLACE = 1e-4
/** The share of their weight in which two vertices of a seam may differ. */
const MOST_DIFFERENCE = 0.02
/** One shared point is a touch, not a seam. */
const LEAST_PAIRS = 2

interface End {
  readonly mesh: BoundMesh
  readonly vertex: number
}

/** Finds open borders that meet in the poser's pose and have different weights, so that moving parts them. */
export function findSeams(poser: Poser, size: number): FindingOf<'seam'>[] {
  const firstAt = new Map<string, End>()
  const parted: [End, End][] = []
  const touches: [End, End][] = []
  for (const { attachment: mesh, vertices } of poser.skin()) {
    if (!isBoundMesh(mesh)) continue
    for (const vertex of borderVertices(mesh)) {
      const place = [0, 1, 2].map((axis) => Math.round(vertices[vertex * 3 + axis] / (SAME_PLACE * size))).join()
      const [first, end] = [firstAt.get(place), { mesh, vertex }]
      if (!first) firstAt.set(place, end)
      else {
        touches.push([end, first])
        if (differenceOf(first, end) > MOST_DIFFERENCE) parted.push([end, first])
      }
    }
  }
  const meshesOf = (pair: [End, End]): string => pair.map(({ mesh }) => mesh.id).join()
  const seams = groupBy(touches, meshesOf)
  return [...groupBy(parted, meshesOf)]
    .filter(([key]) => (seams.get(key)?.length ?? 0) >= LEAST_PAIRS)
    .map(([, pairs]) => {
      const [{ mesh }, { mesh: other }] = pairs[0]
      const where = countVertices(pairs.length)
      return {
        kind: 'seam',
        mesh: mesh.id,
        vertices: Uint32Array.from(pairs, ([end]) => end.vertex),
        other: other.id,
        partners: Uint32Array.from(pairs, ([, end]) => end.vertex),
        message:
          mesh === other
            ? `A seam in "${mesh.name}" opens at ${where}.`
            : `The seam between "${mesh.name}" and "${other.name}" opens at ${where}.`,
      }
    })
}

/** Round an inner vertex, each neighbour comes once before it and once after it in a triangle, and so cancels out. */
function borderVertices(mesh: BoundMesh): Uint32Array {
  const corners = vertexTriangles(mesh.surface)
  const sums = new Int32Array(vertexCountOf(mesh))
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [corners[at], corners[at + 1], corners[at + 2]]
    sums[a] ^= b ^ c
    sums[b] ^= c ^ a
    sums[c] ^= a ^ b
  }
  return verticesWhere(sums.length, (vertex) => sums[vertex] !== 0)
}

/** 0 when either has no weights, which is a fault of its own. */
function differenceOf(...ends: [End, End]): number {
  const [own, other] = ends.map(({ mesh: { binding }, vertex }) =>
    influencesOf(binding.weights, vertex).map(({ bone, value }) => ({ id: binding.bones[bone].bone, value })),
  )
  if (own.length === 0 || other.length === 0) return 0
  const valueFor = (id: string): number => other.find((influence) => influence.id === id)?.value ?? 0
  return 1 - own.reduce((shared, { id, value }) => shared + Math.min(value, valueFor(id)), 0)
}

/** The widest gap of a seam in the poser's pose. */
export function gapOf(poser: Poser, { mesh, vertices, other, partners }: FindingOf<'seam'>): number {
  const own = poser.verticesOf(mesh)
  const opposite = mesh === other ? own : poser.verticesOf(other)
  return vertices.reduce((widest, vertex, at) => {
    const offsets = [0, 1, 2].map((axis) => own[vertex * 3 + axis] - opposite[partners[at] * 3 + axis])
    return Math.max(widest, Math.hypot(...offsets))
  }, 0)
}
