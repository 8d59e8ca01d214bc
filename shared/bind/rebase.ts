import { IDENTITY, multiplyMatrices, transformPoints, type Mat4 } from '../math/mat4.ts'
import { MeshSkinner } from '../pose/mesh-skinner.ts'
import type { Poser } from '../pose/poser.ts'
import type { MeshAttachment } from '../rig/attachment.ts'
import type { Binding } from '../rig/binding.ts'
import type { Id } from '../rig/id.ts'
import { indexOfId, placementsOf } from '../rig/queries.ts'
import { boundBonesOf } from './create-binding.ts'

/** Takes whatever follows `bone` alone, such as an anchor, from the mesh's bind space to the world. */
export function skinMatrixOf(poser: Poser, binding: Binding, bone: Id): Mat4 {
  const bound = binding.bones.find((other) => other.bone === bone)
  return bound ? multiplyMatrices(poser.boneMatrix(bone), bound.inverseBind) : IDENTITY
}

export function isInBindPose(poser: Poser, binding: Binding): boolean {
  return binding.bones.every(({ bone, inverseBind }) => {
    const reach = 1 + Math.hypot(inverseBind[12], inverseBind[13], inverseBind[14])
    const matrix = multiplyMatrices(poser.boneMatrix(bone), inverseBind)
    return matrix.every((value, at) => Math.abs(value - IDENTITY[at]) < 1e-7 * (at < 12 ? 1 : reach))
  })
}

/**
 * Makes the poser's pose a 3D mesh's bind pose and the world its bind space. Its surface, morphs and anchors are moved
 * to where that pose shows them, and its weights are kept. A mesh without a binding comes back in world space.
 */
export function rebaseMesh(poser: Poser, mesh: MeshAttachment): MeshAttachment {
  const { binding } = mesh
  const slotBone = indexOfId(poser.rig.bones, placementsOf(poser.rig).get(mesh.id)?.slot.bone ?? null)
  if (binding ? isInBindPose(poser, binding) : slotBone < 0) return mesh
  const posed = poseShapes(mesh, new MeshSkinner(mesh, poser.rig.bones, slotBone, poser.world))
  return { ...posed, binding: binding && rebaseBinding(poser, binding) }
}

/** The binding's part of a change of bind pose: its bones and its anchors. */
export function rebaseBinding(poser: Poser, binding: Binding): Binding {
  const anchors = binding.recipe.anchors.map((anchor) => {
    const points = transformPoints(skinMatrixOf(poser, binding, anchor.bone), anchor.shape.points)
    return { ...anchor, shape: { ...anchor.shape, points } }
  })
  const bones = boundBonesOf(
    poser,
    binding.bones.map(({ bone }) => bone),
  ).map((bound, at) => ({ ...binding.bones[at], ...bound }))
  return { ...binding, bones, recipe: { ...binding.recipe, anchors } }
}

function poseShapes(mesh: MeshAttachment, skinner: MeshSkinner): MeshAttachment {
  const shapeWith = (morph: number): { positions: Float32Array; normals: Float32Array } => {
    skinner.morphWeights.fill(0)
    if (morph >= 0) skinner.morphWeights[morph] = 1
    skinner.skin()
    const normals = new Float32Array(mesh.surface.normals?.length ?? 0)
    skinner.skinNormals(normals)
    for (let at = 0; at < normals.length; at += 3) {
      const size = Math.hypot(normals[at], normals[at + 1], normals[at + 2])
      for (let axis = 0; axis < 3; axis++) normals[at + axis] = size > 0 ? normals[at + axis] / size : axis % 2
    }
    return { positions: skinner.vertices.slice(), normals }
  }
  const base = shapeWith(-1)
  const morphs = mesh.morphs.map((morph, index) => {
    const { positions, normals } = shapeWith(index)
    return {
      ...morph,
      offsets: positions.map((value, at) => value - base.positions[at]),
      normalOffsets: morph.normalOffsets && normals.map((value, at) => value - base.normals[at]),
    }
  })
  const surface = { ...mesh.surface, positions: base.positions, normals: mesh.surface.normals && base.normals }
  return { ...mesh, surface, morphs }
}
