import { expect, it } from 'vitest'
import { copyPose, flipPose, pastePose } from '../../../shared/edit/animation/paste-pose.ts'
import { poseAt } from '../../../shared/edit/moment.ts'
import { shiftBones, turnBones } from '../../../shared/edit/pose-bones.ts'
import { transformPoint } from '../../../shared/math/mat4.ts'
import { quatFromEuler } from '../../../shared/math/quat.ts'
import { normalize } from '../../../shared/math/vec3.ts'
import { emptyRig } from '../../../shared/rig/rig.ts'
import { boneAlongX } from '../../support/arm-rig.ts'
import { expectNear } from '../../support/poses.ts'
import { withTimelines } from '../../support/sample-rigs.ts'

const at = (time) => ({ animation: 'test', time })
const flat = (x, rotation, scaleX = 1) => ({
  space: '2d',
  x,
  y: 0,
  rotation,
  scaleX,
  scaleY: 1,
  shearX: 0,
  shearY: 0,
  inherit: 'normal',
})
const solid = (x, degrees) => ({ space: '3d', position: [x, 0, 0], rotation: quatFromEuler(degrees), scale: [1, 1, 1] })

function body(rest, rightArm) {
  const bone = (name, parent, setup) => ({ ...boneAlongX(name, parent, [0, 0, 0]), setup })
  const bones = [
    bone('chest', null, rest(0)),
    ...[bone('arm.L', 'chest', rest(3)), bone('hand.L', 'arm.L', rest(10))],
    ...[bone('arm.R', 'chest', rightArm), bone('hand.R', 'arm.R', rest(10))],
  ]
  return withTimelines({ ...emptyRig('body', rightArm.space), bones }, 1)
}

it.each([
  ['a 2D arm that is turned round', body((x) => flat(x, 0), flat(-3, 180))],
  ['a 2D arm that is scaled by −1', body((x) => flat(x, 0), flat(-3, 0, -1))],
  ['a 3D arm with a roll of its own', body((x) => solid(x, [0, 0, 0]), solid(-3, [0, 180, 0]))],
])('pastes the mirror image of a pose on %s', (_, rig) => {
  const axis = rig.space === '2d' ? [0, 0, 1] : normalize([1, 2, 3])
  const turned = turnBones(
    turnBones(rig, ['chest', 'arm.L', 'hand.L'], axis, 0.4, at(0.5)),
    ['arm.R'],
    axis,
    1,
    at(0.5),
  )
  const posed = shiftBones(turned, ['hand.L'], [1, 2, 0], at(0.5))
  const pose = copyPose(
    poseAt(posed, at(0.5)),
    rig.bones.map(({ id }) => id),
  )
  const pasted = pastePose(posed, flipPose(posed, pose), at(1))
  const tip = (shown, bone, time) => transformPoint(poseAt(shown, at(time)).boneMatrix(bone), [10, 0, 0])
  for (const [from, to] of [
    ['hand.L', 'hand.R'],
    ['hand.R', 'hand.L'],
  ]) {
    const [x, y, z] = tip(posed, from, 0.5)
    expectNear(tip(pasted, to, 1), [-x, y, z], 1e-3)
  }
  expect(pastePose(posed, pose, at(0.5))).toBe(posed)
})
