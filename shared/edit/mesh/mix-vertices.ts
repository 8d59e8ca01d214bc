import { range } from '../../base/arrays.ts'
import { solveRecipe } from '../../bind/solve-recipe.ts'
import { pointsOf } from '../../geometry/plane.ts'
import { mixPoints, type Location } from '../../geometry/point-mixer.ts'
import { transformVector } from '../../math/mat4.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Bone } from '../../rig/bone.ts'
import { influencesOf, joinChunks, WeightsBuilder, type Weights } from '../../rig/weights.ts'

// Each of these takes what the vertices of a mesh hold, and gives it for new vertices at `locations` in that mesh.

/** `values` has `stride` numbers per vertex. */
export function mixValues(values: Float32Array, stride: number, locations: readonly Location[]): Float32Array {
  return Float32Array.from({ length: locations.length * stride }, (_, at) =>
    locations[Math.floor(at / stride)].exact.reduce(
      (sum, [vertex, share]) => sum + share * values[vertex * stride + (at % stride)],
      0,
    ),
  )
}

function mixWeights(weights: Weights, locations: readonly Location[]): Weights {
  const builder = new WeightsBuilder(weights)
  for (const { nearest } of locations) {
    const sums = new Map<number, number>()
    for (const [vertex, share] of nearest) {
      for (const { bone, value } of influencesOf(weights, vertex)) sums.set(bone, (sums.get(bone) ?? 0) + share * value)
    }
    for (const [bone, value] of sums) builder.add(bone, value)
    builder.endVertex()
  }
  return builder.finish()
}

/** Imported and painted weights are interpolated, and then the recipe is solved for the new positions. */
export function mixBinding(
  bones: readonly Bone[],
  binding: Binding,
  positions: { readonly before: Float32Array; readonly after: Float32Array },
  locations: readonly Location[],
): Binding {
  const { base, painted } = binding.recipe
  const recipe = {
    ...binding.recipe,
    base: 'weights' in base ? { ...base, weights: mixWeights(base.weights, locations) } : base,
    painted: painted && mixWeights(painted, locations),
  }
  const mixed = { ...binding, recipe, ...solveRecipe(bones, positions.after, binding.bones, recipe) }
  if (!binding.corrections) return mixed

  // Each bone holds the new vertex where it held the old ones, so the vertex stays on their triangle in any pose.
  const points = pointsOf(positions.before, 3)
  const { corrections } = binding
  const held = mixInfluences(binding, mixed, locations, (influence, vertex, { nearest }, bone) => {
    const [x, y] = mixPoints(points, nearest)
    const arm = transformVector(binding.bones[bone].inverseBind, [points[vertex][0] - x, points[vertex][1] - y, 0])
    return [corrections[influence * 2] + arm[0], corrections[influence * 2 + 1] + arm[1]]
  })
  return { ...mixed, corrections: held }
}

/** An xy for each influence of `after`: the mean, by weight, of those that the same bone had on the old vertices. */
export function mixInfluences(
  before: Binding,
  after: Binding,
  locations: readonly Location[],
  valueOf: (influence: number, vertex: number, location: Location, bone: number) => ArrayLike<number>,
): Float32Array {
  const [old, next] = [joinChunks(before.weights), joinChunks(after.weights)]
  const out = new Float32Array(next.bones.length * 2)
  for (const vertex of range(locations.length)) {
    for (let at = next.starts[vertex]; at < next.starts[vertex + 1]; at++) {
      let [x, y, total] = [0, 0, 0]
      for (const [source, share] of locations[vertex].nearest) {
        for (let influence = old.starts[source]; influence < old.starts[source + 1]; influence++) {
          if (old.bones[influence] !== next.bones[at]) continue
          const value = valueOf(influence, source, locations[vertex], next.bones[at])
          const weight = share * old.values[influence]
          x += weight * value[0]
          y += weight * value[1]
          total += weight
        }
      }
      if (total !== 0) out.set([x / total, y / total], at * 2)
    }
  }
  return out
}
