import { trimmed } from '../../../base/arrays.ts'
import { WeightsBuilder, type Influences, type Weights } from '../../../rig/weights.ts'
import type { WedgeList } from './wedge-list.ts'

/** Wide enough for weights that were rounded to eight bits. */
const SUM_TOLERANCE = 0.01

/**
 * Each wedge's weights: positive, summing to 1, and in the order of the bones, so that equal weights look equal.
 * `boneOfJoint` gives each joint of the skin its place in the binding.
 */
export function readInfluences(
  wedges: WedgeList,
  boneOfJoint: readonly number[],
  warn: (sentence: string) => void,
): Influences {
  const room = wedges.runs.reduce(
    (sum, { block, picks }) => sum + picks.length * Math.max(1, block.influences.length * 4),
    0,
  )
  const [starts, bones, values] = [new Uint32Array(wedges.count + 1), new Uint16Array(room), new Float32Array(room)]
  const totals = new Float64Array(boneOfJoint.length)
  const used: number[] = []
  const faults = { unusable: false, repeated: false, offSum: false, unweighted: false }
  let wedge = 0
  let length = 0

  for (const { block, picks } of wedges.runs) {
    for (const vertex of picks) {
      for (const { joints, weights } of block.influences) {
        for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
          const weight = weights.data[at]
          if (weight === 0) continue
          if (!(weight > 0 && weight < Infinity && joints.data[at] in boneOfJoint)) {
            faults.unusable = true
            continue
          }
          const bone = boneOfJoint[joints.data[at]]
          if (totals[bone] > 0) faults.repeated = true
          else used.push(bone)
          totals[bone] += weight
        }
      }
      if (used.length === 0) {
        // As in three.js, the vertex follows the first joint that it names.
        const joint = block.influences.at(0)?.joints.data[vertex * 4] ?? 0
        used.push(boneOfJoint[joint in boneOfJoint ? joint : 0])
        totals[used[0]] = 1
        faults.unweighted = true
      }
      used.sort((a, b) => a - b)
      const sum = used.reduce((total, bone) => total + totals[bone], 0)
      if (Math.abs(sum - 1) > SUM_TOLERANCE) faults.offSum = true
      for (const bone of used) {
        bones[length] = bone
        values[length++] = totals[bone] / sum
        totals[bone] = 0
      }
      starts[++wedge] = length
      used.length = 0
    }
  }
  if (faults.unusable) warn('Weights of % that were negative, not numbers or for unknown joints were left out.')
  if (faults.repeated) warn('Some vertices of % named a joint twice. Its weights were added up.')
  if (faults.offSum) warn('Weights of % did not sum to 1, and were rescaled.')
  if (faults.unweighted) warn('Some vertices of % had no weights, and now follow one joint. Bind them again.')
  return { starts, bones: trimmed(bones, length), values: trimmed(values, length) }
}

/** The weights of these wedges, as those of consecutive vertices. */
export function pickWeights({ starts, bones, values }: Influences, wedges: Uint32Array): Weights {
  const builder = new WeightsBuilder()
  for (const wedge of wedges) {
    for (let at = starts[wedge]; at < starts[wedge + 1]; at++) builder.add(bones[at], values[at])
    builder.endVertex()
  }
  return builder.finish()
}
