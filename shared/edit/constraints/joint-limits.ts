import { EditError } from '../../base/errors.ts'
import { IDENTITY, invertMatrix, transformVector } from '../../math/mat4.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { cross, dot, length, normalize, perpendicular, subtract } from '../../math/vec3.ts'
import type { Bone, JointLimit } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { poseAllBones } from '../bones/world-locals.ts'
import { SETUP } from '../moment.ts'
import { requireNumbers, withBone } from '../replace.ts'
import { jointsOf, poseBefore } from './controls.ts'

/** Null frees the joint. */
export function setJointLimit(rig: Rig, id: Id, limit: JointLimit | null): Rig {
  const { limit: old = null, ...rest } = solidBoneOf(rig, id)
  if (limit === null) return old === null ? rig : withBone(rig, rest)
  const angles = limit.kind === 'hinge' ? [limit.min, limit.max] : [limit.twistMin, limit.twistMax, limit.swing]
  requireNumbers([...angles, ...(limit.kind === 'hinge' ? limit.axis : [])], 'the limit')
  if (angles.some((angle) => Math.abs(angle) > 180)) throw new EditError('Enter angles from −180 to 180.')
  if (angles[0] > angles[1]) throw new EditError('The least angle cannot be above the greatest.')
  if (limit.kind === 'cone' && limit.swing < 0) throw new EditError('Enter a swing from 0 to 180.')
  if (limit.kind === 'hinge' && length(limit.axis) === 0)
    throw new EditError('A hinge needs an axis other than 0, 0, 0.')
  return JSON.stringify(old) === JSON.stringify(limit) ? rig : withBone(rig, { ...rest, limit })
}

/** A hinge turns about the axis that the joint is bent round in the setup pose, from straight to nearly folded. */
export function likelyLimit(rig: Rig, id: Id, kind: JointLimit['kind']): JointLimit {
  const { parent, axis } = solidBoneOf(rig, id)
  if (kind === 'cone') return { kind, swing: 60, twistMin: -45, twistMax: 45 }
  // Limits are measured from the setup pose as it is before any constraint.
  const poser = rig.constraints.length > 0 ? poseBefore(rig, rig.constraints[0].id, SETUP) : poseAllBones(rig)
  const [shoulder, elbow, tip] = jointsOf(poser, [parent ?? id, id])
  const [upper, lower] = [normalize(subtract(elbow, shoulder)), normalize(subtract(tip, elbow))]
  const normal = cross(upper, lower)
  if (length(normal) < 0.01) return { kind, axis: perpendicular(axis), min: -90, max: 90 }
  const bent = Math.round(Math.atan2(length(normal), dot(upper, lower)) / RADIANS_PER_DEGREE)
  const own = normalize(transformVector(invertMatrix(poser.boneMatrix(id)) ?? IDENTITY, normal))
  return { kind, axis: own, min: -bent, max: Math.max(0, 160 - bent) }
}

function solidBoneOf(rig: Rig, id: Id): Bone {
  if (rig.space === '2d') throw new EditError('Joint limits are for the bones of a 3D rig.')
  return byId(rig.bones, id)
}
