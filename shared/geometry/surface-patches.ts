import { bucketByKey, trimmed, withRoom, type Buckets } from '../base/arrays.ts'
import { memoize } from '../base/memo.ts'
import type { Surface } from './surface.ts'

/** A patch is about this many edges wide. */
const EDGES_ACROSS = 8

/** A surface cut into small patches, so that whatever is far from the pointer is ruled out a patch at a time. */
export interface Patches {
  readonly count: number
  readonly triangles: Buckets
  /** A vertex on a border is in several patches. */
  readonly vertices: Buckets
  /** Per patch, the centre and the radius of a sphere round it. */
  readonly spheres: Float64Array
}

export const patchesOf = memoize(({ positions, wedgeVertices, triangles }: Surface): Patches => {
  const corners = triangles.map((wedge) => wedgeVertices[wedge])
  let lengths = 0
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b] = [corners[at] * 3, corners[at + 1] * 3]
    lengths += Math.sqrt(
      (positions[a] - positions[b]) ** 2 +
        (positions[a + 1] - positions[b + 1]) ** 2 +
        (positions[a + 2] - positions[b + 2]) ** 2,
    )
  }
  const size = (EDGES_ACROSS * 3 * lengths) / corners.length || 1
  const numbers = new Map<number, number>()
  // Cells that are 1024 apart share a patch, which costs time but changes no answer.
  const cell = (at: number): number => Math.floor(positions[at] / size) & 1023
  const ofTriangle = new Uint32Array(corners.length / 3).map((_, triangle) => {
    const at = corners[triangle * 3] * 3
    const key = (cell(at) << 20) | (cell(at + 1) << 10) | cell(at + 2)
    if (!numbers.has(key)) numbers.set(key, numbers.size)
    return numbers.get(key) ?? 0
  })
  const count = numbers.size
  const members = bucketByKey(ofTriangle, count)
  const listedIn = new Int32Array(positions.length / 3).fill(-1)
  const starts = new Uint32Array(count + 1)
  let items = new Uint32Array(listedIn.length)
  let length = 0
  for (let patch = 0; patch < count; starts[++patch] = length) {
    for (let at = members.starts[patch] * 3; at < members.starts[patch + 1] * 3; at++) {
      const vertex = corners[members.items[Math.floor(at / 3)] * 3 + (at % 3)]
      if (listedIn[vertex] === patch) continue
      listedIn[vertex] = patch
      items = withRoom(items, length + 1)
      items[length++] = vertex
    }
  }
  const vertices = { starts, items: trimmed(items, length) }
  const spheres = new Float64Array(count * 4)
  measurePatches(vertices, positions, spheres)
  return { count, triangles: members, vertices, spheres }
})

/** Overwrites `spheres` with those of the patches when their vertices are at `points`. */
export function measurePatches({ starts, items }: Buckets, points: Float32Array, spheres: Float64Array): void {
  for (let patch = 0; patch < starts.length - 1; patch++) {
    let squared = 0
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity
      let high = -Infinity
      for (let at = starts[patch]; at < starts[patch + 1]; at++) {
        const value = points[items[at] * 3 + axis]
        if (value < low) low = value
        if (value > high) high = value
      }
      spheres[patch * 4 + axis] = (low + high) / 2
      squared += ((high - low) / 2) ** 2
    }
    spheres[patch * 4 + 3] = Math.sqrt(squared)
  }
}
