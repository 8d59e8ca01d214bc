import { minBy } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { column, IDENTITY, invertMatrix, transformVector } from '../../math/mat4.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { add, addScaled, AXES, cross, distance, dot, length, lerp, normalize } from '../../math/vec3.ts'
import { scale, subtract, ZERO, type Vec3 } from '../../math/vec3.ts'
import type { Poser } from '../../pose/poser.ts'
import type { IkConstraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { poseAllBones } from '../bones/world-locals.ts'
import { SETUP, type Moment } from '../moment.ts'
import { changeConstraint } from './change.ts'
import { addControl, headOf, jointsOf, poseBefore, setupOf } from './controls.ts'

/** Gives a 3D IK a pole, and the pole angle at which the pose of that moment stays. Null takes the pole away. */
export function setPole(rig: Rig, id: Id, pole: Id | null, moment: Moment = SETUP): Rig {
  const { bones, target, pole: old } = solidIkOf(rig, id)
  if (pole === (old ?? null)) return rig
  if (pole === null) return changeConstraint(rig, id, { pole: undefined, poleAngle: undefined })
  if (pole === target) throw new EditError('The pole must be another bone than the target.')
  const poled = changeConstraint(rig, id, { pole, poleAngle: 0 })
  const [before, after] = [poseAllBones(rig, moment), poseAllBones(poled, moment)]
  const line = normalize(subtract(headOf(before, target), headOf(before, bones[0])))
  const sideOf = (poser: Poser, axis: number): Vec3 => across(column(poser.boneMatrix(bones[0]), axis), line)
  const axis = minBy([0, 1, 2], (other) => -length(sideOf(before, other))) ?? 0
  const [from, to] = [sideOf(after, axis), sideOf(before, axis)]
  const degrees = Math.atan2(dot(cross(from, to), line), dot(from, to)) / RADIANS_PER_DEGREE
  return changeConstraint(poled, id, { poleAngle: Math.round(degrees * 1e4) / 1e4 + 0 })
}

/** Makes a pole out on the side to which the chain bends in the setup pose. A straight chain gets it in front. */
export function addPole(rig: Rig, id: Id, moment: Moment = SETUP): Rig {
  const { bones, bendPositive } = solidIkOf(rig, id)
  const setup = setupOf(moment)
  const solved = poseAllBones(rig, setup)
  const joints = jointsOf(solved, bones)
  const [head, tip] = [joints[0], joints[bones.length]]
  const line = normalize(subtract(tip, head))
  const reach = joints.slice(1).reduce((sum, joint, at) => sum + distance(joint, joints[at]), 0)
  // A far target pulls the chain straight, and then only the pose before shows which way it will fold.
  const free = poseBefore(rig, id, setup)
  const ownBend = transformVector(invertMatrix(free.boneMatrix(bones[0])) ?? IDENTITY, bendOf(jointsOf(free, bones)))
  const carried = across(transformVector(solved.boneMatrix(bones[0]), ownBend), line)
  const side =
    [scale(bendOf(joints), bendPositive ? 1 : -1), carried].find((bend) => length(bend) > 1e-4 * reach) ??
    across(AXES[Math.abs(line[2]) > 0.9 ? 1 : 2], line)
  const place = addScaled(lerp(head, tip, 0.5), normalize(side), reach * 0.75)
  const made = addControl(rig, `${byId(rig.bones, bones[bones.length - 1]).name} pole`, bones, place, setup)
  return setPole(made.rig, id, made.id, setup)
}

/** How the joints stick out from the line between the two ends. */
function bendOf(joints: readonly Vec3[]): Vec3 {
  const line = normalize(subtract(joints[joints.length - 1], joints[0]))
  return joints.reduce((sum, joint) => add(sum, across(subtract(joint, joints[0]), line)), ZERO)
}

function across(vector: Vec3, line: Vec3): Vec3 {
  return addScaled(vector, line, -dot(vector, line))
}

function solidIkOf(rig: Rig, id: Id): IkConstraint {
  const constraint = byId(rig.constraints, id)
  if (constraint.kind !== 'ik' || rig.space === '2d') throw new EditError('Only IK in a 3D rig has a pole.')
  return constraint
}
