import { expect, it } from 'vitest'
import { whyHeld } from '../../renderer/editor/viewport/constraints/holds.ts'
import { addIk } from '../../shared/edit/constraints/add-ik.ts'
import { poseAt } from '../../shared/edit/moment.ts'
import { turnBones } from '../../shared/edit/pose-bones.ts'
import { jointsOf, reachFor } from '../../shared/edit/reach.ts'
import { withBone } from '../../shared/edit/replace.ts'
import { distance } from '../../shared/math/vec3.ts'
import { armRig } from '../support/arm-rig.ts'

const [upper, lower] = armRig().bones.map(({ id }) => id)

it('says that IK holds a bone only at full mix, and only against turning', () => {
  const { rig } = addIk(armRig(), [upper, lower])
  const poser = poseAt(rig)
  expect(whyHeld(poser, lower, 'rotate')).toContain('The IK constraint')
  expect(whyHeld(poser, upper, 'move')).toBeUndefined()
  poser.setConstraintValue(rig.constraints[0].id, 'mix', 0.9)
  expect(whyHeld(poser, lower, 'rotate')).toBeUndefined()
})

it('pulls a 3D chain to the pointer through a bone that inherits no rotation', () => {
  const turned = turnBones(armRig(), [upper], [1, 0, 0], 1.2)
  const rig = withBone(turned, { ...turned.bones[1], inheritRotation: false })
  const pulled = reachFor(rig, [upper, lower], [9, 8, 3], [0, 0, 1], { animation: null, time: 0 })
  expect(distance(jointsOf(poseAt(pulled), [upper, lower])[2], [9, 8, 3])).toBeLessThan(0.01)
})
