import { column, meanScale, transformPoint, type Mat4 } from '../../../shared/math/mat4.ts'
import { scale, type Vec3 } from '../../../shared/math/vec3.ts'
import type { Poser } from '../../../shared/pose/poser.ts'
import type { Attachment } from '../../../shared/rig/attachment.ts'
import type { Bone } from '../../../shared/rig/bone.ts'
import type { Id } from '../../../shared/rig/id.ts'
import type { Lens, Projected } from './lens.ts'

export interface PosedBone {
  readonly bone: Bone
  readonly matrix: Mat4
  readonly head: Vec3
  readonly tail: Vec3
  /** World units in one of the bone's own. */
  readonly size: number
}

export interface StagedBone extends PosedBone {
  readonly from: Projected
  readonly to: Projected
}

/** One pose as one camera sees it: what the overlay draws and the pointer aims at. */
export interface Stage {
  readonly poser: Poser
  readonly lens: Lens
  /** The active bones in front of the camera, from far to near. */
  readonly bones: readonly StagedBone[]
  /** What the slots show, of every kind, from back to front. */
  readonly attachments: readonly Attachment[]
}

export function poseBone(poser: Poser, bone: Bone): PosedBone {
  const matrix = poser.boneMatrix(bone.id)
  const tail = transformPoint(matrix, scale(bone.axis, bone.length))
  return { bone, matrix, head: column(matrix, 3), tail, size: meanScale(matrix) }
}

export function setStage(poser: Poser, lens: Lens, hidden: ReadonlySet<Id>): Stage {
  const bones = poser.rig.bones
    .filter((bone) => poser.isBoneActive(bone.id) && !hidden.has(bone.id))
    .map((bone) => poseBone(poser, bone))
    .filter(({ head, tail }) => lens.sees(head) && lens.sees(tail))
    .map((posed) => ({ ...posed, from: lens.project(posed.head), to: lens.project(posed.tail) }))
    .sort((a, b) => b.from.depth + b.to.depth - a.from.depth - a.to.depth)
  const attachments = poser
    .drawOrder()
    .flatMap((slot) => poser.attachmentIn(slot) ?? [])
    .filter(({ id }) => !hidden.has(id))
  return { poser, lens, bones, attachments }
}
