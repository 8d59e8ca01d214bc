import { range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { solveRecipe } from '../../bind/solve-recipe.ts'
import type { DeformTimeline } from '../../rig/animation.ts'
import type { Attachment, BoxAttachment, ClippingAttachment, PathAttachment } from '../../rig/attachment.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { influencesOf, joinChunks, WeightsBuilder, type Weights } from '../../rig/weights.ts'
import { withAttachment } from '../replace.ts'
import { remeasurePath } from './path-lengths.ts'
import { mapDeforms } from '../deform-timelines.ts'

/** An attachment that is a line through points. */
export type LineShape = PathAttachment | ClippingAttachment | BoxAttachment

/** A new point, as shares of old ones that sum to 1. */
export type Mix = readonly (readonly [point: number, share: number])[]

export function isLineShape(attachment: Attachment | undefined): attachment is LineShape {
  return attachment !== undefined && 'positions' in attachment
}

export function lineShapeById(rig: Rig, id: Id): LineShape {
  const attachment = byId(rig.attachments, id)
  if (!isLineShape(attachment)) throw new EditError(`"${attachment.name}" is not a path, a clipping polygon or a box.`)
  return attachment
}

export function blendMixes(from: Mix, to: Mix, along: number): Mix {
  const scaled = (mix: Mix, factor: number): Mix => mix.map(([point, share]) => [point, share * factor])
  return [...scaled(from, 1 - along), ...scaled(to, along)]
}

/** Gives a shape new points. Their places, weights and deform keys are mixed from those of the old ones. */
export function remixPoints(rig: Rig, id: Id, mixes: readonly Mix[]): Rig {
  const shape = lineShapeById(rig, id)
  const old = shape.binding
  const positions = mixValues(shape.positions, 3, mixes, 1)
  const binding = old && remixBinding(rig, old, positions, mixes)
  const perInfluence = old && binding ? influenceMixes(old.weights, binding.weights, mixes) : []
  const corrections = old?.corrections ? mixValues(old.corrections, 2, perInfluence, 1) : null
  const remixKeys = (timeline: DeformTimeline): DeformTimeline => {
    const own = timeline.per === 'vertex' ? mixes : perInfluence
    return { ...timeline, offsets: mixValues(timeline.offsets, 2, own, timeline.keys.times.length) }
  }
  const remixed = { ...shape, positions, binding: binding && { ...binding, corrections } }
  return remeasurePath(mapDeforms(withAttachment(rig, remixed), id, remixKeys), id)
}

/** `values` holds `runs` lists of items, one after another, with `size` numbers to an item. */
function mixValues(values: Float32Array, size: number, mixes: readonly Mix[], runs: number): Float32Array {
  const runLength = values.length / runs
  const mixed = range(runs).flatMap((run) =>
    mixes.flatMap((mix) =>
      range(size).map((part) =>
        mix.reduce((sum, [item, share]) => sum + share * values[run * runLength + item * size + part], 0),
      ),
    ),
  )
  return Float32Array.from(mixed)
}

function remixBinding(rig: Rig, binding: Binding, positions: Float32Array, mixes: readonly Mix[]): Binding {
  const { base, painted } = binding.recipe
  const recipe = {
    ...binding.recipe,
    base: 'weights' in base ? { ...base, weights: mixWeights(base.weights, mixes) } : base,
    painted: painted && mixWeights(painted, mixes),
  }
  const { coverage } = solveRecipe(rig.bones, positions, binding.bones, recipe)
  return { ...binding, recipe, coverage, weights: mixWeights(binding.weights, mixes) }
}

function mixWeights(weights: Weights, mixes: readonly Mix[]): Weights {
  const builder = new WeightsBuilder()
  for (const mix of mixes) {
    const sums = new Map<number, number>()
    for (const [point, share] of mix) {
      for (const { bone, value } of influencesOf(weights, point)) sums.set(bone, (sums.get(bone) ?? 0) + share * value)
    }
    for (const [bone, value] of sums) if (value > 0) builder.add(bone, value)
    builder.endVertex()
  }
  return builder.finish()
}

/** Each new influence, as shares of the old influences of the same bone. */
function influenceMixes(before: Weights, after: Weights, mixes: readonly Mix[]): Mix[] {
  const { starts } = joinChunks(before)
  return mixes.flatMap((mix, point) =>
    influencesOf(after, point).map(({ bone, value: total }) =>
      mix.flatMap(([source, share]) =>
        influencesOf(before, source).flatMap((old, at) =>
          old.bone === bone ? [[starts[source] + at, (share * old.value) / total] as const] : [],
        ),
      ),
    ),
  )
}
