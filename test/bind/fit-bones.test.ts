import { expect, it } from 'vitest'
import { fitBones } from '../../shared/bind/fit-bones.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { emptyRig } from '../../shared/rig/rig.ts'
import { armRig } from '../support/arm-rig.ts'
import { expectNear } from '../support/poses.ts'

/** Each joint is its name, its parent's name, its position and perhaps its scale. */
function fitted(...joints) {
  const bones = joints.map(([name, parent, position, scale = [1, 1, 1]]) => ({
    ...armRig().bones[0],
    id: name,
    name,
    parent,
    deform: true,
    setup: { space: '3d', position, rotation: [0, 0, 0, 1], scale },
  }))
  const rig = checkedRig(fitBones({ ...emptyRig('joints', '3d'), bones }))
  return Object.fromEntries(rig.bones.map((bone) => [bone.name, bone]))
}

it('runs a bone to the child on its own Y axis, and continues a leaf along that axis', () => {
  const { hips, leg } = fitted(['hips', null, [0, 5, 0]], ['leg', 'hips', [3, -1, 0]], ['spine', 'hips', [0, 2, 0]])
  expect([hips.axis, hips.length]).toEqual([[0, 1, 0], 2])
  expect(leg.axis).toEqual([0, 1, 0])
  expect(leg.length).toBeGreaterThan(0)
})

it('follows a skeleton whose bones run along X', () => {
  const { b, c } = fitted(['a', null, [0, 0, 0]], ['b', 'a', [2, 0, 0]], ['c', 'b', [3, 0, 0]], ['d', 'b', [0, 1, 0]])
  expect([b.axis, b.length, c.axis]).toEqual([[1, 0, 0], 3, [1, 0, 0]])
})

it('looks past a child that lies on the head', () => {
  const { a } = fitted(['a', null, [0, 0, 0]], ['b', 'a', [0, 0, 0]], ['c', 'b', [3, 4, 0]])
  expectNear([...a.axis, a.length], [0.6, 0.8, 0, 5])
})

it('gives a lone bone, and one that is scaled to nothing, a length and a capsule', () => {
  for (const bone of Object.values(fitted(['a', null, [0, 0, 0]], ['b', null, [1, 0, 0], [0, 0, 0]]))) {
    expect(Math.min(bone.length, bone.capsule.headRadius, bone.capsule.tailRadius)).toBeGreaterThan(0)
  }
})

it('sizes the last bone and its capsule by the mesh', () => {
  const rig = armRig()
  const [before, after] = [rig, fitBones(rig)].map(({ bones }) => bones.at(-1)!)
  expectNear(after.axis, before.axis)
  expect(after.length / before.length).toBeGreaterThan(0.7)
  expect(after.length / before.length).toBeLessThan(1.1)
  expect(after.capsule.headRadius).toBeLessThan(after.length)
})
