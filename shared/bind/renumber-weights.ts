import { joinChunks, WeightsBuilder, type Weights } from '../rig/weights.ts'
import { VertexBlend } from './vertex-blend.ts'

/**
 * The weights for a new list of bones. `numbers` gives each old bone's new place; several may share one, and −1 drops
 * it. With `fillsUp`, a vertex's other bones make up for what was dropped.
 */
export function renumberWeights(weights: Weights, numbers: readonly number[], fillsUp: boolean): Weights {
  const { starts, bones, values } = joinChunks(weights)
  const builder = new WeightsBuilder(weights)
  const blend = new VertexBlend(numbers.length)
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    let total = 0
    blend.count = 0
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      total += values[at]
      if (numbers[bones[at]] >= 0) blend.add(numbers[bones[at]], values[at])
    }
    if (fillsUp) blend.scaleTo(total)
    for (let at = 0; at < blend.count; at++) builder.add(blend.bones[at], blend.values[at])
    builder.endVertex()
  }
  return builder.finish()
}
