import { skinMatrixOf } from '../../../../shared/bind/rebase.ts'
import type { BoneChange } from '../../../../shared/edit/bones/edit-bones.ts'
import { scaleBones, shearBones, stretchBones } from '../../../../shared/edit/bones/shape-bones.ts'
import { heading, spaceOf } from '../../../../shared/edit/bones/world-locals.ts'
import type { Moment } from '../../../../shared/edit/moment.ts'
import { transformAttachment } from '../../../../shared/edit/parts/place-attachment.ts'
import { shiftBones, turnBones } from '../../../../shared/edit/pose-bones.ts'
import { anchorById, transformAnchorInPose } from '../../../../shared/edit/zones.ts'
import { boxCentre, boxOf } from '../../../../shared/math/box.ts'
import { column, composeMatrix, IDENTITY, invertMatrix, matrixAbout } from '../../../../shared/math/mat4.ts'
import { matrixFromColumns, multiplyMatrices, rotationOf, transformPoint } from '../../../../shared/math/mat4.ts'
import { transformVector, type Mat4 } from '../../../../shared/math/mat4.ts'
import { quatFromAxisAngle, rotateVector } from '../../../../shared/math/quat.ts'
import { AXES, normalize, pointAt, scale, type Vec3 } from '../../../../shared/math/vec3.ts'
import type { Poser } from '../../../../shared/pose/poser.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId, placementsOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { sourceMeshOf } from '../../../../shared/rig/shapes.ts'
import { useBoneTools } from '../../state/bone-tools.ts'
import type { Edit } from '../../state/project.ts'
import type { Item } from '../../state/selection.ts'
import type { Axes } from '../../state/view.ts'

/** What a gizmo moves. All is in world space. */
export interface Subject {
  readonly noun: string
  readonly pivot: Vec3
  /** Of unit length. Two in 2D. */
  readonly axes: readonly Vec3[]
  shift(offset: Vec3): Edit
  turn(axis: Vec3, radians: number): Edit
  /** A factor along each of `axes`. */
  readonly resize?: (factors: Vec3) => Edit
  /** 2D only: turns one of `axes` counter-clockwise, and leaves the other. */
  readonly shear?: (axis: number, radians: number) => Edit
}

/** The gizmo sits on the last item. Undefined when the items cannot be moved. */
export function subjectOf(poser: Poser, items: readonly Item[], space: Axes, moment: Moment): Subject | undefined {
  const ids = items.map(({ id }) => id)
  switch (items.at(-1)?.kind) {
    case 'bone':
      return poser.isBoneActive(ids[ids.length - 1]) ? boneSubject(poser, ids, space, moment) : undefined
    case 'anchor':
      return anchorSubject(poser, ids, space, moment)
    case 'attachment':
      return attachmentSubject(poser, ids, space, moment)
    default:
      return undefined
  }
}

/** Something that any world matrix can be applied to. */
export function matrixSubject(
  noun: string,
  pivot: Vec3,
  axes: readonly Vec3[],
  apply: (matrix: Mat4) => Edit,
): Subject {
  return {
    noun,
    pivot,
    axes,
    shift: (offset) => apply(composeMatrix(offset)),
    turn: (axis, radians) => apply(matrixAbout(pivot, quatFromAxisAngle(axis, radians))),
    resize: (factors) => apply(scaling(pivot, axes, factors)),
    shear: axes.length > 2 ? undefined : (axis, radians) => apply(shearing(pivot, axes, axis, radians)),
  }
}

function boneSubject(poser: Poser, ids: readonly Id[], space: Axes, moment: Moment): Subject {
  const { id, parent } = byId(poser.rig.bones, ids[ids.length - 1])
  const pivot = column(poser.boneMatrix(id), 3)
  const axes = axesOf(
    poser.rig,
    { local: poser.boneMatrix(id), parent: spaceOf(poser, parent), world: IDENTITY }[space],
  )
  const edit = (change: BoneChange): Edit => useBoneTools().compensated(ids, change, moment)
  const stretch = (matrix: Mat4): Edit => edit((rig, some) => stretchBones(rig, some, matrix, moment))
  const shear = (axis: number, radians: number): Edit =>
    space === 'local'
      ? edit((rig, some) => shearBones(rig, some, axis, radians, moment))
      : stretch(shearing(pivot, axes, axis, radians))
  return {
    noun: 'Bone',
    pivot,
    axes,
    shift: (offset) => edit((rig, some) => shiftBones(rig, some, offset, moment)),
    turn: (axis, radians) => edit((rig, some) => turnBones(rig, some, axis, radians, moment)),
    resize: (factors) =>
      space === 'local' || axes.every((_, at) => factors[at] === factors[0])
        ? edit((rig, some) => scaleBones(rig, some, factors, moment))
        : stretch(scaling(pivot, axes, factors)),
    shear: axes.length > 2 ? undefined : shear,
  }
}

function anchorSubject(poser: Poser, ids: readonly Id[], space: Axes, moment: Moment): Subject {
  const { mesh, anchor } = anchorById(poser.rig, ids[ids.length - 1])
  const pivot = transformPoint(skinMatrixOf(poser, mesh.binding, anchor.bone), boxCentre(boxOf(anchor.shape.points)))
  const axes = axesOf(poser.rig, space === 'world' ? IDENTITY : poser.boneMatrix(anchor.bone))
  return matrixSubject(
    'Anchor',
    pivot,
    axes,
    (matrix) => (rig) => ids.reduce((next, id) => transformAnchorInPose(next, id, matrix, moment), rig),
  )
}

function attachmentSubject(poser: Poser, ids: readonly Id[], space: Axes, moment: Moment): Subject | undefined {
  const { rig } = poser
  const active = byId(rig.attachments, ids[ids.length - 1])
  const slot = placementsOf(rig).get(active.id)?.slot
  if (!slot || poser.attachmentIn(slot.id) !== active) return undefined
  const vertices = poser.verticesOf(active.id)
  if (vertices.length === 0) return undefined
  const pivot = active.kind === 'point' ? pointAt(vertices, 0) : boxCentre(boxOf(vertices))
  const frame = space === 'world' ? IDENTITY : spaceOf(poser, slot.bone)
  const axes =
    space === 'local' && 'rotation' in active
      ? [0, 90].map((degrees) => normalize(transformVector(frame, heading(active.rotation + degrees))))
      : axesOf(rig, frame)
  // A linked mesh moves with its source, and must not be moved twice.
  const owners = ids.map((id) => sourceMeshOf(rig, byId(rig.attachments, id))?.id ?? id)
  const moved = ids.filter((_, at) => owners.indexOf(owners[at]) === at)
  const subject = matrixSubject(
    'Attachment',
    pivot,
    axes,
    (matrix) => (start) => moved.reduce((next, id) => transformAttachment(next, id, matrix, moment), start),
  )
  return 'rotation' in active ? { ...subject, shear: undefined } : subject
}

function axesOf({ space }: Rig, frame: Mat4): Vec3[] {
  if (space === '3d') return AXES.map((axis) => rotateVector(rotationOf(frame), axis))
  return [0, 1].map((axis) => (invertMatrix(frame) ? normalize(column(frame, axis)) : AXES[axis]))
}

function scaling(pivot: Vec3, axes: readonly Vec3[], factors: Vec3): Mat4 {
  return remapping(pivot, axes, (axis, at) => scale(axis, factors[at]))
}

function shearing(pivot: Vec3, axes: readonly Vec3[], turned: number, radians: number): Mat4 {
  const turn = quatFromAxisAngle(AXES[2], radians)
  return remapping(pivot, axes, (axis, at) => (at === turned ? rotateVector(turn, axis) : axis))
}

/** The matrix that changes each axis as told, while the pivot stays. */
function remapping(pivot: Vec3, axes: readonly Vec3[], change: (axis: Vec3, at: number) => Vec3): Mat4 {
  const frame = ([x, y, z = AXES[2]]: readonly Vec3[]): Mat4 => matrixFromColumns(x, y, z, pivot)
  const toFrame = invertMatrix(frame(axes))
  return toFrame ? multiplyMatrices(frame(axes.map(change)), toFrame) : IDENTITY
}
