import { column, meanScale, transformPoint } from '../math/mat4.ts'
import { add, distance, length, scale, type Vec3 } from '../math/vec3.ts'
import type { Poser } from '../pose/poser.ts'
import type { Bone } from '../rig/bone.ts'
import type { Id } from '../rig/id.ts'
import { byId, isBoundMesh } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { fittedCapsule } from './bones/add-bone.ts'
import { editBones, settleSetup } from './bones/edit-bones.ts'
import { twinOf } from './bones/live-mirror.ts'
import { placeTail } from './bones/shape-bones.ts'
import { poseAllBones } from './bones/world-locals.ts'
import { shiftBones } from './pose-bones.ts'

/** Ends that are nearer than this share of their bones' length are one joint. */
const JOINED = 0.01

export interface BoneEnd {
  readonly bone: Id
  readonly end: 'head' | 'tail'
}

/**
 * Moves a joint of the setup pose. The bones that meet there stretch and turn to follow; all other joints, the art and
 * the animations stay. With `mirrors`, the other side's joint makes the mirrored move.
 */
export function moveJoint(rig: Rig, joint: BoneEnd, offset: Vec3, mirrors: boolean): Rig {
  if (length(offset) === 0) return rig
  const twin = mirrors ? twinOf(rig, joint.bone) : undefined
  const own = endsAt(rig, joint)
  let next = moveEnds(rig, own, offset)
  if (twin && !own.some(({ bone, end }) => bone === twin.id && end === joint.end)) {
    next = moveEnds(next, endsAt(next, { ...joint, bone: twin.id }), [-offset[0], offset[1], offset[2]])
  }
  return refitUnused(rig, settleSetup(rig, next, { images: true, animations: true }))
}

/** Until a bone is bound, its capsule is only the guess that was made where it first stood. */
function refitUnused(old: Rig, rig: Rig): Rig {
  const bound = new Set(
    rig.attachments.filter(isBoundMesh).flatMap(({ binding }) => binding.bones.map(({ bone }) => bone)),
  )
  const poser = poseAllBones(rig)
  const bones = rig.bones.map((bone, at) => {
    if (bone.length === old.bones[at].length || bound.has(bone.id)) return bone
    const size = meanScale(poser.boneMatrix(bone.id)) || 1
    return { ...bone, capsule: fittedCapsule(poser, pointOf(poser, bone, 'head'), pointOf(poser, bone, 'tail'), size) }
  })
  return { ...rig, bones }
}

function pointOf(poser: Poser, { id, axis, length: span }: Bone, end: BoneEnd['end']): Vec3 {
  return end === 'head' ? column(poser.boneMatrix(id), 3) : transformPoint(poser.boneMatrix(id), scale(axis, span))
}

/** The ends of the bone's parent, siblings and children that lie on this one, parents first. */
function endsAt(rig: Rig, { bone: id, end }: BoneEnd): BoneEnd[] {
  const poser = poseAllBones(rig)
  const bone = byId(rig.bones, id)
  const point = pointOf(poser, bone, end)
  const reach = JOINED * distance(pointOf(poser, bone, 'head'), pointOf(poser, bone, 'tail'))
  const above = end === 'tail' ? id : bone.parent
  return rig.bones.flatMap((other): BoneEnd[] => {
    if (other === bone) return [{ bone: id, end }]
    const own = other.id === above && other.length > 0 ? 'tail' : other.parent === above ? 'head' : undefined
    return own && distance(pointOf(poser, other, own), point) <= reach ? [{ bone: other.id, end: own }] : []
  })
}

function moveEnds(rig: Rig, ends: readonly BoneEnd[], offset: Vec3): Rig {
  const poser = poseAllBones(rig)
  return ends.reduce((next, { bone: id, end }) => {
    const bone = byId(rig.bones, id)
    const tail = pointOf(poser, bone, 'tail')
    const change = (start: Rig): Rig => {
      if (end === 'tail') return placeTail(start, id, add(tail, offset))
      const shifted = shiftBones(start, [id], offset)
      return bone.length > 0 ? placeTail(shifted, id, tail) : shifted
    }
    return editBones(next, [id], change, { children: true })
  }, rig)
}
