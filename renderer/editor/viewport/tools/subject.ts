import { skinMatrixOf } from '../../../../shared/bind/rebase.ts'
import type { Moment } from '../../../../shared/edit/moment.ts'
import { shiftBones, turnBones } from '../../../../shared/edit/pose-bones.ts'
import { anchorById, transformAnchorInPose } from '../../../../shared/edit/zones.ts'
import { boxCentre, boxOf } from '../../../../shared/math/box.ts'
import { column, composeMatrix, matrixAbout, rotationOf, transformPoint } from '../../../../shared/math/mat4.ts'
import type { Mat4 } from '../../../../shared/math/mat4.ts'
import { quatFromAxisAngle, rotateVector } from '../../../../shared/math/quat.ts'
import { AXES, type Vec3 } from '../../../../shared/math/vec3.ts'
import type { Poser } from '../../../../shared/pose/poser.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import type { Edit } from '../../state/project.ts'
import type { Item } from '../../state/selection.ts'

/** What a gizmo moves. All is in world space. */
export interface Subject {
  readonly noun: 'Bone' | 'Anchor'
  readonly pivot: Vec3
  /** Two in 2D. */
  readonly axes: readonly Vec3[]
  shift(offset: Vec3): Edit
  turn(axis: Vec3, radians: number): Edit
}

/** The gizmo sits on the last item. Undefined when the items cannot be moved. */
export function subjectOf(
  poser: Poser,
  items: readonly Item[],
  space: 'local' | 'world',
  moment: Moment,
): Subject | undefined {
  const active = items.at(-1)
  const ids = items.map(({ id }) => id)
  const axesOf = (bone: Id): readonly Vec3[] =>
    AXES.slice(0, poser.rig.space === '2d' ? 2 : 3).map((axis) =>
      space === 'world' ? axis : rotateVector(rotationOf(poser.boneMatrix(bone)), axis),
    )

  if (active?.kind === 'bone') {
    return {
      noun: 'Bone',
      pivot: column(poser.boneMatrix(active.id), 3),
      axes: axesOf(active.id),
      shift: (offset) => (rig) => shiftBones(rig, ids, offset, moment),
      turn: (axis, radians) => (rig) => turnBones(rig, ids, axis, radians, moment),
    }
  }
  if (active?.kind !== 'anchor') return undefined
  const { mesh, anchor } = anchorById(poser.rig, active.id)
  const pivot = transformPoint(skinMatrixOf(poser, mesh.binding, anchor.bone), boxCentre(boxOf(anchor.shape.points)))
  const transform =
    (matrix: Mat4): Edit =>
    (rig) =>
      ids.reduce((next, id) => transformAnchorInPose(next, id, matrix, moment), rig)
  return {
    noun: 'Anchor',
    pivot,
    axes: axesOf(anchor.bone),
    shift: (offset) => transform(composeMatrix(offset)),
    turn: (axis, radians) => transform(matrixAbout(pivot, quatFromAxisAngle(axis, radians))),
  }
}
