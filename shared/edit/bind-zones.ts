import { count } from '../base/words.ts'
import { boundBonesOf, createBinding } from '../bind/create-binding.ts'
import { renumberWeights } from '../bind/renumber-weights.ts'
import { DEFAULT_RECIPE, type Recipe } from '../rig/binding.ts'
import type { Rig } from '../rig/rig.ts'
import { bindWith, type BindOptions, type Bound } from './binding/bind.ts'

export type { BindOptions }

/**
 * Binds meshes afresh, to these bones alone, by their anchors and the bones' capsules. The pose becomes their bind
 * pose, and nothing moves in it.
 */
export function bindByZones(rig: Rig, options: BindOptions = {}): Bound {
  const losses: string[] = []
  const bound = bindWith(rig, options, (poser, mesh, bones) => {
    const old = mesh.binding?.recipe ?? DEFAULT_RECIPE
    const before = mesh.binding?.bones ?? []
    const numbers = before.map(({ bone }) => bones.indexOf(bone))
    const recipe: Recipe = {
      ...old,
      base: { kind: 'capsules' },
      anchors: old.anchors.filter((anchor) => bones.includes(anchor.bone)),
      painted: old.painted && renumberWeights(old.painted, numbers, false),
      maxInfluences: options.maxInfluences ?? old.maxInfluences,
    }
    const dropped = old.anchors.length - recipe.anchors.length
    if (dropped > 0) losses.push(`"${mesh.name}" lost ${count(dropped, 'anchor')} of bones that were left out.`)
    const boundBones = boundBonesOf(poser, bones).map((own) => ({
      ...before.find(({ bone }) => bone === own.bone),
      ...own,
    }))
    const binding = createBinding(rig.bones, mesh.surface.positions, boundBones, recipe)
    return { ...mesh, binding: { ...binding, skinning: mesh.binding?.skinning ?? binding.skinning } }
  })
  return { rig: bound.rig, warnings: [...losses, ...bound.warnings] }
}
