import { groupBy, sameNumbers } from '../../base/arrays.ts'
import { memoize } from '../../base/memo.ts'
import { solveRecipe } from '../../bind/solve-recipe.ts'
import type { Bone } from '../../rig/bone.ts'
import type { BoundMesh } from '../../rig/queries.ts'
import { CHUNK_VERTICES, type Influence, type Influences, type Weights } from '../../rig/weights.ts'

/** Weights below this are rounding, not influence. */
export const LEAST_WEIGHT = 2e-6

export function valueIn(influences: readonly Influence[], bone: number): number {
  for (const influence of influences) if (influence.bone === bone) return influence.value
  return 0
}

export function sumOf(influences: readonly Influence[]): number {
  let sum = 0
  for (const { value } of influences) sum += value
  return sum
}

export function readVertex(weights: Weights, vertex: number): Influence[] {
  const { starts, bones, values } = weights[Math.floor(vertex / CHUNK_VERTICES)]
  const influences: Influence[] = []
  const place = vertex % CHUNK_VERTICES
  for (let at = starts[place]; at < starts[place + 1]; at++) influences.push({ bone: bones[at], value: values[at] })
  return influences
}

const latestBeneath = memoize<Float32Array, { inputs: unknown[]; weights?: Weights }>(() => ({ inputs: [] }))

/** What the recipe gives without its paint. The latest answer is kept, so a run of strokes solves once at most. */
export function weightsBeneath(bones: readonly Bone[], { binding, surface }: BoundMesh): Weights {
  const recipe = { ...binding.recipe, painted: null }
  const inputs = [
    bones,
    ...binding.bones.flatMap(({ bone, inverseBind }) => [bone, inverseBind]),
    ...Object.values(recipe),
  ]
  const latest = latestBeneath(surface.positions)
  const isKnown = inputs.length === latest.inputs.length && inputs.every((input, at) => input === latest.inputs[at])
  latest.inputs = inputs
  if (!binding.recipe.painted) latest.weights = binding.weights
  else if (!isKnown || !latest.weights) {
    latest.weights = solveRecipe(bones, surface.positions, binding.bones, recipe, binding.weights).weights
  }
  return latest.weights
}

/** The least paint that turns `beneath` into `target`: as much of what lies beneath is kept as fits under the target. */
export function leastCorrection(target: readonly Influence[], beneath: readonly Influence[]): Influence[] {
  const total = sumOf(beneath) || 1
  let kept = 1
  for (const { bone, value } of beneath) if (value > 0) kept = Math.min(kept, (valueIn(target, bone) * total) / value)
  const paint: Influence[] = []
  for (const { bone, value } of target) {
    const added = value - (kept * valueIn(beneath, bone)) / total
    if (added > LEAST_WEIGHT / 4) paint.push({ bone, value: added })
  }
  return paint
}

/** No paint, in chunks of the sizes of `weights`. */
export function blankLike(weights: Weights): Weights {
  return weights.map(({ starts }) => ({
    starts: new Uint32Array(starts.length),
    bones: new Uint16Array(),
    values: new Float32Array(),
  }))
}

/** `weights` with some vertices replaced. Whatever comes out the same is shared, down to the arrays of a chunk. */
export function patchWeights(weights: Weights, changes: ReadonlyMap<number, readonly Influence[]>): Weights {
  const byChunk = groupBy(changes.keys(), (vertex) => Math.floor(vertex / CHUNK_VERTICES))
  const patched = weights.map((chunk, index) => {
    const vertices = byChunk.get(index)
    return vertices ? patchChunk(chunk, vertices, changes) : chunk
  })
  return patched.every((chunk, index) => chunk === weights[index]) ? weights : patched
}

function patchChunk(
  old: Influences,
  vertices: number[],
  changes: ReadonlyMap<number, readonly Influence[]>,
): Influences {
  const replacements = new Array<readonly Influence[] | undefined>(old.starts.length - 1)
  let length = old.bones.length
  for (const vertex of vertices) {
    const place = vertex % CHUNK_VERTICES
    replacements[place] = changes.get(vertex)
    length += (replacements[place]?.length ?? 0) - (old.starts[place + 1] - old.starts[place])
  }
  const starts = new Uint32Array(old.starts.length)
  const bones = new Uint16Array(length)
  const values = new Float32Array(length)
  for (let place = 0, to = 0; place < replacements.length; starts[++place] = to) {
    const replacement = replacements[place]
    if (replacement) {
      for (const { bone, value } of replacement) {
        bones[to] = bone
        values[to++] = value
      }
      continue
    }
    for (let from = old.starts[place]; from < old.starts[place + 1]; from++) {
      bones[to] = old.bones[from]
      values[to++] = old.values[from]
    }
  }
  const keepsLayout = sameNumbers(starts, old.starts) && sameNumbers(bones, old.bones)
  if (!keepsLayout) return { starts, bones, values }
  return sameNumbers(values, old.values) ? old : { ...old, values }
}
