import { solveRecipe } from '../../bind/solve-recipe.ts'
import type { Binding, BoundBone, Recipe } from '../../rig/binding.ts'
import type { Bone } from '../../rig/bone.ts'
import type { BoundMesh } from '../../rig/queries.ts'
import { joinChunks, WeightsBuilder, type Influences, type Weights } from '../../rig/weights.ts'

const SAME_WEIGHT = 1e-5

/**
 * One binding for meshes that share a bind space, whose `positions` follow one another. Every vertex keeps its weights.
 * Where the joint recipe would give others, as when an anchor reaches into another mesh, the old ones become paint.
 */
export function joinBindings(
  rigBones: readonly Bone[],
  meshes: readonly BoundMesh[],
  positions: Float32Array,
): Binding {
  const [{ binding: first }] = meshes
  const all = meshes.flatMap(({ binding }) => binding.bones)
  const bones = [...new Map(all.map((bound) => [bound.bone, bound])).values()]
  const join = (weightsOf: (mesh: BoundMesh) => Weights | null): Weights => joinWeights(meshes, bones, weightsOf)
  const weights = join(({ binding }) => binding.weights)
  const sharesCapsules = meshes.every(
    ({ binding }) =>
      binding.recipe.base.kind === 'capsules' &&
      binding.bones.length === bones.length &&
      (['maxInfluences', 'blend', 'uncovered'] as const).every((key) => binding.recipe[key] === first.recipe[key]),
  )
  const isPainted = meshes.some(({ binding }) => binding.recipe.painted)
  const { base } = first.recipe
  const isAuto = base.kind === 'auto' && meshes.every(({ binding }) => binding.recipe.base.kind === 'auto')
  const stored = isAuto ? base : ({ kind: 'imported' } as const)
  const draft: Recipe = {
    ...first.recipe,
    base: sharesCapsules ? base : { ...stored, weights: join((mesh) => baseOf(rigBones, mesh)) },
    anchors: meshes.flatMap(({ binding }) => binding.recipe.anchors),
    painted: isPainted ? join(({ binding }) => binding.recipe.painted) : null,
    uncovered: meshes.some(({ binding }) => binding.recipe.uncovered === 'still') ? 'still' : 'nearest',
  }
  const solved = solveRecipe(rigBones, positions, bones, draft)
  const recipe = { ...draft, painted: paintDifferences(weights, solved.weights, draft.painted) }
  return { ...first, bones, recipe, weights, coverage: solved.coverage, corrections: null }
}

/** What the mesh would follow without its anchors and its paint. */
function baseOf(bones: readonly Bone[], { binding, surface }: BoundMesh): Weights {
  return solveRecipe(bones, surface.positions, binding.bones, { ...binding.recipe, anchors: [], painted: null }).weights
}

function joinWeights(
  meshes: readonly BoundMesh[],
  bones: readonly BoundBone[],
  weightsOf: (mesh: BoundMesh) => Weights | null,
): Weights {
  const places = new Map(bones.map(({ bone }, index) => [bone, index]))
  const builder = new WeightsBuilder()
  for (const mesh of meshes) {
    const numbers = mesh.binding.bones.map(({ bone }) => places.get(bone) ?? 0)
    const weights = weightsOf(mesh)
    const own = weights && joinChunks(weights)
    for (let vertex = 0; vertex < mesh.surface.positions.length / 3; vertex++) {
      if (own) {
        for (let at = own.starts[vertex]; at < own.starts[vertex + 1]; at++) {
          builder.add(numbers[own.bones[at]], own.values[at])
        }
      }
      builder.endVertex()
    }
  }
  return builder.finish()
}

function paintDifferences(wanted: Weights, solved: Weights, painted: Weights | null): Weights | null {
  const [goal, actual, paint] = [joinChunks(wanted), joinChunks(solved), painted && joinChunks(painted)]
  const builder = new WeightsBuilder()
  let differs = false
  for (let vertex = 0; vertex < goal.starts.length - 1; vertex++) {
    const source = isWeighedAlike(goal, vertex, actual, vertex) ? paint : goal
    differs ||= source === goal
    if (source) {
      for (let at = source.starts[vertex]; at < source.starts[vertex + 1]; at++) {
        builder.add(source.bones[at], source.values[at])
      }
    }
    builder.endVertex()
  }
  return differs ? builder.finish() : painted
}

export function isWeighedAlike(a: Influences, vertexA: number, b: Influences, vertexB: number): boolean {
  if (a.starts[vertexA + 1] - a.starts[vertexA] !== b.starts[vertexB + 1] - b.starts[vertexB]) return false
  for (let at = a.starts[vertexA]; at < a.starts[vertexA + 1]; at++) {
    let value = 0
    for (let other = b.starts[vertexB]; other < b.starts[vertexB + 1]; other++) {
      if (b.bones[other] === a.bones[at]) value = b.values[other]
    }
    if (Math.abs(value - a.values[at]) > SAME_WEIGHT) return false
  }
  return true
}
