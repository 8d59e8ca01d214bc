import { count } from '../base/words.ts'
import { boundBonesOf, createBinding } from '../bind/create-binding.ts'
import { renumberWeights } from '../bind/renumber-weights.ts'
import type { MeshAttachment } from '../rig/attachment.ts'
import { DEFAULT_RECIPE, type BoundBone, type Recipe } from '../rig/binding.ts'
import type { Rig } from '../rig/rig.ts'
import { bindWith, type BindOptions } from './binding/bind.ts'
import type { Bound } from './binding/bound.ts'

export type { BindOptions }

/**
 * Binds meshes afresh, to these bones alone, by their anchors and the bones' capsules. The pose becomes their bind
 * pose, and nothing moves in it.
 */
export function bindByZones(rig: Rig, options: BindOptions = {}): Bound {
  return bindAfresh(rig, options, (_mesh, _bones, recipe) => ({ ...recipe, base: { kind: 'capsules' } }))
}

/** `withBase` gives a new base to what is left of the mesh's recipe. */
export function bindAfresh(
  rig: Rig,
  options: BindOptions,
  withBase: (mesh: MeshAttachment, bones: readonly BoundBone[], recipe: Recipe) => Recipe,
): Bound {
  const losses: string[] = []
  const bound = bindWith(rig, options, (poser, mesh, bones) => {
    const old = mesh.binding?.recipe ?? DEFAULT_RECIPE
    const before = mesh.binding?.bones ?? []
    const numbers = before.map(({ bone }) => bones.indexOf(bone))
    const kept: Recipe = {
      ...old,
      anchors: old.anchors.filter((anchor) => bones.includes(anchor.bone)),
      painted: old.painted && renumberWeights(old.painted, numbers, false),
    }
    const dropped = old.anchors.length - kept.anchors.length
    if (dropped > 0) losses.push(`"${mesh.name}" lost ${count(dropped, 'anchor')} of bones that were left out.`)
    const boundBones = boundBonesOf(poser, bones).map((own) => ({
      ...before.find(({ bone }) => bone === own.bone),
      ...own,
    }))
    const based = withBase(mesh, boundBones, kept)
    const recipe = { ...based, maxInfluences: options.maxInfluences ?? based.maxInfluences }
    const binding = createBinding(rig.bones, mesh.surface.positions, boundBones, recipe)
    return { ...mesh, binding: { ...binding, skinning: mesh.binding?.skinning ?? binding.skinning } }
  })
  return { rig: bound.rig, warnings: [...losses, ...bound.warnings] }
}
