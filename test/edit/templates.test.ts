import { expect, it } from 'vitest'
import { bindByZones } from '../../shared/edit/bind-zones.ts'
import { poseAt } from '../../shared/edit/moment.ts'
import { moveJoint } from '../../shared/edit/move-joint.ts'
import { jointsOf } from '../../shared/edit/reach.ts'
import { addTemplate } from '../../shared/edit/templates/add-template.ts'
import { add, distanceToSegment } from '../../shared/math/vec3.ts'
import { addMeshes } from '../../shared/rig/add-meshes.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { byName } from '../../shared/rig/queries.ts'
import { emptyRig } from '../../shared/rig/rig.ts'
import { tubeMesh } from '../support/arm-rig.ts'
import { expectNear, verticesAt } from '../support/poses.ts'

/** Thin limbs, each from one point to another. */
function figure(limbs) {
  const meshes = limbs.map(([from, to], index) => {
    const mesh = tubeMesh(`limb ${index}`, { length: 1, radius: 2, rings: 40 })
    const tube = mesh.surface.positions
    const positions = tube.map((_, at) => {
      const [axis, first] = [at % 3, at - (at % 3)]
      return from[axis] + tube[first] * (to[axis] - from[axis]) + tube[first + 1 + (axis % 2)]
    })
    return { mesh: { ...mesh, surface: { ...mesh.surface, positions } }, bone: null, shown: true }
  })
  return addMeshes(emptyRig('figure', '3d'), meshes)
}

const PERSON = [
  [
    [0, 90, 0],
    [0, 180, 0],
  ],
  ...[1, -1].flatMap((side) => [
    [
      [0, 145, 0],
      [side * 85, 145, 0],
    ],
    [
      [side * 10, 90, 0],
      [side * 10, 0, 0],
    ],
  ]),
]
// It faces −X.
const ANIMAL = [
  [
    [-40, 50, 0],
    [70, 50, 0],
  ],
  [
    [-40, 50, 0],
    [-65, 75, 0],
  ],
  [
    [-45, 60, 0],
    [-65, 70, 0],
  ],
  ...[-35, 35].flatMap((x) =>
    [8, -8].map((z) => [
      [x, 50, z],
      [x, 0, z],
    ]),
  ),
]

const endsOf = (rig, name) => jointsOf(poseAt(rig), [byName(rig.bones, name, 'bone').id])

it.each([
  ['humanoid', PERSON, 19],
  ['quadruped', ANIMAL, 20],
])('puts every joint of the %s template in a limb', (template, limbs, boneCount) => {
  const rig = checkedRig(addTemplate(figure(limbs), template).rig)
  expect(rig.bones).toHaveLength(boneCount)
  for (const { name } of rig.bones) {
    expect(
      Math.min(...limbs.map(([from, to]) => distanceToSegment(endsOf(rig, name)[0], from, to))),
      name,
    ).toBeLessThan(9)
  }
})

it("finds an animal's head at its higher end", () => {
  expect(endsOf(addTemplate(figure(ANIMAL), 'quadruped').rig, 'head')[1][0]).toBeLessThan(-55)
})

it('moves a joint and its twin, and leaves the other joints and the bound mesh', () => {
  const before = bindByZones(addTemplate(figure(PERSON), 'humanoid').rig).rig
  const rig = moveJoint(before, { bone: byName(before.bones, 'forearm.L', 'bone').id, end: 'head' }, [3, -8, 2], true)
  for (const [side, offset] of [
    ['L', [3, -8, 2]],
    ['R', [-3, -8, 2]],
  ]) {
    const [elbow, wrist] = endsOf(before, `forearm.${side}`)
    expectNear(endsOf(rig, `forearm.${side}`).flat(), [...add(elbow, offset), ...wrist])
    expectNear(endsOf(rig, `upper arm.${side}`)[1], add(elbow, offset))
    expectNear(endsOf(rig, `hand.${side}`).flat(), endsOf(before, `hand.${side}`).flat())
  }
  expectNear(verticesAt(rig), verticesAt(before), 1e-3)
})
