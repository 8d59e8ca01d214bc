import { range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { memoize } from '../../base/memo.ts'
import { resolve } from '../../bind/create-binding.ts'
import { isInBindPose, skinMatrixOf } from '../../bind/rebase.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { determinant, IDENTITY, matrixFromColumns, transformPoints, type Mat4 } from '../../math/mat4.ts'
import { AXES, pointAt, scale, subtract, ZERO } from '../../math/vec3.ts'
import { MeshSkinner } from '../../pose/mesh-skinner.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import { byId, isBoundMesh, vertexCountOf, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'
import { joinChunks } from '../../rig/weights.ts'
import { moveVertices } from '../mesh/move-vertices.ts'
import { poseAt, SETUP, type Moment } from '../moment.ts'
import { requireNumbers, withAttachment } from '../replace.ts'
import { remeasurePath } from './path-lengths.ts'
import { boneToWorld, isSameMatrix, placementOf, seenFrom } from './spaces.ts'
import { transformInBone, transformMesh, turnedInsideOut } from './transform-shapes.ts'

/**
 * Places an attachment independently of its bones, so that it appears moved by `worldMatrix` at that moment. In an
 * animation, a 2D attachment with vertices gets a deform key. Anything else has its setup placement changed.
 */
export function transformAttachment(rig: Rig, id: Id, worldMatrix: Mat4, moment: Moment = SETUP): Rig {
  const attachment = byId(rig.attachments, id)
  requireNumbers(worldMatrix, `the place and size of "${attachment.name}"`)
  if (isSameMatrix(IDENTITY, worldMatrix, 1e-12)) return rig
  const poser = poseAt(rig, moment)
  if (rig.space === '3d' && determinant(worldMatrix) === 0) {
    throw new EditError(`"${attachment.name}" cannot be scaled to nothing. Choose another scale.`)
  }
  if (rig.space === '3d' && isBoundMesh(attachment)) {
    return withAttachment(rig, transformBoundMesh(poser, attachment, worldMatrix))
  }
  const isKeyed = rig.space === '2d' && moment.animation !== null
  const isRigid = attachment.kind === 'region' || attachment.kind === 'point'
  if (isRigid || (!isKeyed && 'binding' in attachment && !attachment.binding)) {
    const toWorld = boneToWorld(poser, placementOf(rig, id).slot.bone)
    return remeasurePath(transformInBone(rig, id, seenFrom(toWorld, worldMatrix, attachment.name)), id)
  }
  const owner = sourceMeshOf(rig, attachment)
  const anchored =
    !isKeyed && isBoundMesh(owner) && owner.binding.recipe.anchors.length > 0
      ? withAttachment(rig, { ...owner, binding: carryAnchors(poser, owner.binding, worldMatrix) })
      : rig
  return moveVertices(anchored, id, transformPoints(worldMatrix, poser.verticesOf(id)), moment)
}

/** In the bind pose the weights follow the mesh to its new place. In another they are kept, or it would jump. */
function transformBoundMesh(poser: Poser, mesh: BoundMesh, matrix: Mat4): BoundMesh {
  const isAtRest = isInBindPose(poser, mesh.binding)
  const toOwn = memoize((toWorld: Mat4) => seenFrom(toWorld, matrix, mesh.name))
  const own = isAtRest ? null : skinMatricesOf(poser, mesh).map(toOwn)
  const shaped = transformMesh(mesh, (vertex) => own?.[vertex] ?? matrix, determinant(matrix) < 0)
  const moved = { ...shaped, binding: carryAnchors(poser, mesh.binding, matrix) }
  const { base, anchors } = mesh.binding.recipe
  return isAtRest && (base.kind === 'capsules' || anchors.length > 0) ? resolve(poser.rig.bones, moved) : moved
}

function carryAnchors(poser: Poser, binding: Binding, matrix: Mat4): Binding {
  const anchors = binding.recipe.anchors.map((anchor) => {
    const own = seenFrom(skinMatrixOf(poser, binding, anchor.bone), matrix, anchor.name)
    const shape = anchor.shape.kind === 'shell' && determinant(own) < 0 ? turnedInsideOut(anchor.shape) : anchor.shape
    return { ...anchor, shape: { ...shape, points: transformPoints(own, shape.points) } }
  })
  return { ...binding, recipe: { ...binding.recipe, anchors } }
}

/** Per vertex, from bind space to the world. Skinning an origin and three axes finds it for either kind of skinning. */
function skinMatricesOf(poser: Poser, mesh: BoundMesh): Mat4[] {
  const size = boxDiagonal(boxOf(mesh.surface.positions)) || 1
  const [origins, ...tips] = [ZERO, ...AXES].map((probe) => {
    const positions = mesh.surface.positions.map((_, at) => probe[at % 3] * size)
    const probed = { ...mesh, morphs: [], surface: { ...mesh.surface, positions } }
    const skinner = new MeshSkinner(probed, poser.rig.bones, -1, poser.world)
    skinner.skin()
    return skinner.vertices
  })
  const { starts, bones, values } = joinChunks(mesh.binding.weights)
  // Most vertices follow one bone, and can share its matrix.
  const rigid: (Mat4 | undefined)[] = []
  const measure = (vertex: number): Mat4 => {
    const origin = pointAt(origins, vertex)
    const [x, y, z] = tips.map((ends) => scale(subtract(pointAt(ends, vertex), origin), 1 / size))
    return matrixFromColumns(x, y, z, origin)
  }
  return range(vertexCountOf(mesh)).map((vertex) => {
    const first = starts[vertex]
    const isRigid = starts[vertex + 1] === first + 1 && values[first] === 1
    return isRigid ? (rigid[bones[first]] ??= measure(vertex)) : measure(vertex)
  })
}
