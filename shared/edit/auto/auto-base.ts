import { solveRecipe } from '../../bind/solve-recipe.ts'
import type { Attachment } from '../../rig/attachment.ts'
import { DEFAULT_RECIPE, type AutoBase, type BoundBone, type Recipe } from '../../rig/binding.ts'
import { isBoundMesh, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Weights } from '../../rig/weights.ts'

export type AutoMesh = BoundMesh & { readonly binding: { readonly recipe: { readonly base: AutoBase } } }

const FIRST_INFLUENCES = { '2d': 3, '3d': 4 }

/** Whether the mesh has an automatic base that is switched on. */
export function isAutoMesh(attachment: Attachment | undefined): attachment is AutoMesh {
  if (!isBoundMesh(attachment)) return false
  const { base, off } = attachment.binding.recipe
  return base.kind === 'auto' && !off?.includes('base')
}

/** The recipe with an automatic base. Until that is solved, the capsules' weights stand in. */
export function autoRecipe(
  rig: Rig,
  positions: Float32Array,
  bones: readonly BoundBone[],
  old: Recipe = DEFAULT_RECIPE,
  looseParts?: AutoBase['looseParts'],
): Recipe {
  return withAutoWeights(rig, solveRecipe(rig.bones, positions, bones, DEFAULT_RECIPE).weights, old, looseParts)
}

export function withAutoWeights(
  rig: Rig,
  weights: Weights,
  old: Recipe,
  looseParts: AutoBase['looseParts'] = old.base.kind === 'auto' ? old.base.looseParts : 'solve',
): Recipe {
  return {
    ...old,
    ...(old.off && { off: old.off.filter((part) => part !== 'base') }),
    base: { kind: 'auto', weights, looseParts },
    maxInfluences: old.base.kind === 'auto' ? old.maxInfluences : FIRST_INFLUENCES[rig.space],
  }
}
