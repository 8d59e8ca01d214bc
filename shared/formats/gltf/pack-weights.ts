import { range } from '../../base/arrays.ts'
import { joinChunks, mostInfluences, type Weights } from '../../rig/weights.ts'

/** Four influences per vertex, as one JOINTS_n and WEIGHTS_n pair holds them. */
export interface InfluenceSet {
  readonly joints: Uint16Array
  readonly weights: Float32Array
}

export interface PackedWeights {
  readonly sets: readonly InfluenceSet[]
  /** Whether some vertex had weights far enough from a sum of 1 that it will move differently. */
  readonly rescaled: boolean
}

/** Whether some vertex follows no bone. */
export function hasStillVertices(weights: Weights): boolean {
  return weights.some(({ starts, values }) => {
    for (let vertex = 0; vertex < starts.length - 1; vertex++) {
      let at = starts[vertex]
      while (at < starts[vertex + 1] && values[at] <= 0) at++
      if (at === starts[vertex + 1]) return true
    }
    return false
  })
}

/**
 * Gives every vertex what glTF demands: positive weights that sum to 1, and no joint twice. The heaviest come first,
 * for engines that read only four. `jointOfBone` maps the binding's bones, and `stillJoint` takes vertices with none.
 */
export function packWeights(chunks: Weights, jointOfBone: readonly number[], stillJoint: number): PackedWeights {
  const { starts, bones, values } = joinChunks(chunks)
  const vertexCount = starts.length - 1
  const sets = range(Math.max(1, Math.ceil(mostInfluences(chunks) / 4))).map(() => ({
    joints: new Uint16Array(vertexCount * 4),
    weights: new Float32Array(vertexCount * 4),
  }))
  const totals = new Float64Array(jointOfBone.length)
  const used = new Uint16Array(jointOfBone.length)
  let rescaled = false

  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let sum = 0
    let count = 0
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      if (values[at] <= 0) continue
      if (totals[bones[at]] === 0) used[count++] = bones[at]
      totals[bones[at]] += values[at]
      sum += values[at]
    }
    if (starts[vertex] < starts[vertex + 1] && Math.abs(sum - 1) > 1e-3) rescaled = true
    sortHeavierFirst(used, count, totals)
    // The heaviest takes what the others leave, so rounding cannot upset the sum.
    let rest = 1
    for (let rank = 1; rank < count; rank++) {
      const { joints, weights } = sets[rank >> 2]
      const at = vertex * 4 + (rank & 3)
      joints[at] = jointOfBone[used[rank]]
      weights[at] = totals[used[rank]] / sum
      rest -= weights[at]
    }
    sets[0].joints[vertex * 4] = count > 0 ? jointOfBone[used[0]] : stillJoint
    sets[0].weights[vertex * 4] = rest
    for (let rank = 0; rank < count; rank++) totals[used[rank]] = 0
  }
  return { sets: sets.filter(({ weights }, index) => index === 0 || weights.some((weight) => weight > 0)), rescaled }
}

/** By insertion, which for a vertex's few bones is several times as fast as `sort`. */
function sortHeavierFirst(bones: Uint16Array, count: number, weights: Float64Array): void {
  for (let next = 1; next < count; next++) {
    const bone = bones[next]
    let at = next
    for (; at > 0 && weights[bones[at - 1]] < weights[bone]; at--) bones[at] = bones[at - 1]
    bones[at] = bone
  }
}
