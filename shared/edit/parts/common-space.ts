import { boundBonesOf, createBinding } from '../../bind/create-binding.ts'
import { determinant, IDENTITY, multiplyMatrices, transformPoints, type Mat4 } from '../../math/mat4.ts'
import type { Poser } from '../../pose/poser.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import { DEFAULT_RECIPE, type Recipe } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import { isBoundMesh, meshById, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { joinChunks, splitIntoChunks } from '../../rig/weights.ts'
import { rebase } from '../rebase.ts'
import { withAttachment } from '../replace.ts'
import { inverseOf, isSameMatrix, placementOf } from './spaces.ts'
import { transformMesh, turnedInsideOut } from './transform-shapes.ts'

/** Files store inverse bind matrices in 32 bits. */
const SAME_BIND = 1e-5

/**
 * The meshes, all bound and in one bind space. If their bind poses agree, they move as before in every pose. Otherwise
 * the poser's pose becomes the bind pose of all, and only that pose is sure to be unchanged.
 */
export function inCommonSpace(poser: Poser, ids: readonly Id[]): { meshes: BoundMesh[]; isRebased: boolean } {
  const bound = ids.map((id) => asBound(poser.rig, meshById(poser.rig, id)))
  const aligned = alignAll(poser, bound)
  if (aligned) return { meshes: aligned, isRebased: false }
  const rig = bound.reduce(withAttachment, poser.rig)
  const rebased = ids.reduce((next, id) => rebase(next, poser, id), rig)
  // A mesh that hangs on a bone comes back in world space, without a binding.
  const meshes = ids.map((id, at) => {
    const mesh = meshById(rebased, id)
    const { binding } = bound[at]
    if (isBoundMesh(meshById(poser.rig, id))) return mesh as BoundMesh
    const bones = binding.bones.map(({ bone }) => bone)
    return { ...mesh, binding: { ...binding, bones: boundBonesOf(poser, bones) } }
  })
  return { meshes, isRebased: true }
}

/** A mesh that hangs on a bone is the same as one bound rigidly to it, with the bone's own space as its bind space. */
function asBound(rig: Rig, mesh: MeshAttachment): BoundMesh {
  if (isBoundMesh(mesh)) return mesh
  const { bone } = placementOf(rig, mesh.id).slot
  const { positions } = mesh.surface
  const starts = new Uint32Array(positions.length / 3 + 1)
  const weights = splitIntoChunks({ starts, bones: new Uint16Array(), values: new Float32Array() })
  const recipe: Recipe =
    bone === null
      ? { ...DEFAULT_RECIPE, base: { kind: 'imported', weights }, uncovered: 'still' }
      : { ...DEFAULT_RECIPE, base: { kind: 'rigid', bone } }
  const bones = bone === null ? [] : [{ bone, inverseBind: IDENTITY }]
  return { ...mesh, binding: createBinding(rig.bones, positions, bones, recipe) }
}

/** Undefined when some mesh's bind pose is not just a moved copy of the others'. */
function alignAll(poser: Poser, meshes: readonly BoundMesh[]): BoundMesh[] | undefined {
  const common = new Map<Id, Mat4>()
  const aligned = [...meshes]
  for (const mesh of meshes.toSorted((a, b) => b.binding.bones.length - a.binding.bones.length)) {
    if (mesh.binding.corrections?.some(Boolean)) return undefined
    const { bones } = mesh.binding
    // A rigid part whose bone is new goes where the pose shows it, instead of staying in the bone's own space.
    if (bones.length === 1 && !common.has(bones[0].bone) && !isBoundMesh(meshById(poser.rig, mesh.id))) {
      common.set(bones[0].bone, boundBonesOf(poser, [bones[0].bone])[0].inverseBind)
    }
    const shared = bones.find(({ bone }) => common.has(bone))
    const toCommon = shared
      ? multiplyMatrices(inverseOf(common.get(shared.bone) ?? IDENTITY, mesh.name), shared.inverseBind)
      : IDENTITY
    const isThere = isSameMatrix(IDENTITY, toCommon, SAME_BIND)
    if (!isThere && hasStillVertices(mesh)) return undefined
    const moved = isThere ? mesh : inBindSpace(mesh, toCommon)
    for (const { bone, inverseBind } of moved.binding.bones) {
      if (!common.has(bone)) common.set(bone, inverseBind)
      else if (!isSameMatrix(common.get(bone) ?? IDENTITY, inverseBind, SAME_BIND)) return undefined
    }
    aligned[meshes.indexOf(mesh)] = moved
  }
  return aligned
}

function hasStillVertices({ binding }: BoundMesh): boolean {
  return joinChunks(binding.weights).starts.some((start, vertex, starts) => start === starts[vertex + 1])
}

function inBindSpace(mesh: BoundMesh, matrix: Mat4): BoundMesh {
  const { binding } = mesh
  const back = inverseOf(matrix, mesh.name)
  const mirrors = determinant(matrix) < 0
  const bones = binding.bones.map((bound) => ({ ...bound, inverseBind: multiplyMatrices(bound.inverseBind, back) }))
  const anchors = binding.recipe.anchors.map((anchor) => {
    const shape = mirrors && anchor.shape.kind === 'shell' ? turnedInsideOut(anchor.shape) : anchor.shape
    return { ...anchor, shape: { ...shape, points: transformPoints(matrix, shape.points) } }
  })
  const recipe = { ...binding.recipe, anchors }
  return { ...transformMesh(mesh, () => matrix, false), binding: { ...binding, bones, recipe } }
}
