import { EditError } from '../base/errors.ts'
import { column, invertMatrix, type Mat4 } from '../math/mat4.ts'
import { length } from '../math/vec3.ts'
import type { Poser } from '../pose/poser.ts'
import type { Binding, BoundBone, Recipe } from '../rig/binding.ts'
import type { Bone } from '../rig/bone.ts'
import type { Id } from '../rig/id.ts'
import { byId, type BoundMesh } from '../rig/queries.ts'
import { solveRecipe } from './solve-recipe.ts'

/** A key's time is a 32-bit number, so a scale keyed to 0 may be sampled as a little more. */
export function isScaledToNothing(matrix: Mat4): boolean {
  return !invertMatrix(matrix) || [0, 1, 2].some((axis) => length(column(matrix, axis)) < 1e-6)
}

/** Takes the poser's present pose as the bind pose of these bones, with the world as the bind space. */
export function boundBonesOf(poser: Poser, bones: readonly Id[]): BoundBone[] {
  return bones.map((bone) => {
    const inverseBind = invertMatrix(poser.boneMatrix(bone))
    if (inverseBind && !isScaledToNothing(poser.boneMatrix(bone))) return { bone, inverseBind }
    const { name } = byId(poser.rig.bones, bone)
    throw new EditError(`"${name}" is scaled to nothing in this pose, so it cannot be bound. Choose another pose.`)
  })
}

export function createBinding(
  bones: readonly Bone[],
  positions: Float32Array,
  boundBones: readonly BoundBone[],
  recipe: Recipe,
): Binding {
  const solution = solveRecipe(bones, positions, boundBones, recipe)
  return { bones: boundBones, recipe, ...solution, skinning: 'linear', corrections: null }
}

/** The mesh with its weights solved again, after its recipe or its bones' capsules changed. */
export function resolve(bones: readonly Bone[], mesh: BoundMesh, recipe: Recipe = mesh.binding.recipe): BoundMesh {
  const { binding, surface } = mesh
  const solution = solveRecipe(bones, surface.positions, binding.bones, recipe, binding.weights)
  return { ...mesh, binding: { ...binding, recipe, ...solution } }
}
