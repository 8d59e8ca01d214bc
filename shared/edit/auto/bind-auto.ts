import { solveAutoWeightsBeside, type AutoResult, type PlanElsewhere } from '../../bind/auto/solve-auto.ts'
import { resolve } from '../../bind/create-binding.ts'
import type { AutoBase } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import { vertexCountOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { WeightsBuilder, type Weights } from '../../rig/weights.ts'
import { bindAfresh } from '../bind-zones.ts'
import type { BindOptions } from '../binding/bind.ts'
import type { Bound } from '../binding/bound.ts'
import { withWeights } from '../carry-influences.ts'
import { boundMeshById } from '../weights/reweigh.ts'
import { autoRecipe, isAutoMesh, withAutoWeights } from './auto-base.ts'
import { applySolves, planSolves, solveMeshes } from './solve-meshes.ts'

export interface AutoOptions extends BindOptions {
  readonly looseParts?: AutoBase['looseParts']
}

/** Binds meshes afresh, to these bones alone, with automatic weights. Their anchors and paint are kept, and steer. */
export function bindAutomatically(rig: Rig, options: AutoOptions = {}): Bound {
  const bound = bindUnsolved(rig, options)
  const solved = solveMeshes(bound.rig, bound.meshes)
  return { rig: solved.rig, warnings: [...bound.warnings, ...solved.warnings] }
}

/** As `bindAutomatically`, on two threads. */
export async function bindAutomaticallyBeside(rig: Rig, options: AutoOptions, helper: PlanElsewhere): Promise<Bound> {
  const bound = bindUnsolved(rig, options)
  const solves = planSolves(bound.rig, bound.meshes)
  const results: AutoResult[] = []
  for (const { input } of solves) results.push(await solveAutoWeightsBeside(input, helper))
  const solved = applySolves(bound.rig, solves, results)
  return { rig: solved.rig, warnings: [...bound.warnings, ...solved.warnings] }
}

/** As `bindAutomatically`, but `meshes` are yet to be solved, and are not fit to be shown before that. */
export function bindUnsolved(rig: Rig, options: AutoOptions): Bound & { readonly meshes: readonly Id[] } {
  const ids: Id[] = []
  const bound = bindAfresh(rig, options, (mesh, bones, recipe) => {
    ids.push(mesh.id)
    // The solver replaces the whole base, except beneath pins.
    if (recipe.painted) return autoRecipe(rig, mesh.surface.positions, bones, recipe, options.looseParts)
    return withAutoWeights(rig, onFirstBone(vertexCountOf(mesh)), recipe, options.looseParts)
  })
  return { ...bound, meshes: ids }
}

function onFirstBone(vertexCount: number): Weights {
  const builder = new WeightsBuilder()
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    builder.add(0, 1)
    builder.endVertex()
  }
  return builder.finish()
}

/** Gives a bound mesh an automatic base, in its own bind pose and with its own bones. It is yet to be solved. */
export function withAutoBase(rig: Rig, id: Id): Rig {
  const mesh = boundMeshById(rig, id)
  if (isAutoMesh(mesh)) return rig
  const recipe = autoRecipe(rig, mesh.surface.positions, mesh.binding.bones, mesh.binding.recipe)
  return withWeights(rig, resolve(rig.bones, mesh, recipe))
}
