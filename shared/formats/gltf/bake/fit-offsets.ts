import { range } from '../../../base/arrays.ts'
import { multiplyMatrices } from '../../../math/mat4.ts'
import type { Poser } from '../../../pose/poser.ts'
import type { Animation } from '../../../rig/animation.ts'
import type { Binding } from '../../../rig/binding.ts'
import { joinChunks } from '../../../rig/weights.ts'

export type Instant = readonly [animation: Animation | null, time: number]

/**
 * glTF moves a vertex before skinning, and so by the same offset for all its bones. From an xy offset per influence,
 * in its bone's space, this finds the xyz per vertex that comes nearest over these poses, by least squares.
 */
export function fitOffsets(
  poser: Poser,
  binding: Binding,
  offsets: Float32Array,
  instants: readonly Instant[],
): Float32Array {
  const { starts, bones, values } = joinChunks(binding.weights)
  const vertices = range(starts.length - 1)
  // Per vertex, the normal equations: the symmetric matrix's three numbers, and the right-hand side's two.
  const sums = vertices.map(() => new Float64Array(5))
  for (const [animation, time] of instants) {
    poser.seek(animation, time)
    const worlds = binding.bones.map(({ bone }) => poser.boneMatrix(bone))
    const skins = binding.bones.map(({ inverseBind }, bound) => multiplyMatrices(worlds[bound], inverseBind))
    for (const vertex of vertices) {
      let [xx, xy, yx, yy, x, y] = [0, 0, 0, 0, 0, 0]
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
        const [world, skin, weight] = [worlds[bones[at]], skins[bones[at]], values[at]]
        xx += weight * skin[0]
        xy += weight * skin[1]
        yx += weight * skin[4]
        yy += weight * skin[5]
        x += weight * (world[0] * offsets[at * 2] + world[4] * offsets[at * 2 + 1])
        y += weight * (world[1] * offsets[at * 2] + world[5] * offsets[at * 2 + 1])
      }
      const terms = [xx * xx + xy * xy, xx * yx + xy * yy, yx * yx + yy * yy, xx * x + xy * y, yx * x + yy * y]
      terms.forEach((term, at) => (sums[vertex][at] += term))
    }
  }
  return Float32Array.from(
    sums.flatMap(([a, b, c, x, y]) => {
      const area = a * c - b * b
      return area > 1e-12 * (a + c) ** 2 ? [(c * x - b * y) / area, (a * y - b * x) / area, 0] : [0, 0, 0]
    }),
  )
}
