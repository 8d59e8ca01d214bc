import { EditError } from '../base/errors.ts'
import { resolve } from '../bind/create-binding.ts'
import { skinMatrixOf } from '../bind/rebase.ts'
import { invertMatrix, multiplyMatrices, transformPoints, type Mat4 } from '../math/mat4.ts'
import type { Anchor, Binding, Recipe } from '../rig/binding.ts'
import type { Capsule } from '../rig/bone.ts'
import type { Id } from '../rig/id.ts'
import { byId, findAnchor, isBoundMesh, meshById, type BoundMesh } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { withWeights } from './carry-influences.ts'
import { poseAt, type Moment } from './moment.ts'
import { patched, replaced, requireNumbers, withAttachment, withBone } from './replace.ts'

/** Solves again each mesh that takes weights from this bone's capsule. */
export function setCapsule(rig: Rig, id: Id, changes: Partial<Capsule>): Rig {
  const bone = byId(rig.bones, id)
  const capsule = patched(bone.capsule, changes)
  requireNumbers([capsule.headRadius, capsule.tailRadius], 'the radius')
  if (capsule.headRadius < 0 || capsule.tailRadius < 0) throw new EditError('A radius cannot be less than 0.')
  if (capsule === bone.capsule) return rig
  const next = withBone(rig, { ...bone, capsule })
  return meshesUsingCapsule(rig, id).reduce((done, mesh) => withWeights(done, resolve(next.bones, mesh)), next)
}

/** The meshes in which some vertex lies outside all anchors, and so is left to the capsules. */
export function meshesUsingCapsule(rig: Rig, bone: Id): BoundMesh[] {
  return rig.attachments
    .filter(isBoundMesh)
    .filter(
      ({ binding, surface }) =>
        binding.recipe.base.kind === 'capsules' &&
        binding.coverage.anchoredCount < surface.positions.length / 3 &&
        binding.bones.some((bound) => bound.bone === bone),
    )
}

export function requireInfluenceLimit(limit: number): void {
  if (!Number.isInteger(limit) || limit < 1) throw new EditError('Bones per vertex must be a whole number from 1 up.')
}

export function setRecipe(rig: Rig, id: Id, changes: Partial<Recipe>): Rig {
  const mesh = boundMeshById(rig, id)
  const recipe = patched(mesh.binding.recipe, changes)
  requireInfluenceLimit(recipe.maxInfluences)
  if (recipe.base.kind === 'rigid') requireBound(rig, mesh, recipe.base.bone)
  return recipe === mesh.binding.recipe ? rig : withWeights(rig, resolve(rig.bones, mesh, recipe))
}

export function setSkinning(rig: Rig, id: Id, skinning: Binding['skinning']): Rig {
  const mesh = boundMeshById(rig, id)
  return withAttachment(rig, patched(mesh, { binding: patched(mesh.binding, { skinning }) }))
}

export function setAnchor(rig: Rig, id: Id, changes: Partial<Omit<Anchor, 'id'>>): Rig {
  const { mesh, anchor } = anchorById(rig, id)
  if (changes.bone !== undefined) requireBound(rig, mesh, changes.bone)
  return setRecipe(rig, mesh.id, { anchors: replaced(mesh.binding.recipe.anchors, patched(anchor, changes)) })
}

export function removeAnchor(rig: Rig, id: Id): Rig {
  const { mesh, anchor } = anchorById(rig, id)
  return setRecipe(rig, mesh.id, { anchors: mesh.binding.recipe.anchors.filter((other) => other !== anchor) })
}

/** Applies `matrix` in the mesh's bind space. */
export function transformAnchor(rig: Rig, id: Id, matrix: Mat4): Rig {
  const { shape } = anchorById(rig, id).anchor
  const points = transformPoints(matrix, shape.points)
  requireNumbers(points, "the anchor's place and size")
  return points.every((value, at) => value === shape.points[at])
    ? rig
    : setAnchor(rig, id, { shape: { ...shape, points } })
}

/** Applies `matrix` in the world, to the anchor as it is shown at that moment: carried along by its bone. */
export function transformAnchorInPose(rig: Rig, id: Id, matrix: Mat4, moment?: Moment): Rig {
  const { mesh, anchor } = anchorById(rig, id)
  const toWorld = skinMatrixOf(poseAt(rig, moment), mesh.binding, anchor.bone)
  const toBind = invertMatrix(toWorld)
  if (!toBind) throw new EditError(`The bone of "${anchor.name}" is scaled to nothing here. Choose another pose.`)
  return transformAnchor(rig, id, multiplyMatrices(toBind, multiplyMatrices(matrix, toWorld)))
}

export function anchorById(rig: Rig, id: Id): { mesh: BoundMesh; anchor: Anchor } {
  const found = findAnchor(rig, id)
  if (!found) throw new RangeError(`The rig has no anchor with the id "${id}".`)
  return found
}

function boundMeshById(rig: Rig, id: Id): BoundMesh {
  const mesh = meshById(rig, id)
  if (!isBoundMesh(mesh)) throw new EditError(`"${mesh.name}" is not bound yet. Bind it first.`)
  return mesh
}

function requireBound(rig: Rig, mesh: BoundMesh, bone: Id): void {
  if (mesh.binding.bones.some((bound) => bound.bone === bone)) return
  throw new EditError(`"${mesh.name}" is not bound to "${byId(rig.bones, bone).name}". Bind it to that bone first.`)
}
