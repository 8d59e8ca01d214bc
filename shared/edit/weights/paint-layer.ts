import { groupBy } from '../../base/arrays.ts'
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
  const sorted = Uint32Array.from(vertices).sort()
  const replacements = Array.from(sorted, (vertex) => changes.get(vertex) ?? [])
  const places = sorted.map((vertex) => vertex % CHUNK_VERTICES)
  const length = places.reduce(
    (sum, place, at) => sum + replacements[at].length - (old.starts[place + 1] - old.starts[place]),
    old.bones.length,
  )
  const starts = new Uint32Array(old.starts.length)
  const bones = new Uint16Array(length)
  const values = new Float32Array(length)
  let [next, to] = [0, 0]
  const differs = { starts: false, bones: false, values: false }
  const keepUpTo = (end: number): void => {
    if (end === next) return
    const from = old.starts[next]
    bones.set(old.bones.subarray(from, old.starts[end]), to)
    values.set(old.values.subarray(from, old.starts[end]), to)
    for (let place = next + 1; place <= end; place++) starts[place] = old.starts[place] + to - from
    to = starts[end]
  }
  places.forEach((place, at) => {
    keepUpTo(place)
    for (const { bone, value } of replacements[at]) {
      bones[to] = bone
      values[to] = value
      differs.bones ||= bone !== old.bones[to]
      differs.values ||= values[to] !== old.values[to]
      to++
    }
    next = place + 1
    starts[next] = to
    differs.starts ||= to !== old.starts[next]
  })
  keepUpTo(starts.length - 1)
  if (differs.starts) return { starts, bones, values }
  return differs.bones || differs.values
    ? { starts: old.starts, bones: differs.bones ? bones : old.bones, values }
    : old
}
