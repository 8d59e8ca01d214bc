import { resolve } from '../../bind/create-binding.ts'
import type { AutoBase } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import type { Rig } from '../../rig/rig.ts'
import { bindAfresh } from '../bind-zones.ts'
import type { BindOptions, Bound } from '../binding/bind.ts'
import { withWeights } from '../carry-influences.ts'
import { boundMeshById } from '../weights/reweigh.ts'
import { autoRecipe, isAutoMesh } from './auto-base.ts'
import { solveMeshes } from './solve-meshes.ts'

export interface AutoOptions extends BindOptions {
  readonly looseParts?: AutoBase['looseParts']
}

/** Binds meshes afresh, to these bones alone, with automatic weights. Their anchors and paint are kept, and steer. */
export function bindAutomatically(rig: Rig, options: AutoOptions = {}): Bound {
  const bound = bindUnsolved(rig, options)
  const solved = solveMeshes(bound.rig, bound.meshes)
  return { rig: solved.rig, warnings: [...bound.warnings, ...solved.warnings] }
}

/** As `bindAutomatically`, but `meshes` are yet to be solved. */
export function bindUnsolved(rig: Rig, options: AutoOptions): Bound & { readonly meshes: readonly Id[] } {
  const ids: Id[] = []
  const bound = bindAfresh(rig, options, (mesh, bones, recipe) => {
    ids.push(mesh.id)
    return autoRecipe(rig, mesh.surface.positions, bones, recipe, options.looseParts)
  })
  return { ...bound, meshes: ids }
}

/** Gives a bound mesh an automatic base, in its own bind pose and with its own bones. It is yet to be solved. */
export function withAutoBase(rig: Rig, id: Id): Rig {
  const mesh = boundMeshById(rig, id)
  if (isAutoMesh(mesh)) return rig
  const recipe = autoRecipe(rig, mesh.surface.positions, mesh.binding.bones, mesh.binding.recipe)
  return withWeights(rig, resolve(rig.bones, mesh, recipe))
}
