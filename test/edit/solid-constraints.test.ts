import { describe, expect, it } from 'vitest'
import { editBones } from '../../shared/edit/bones/edit-bones.ts'
import { mirrorBones } from '../../shared/edit/bones/mirror-bones.ts'
import { reparentBones } from '../../shared/edit/bones/reparent-bones.ts'
import { splitBones } from '../../shared/edit/bones/split-bones.ts'
import { freeWorldOf, localFor } from '../../shared/edit/bones/world-locals.ts'
import { mergeRigs } from '../../shared/edit/merge-rigs.ts'
import { turnBones } from '../../shared/edit/pose-bones.ts'
import { removeItems } from '../../shared/edit/remove/remove.ts'
import { scaleRig } from '../../shared/edit/scale-rig.ts'
import { quatFromEuler } from '../../shared/math/quat.ts'
import { scale, subtract } from '../../shared/math/vec3.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { linearKeys } from '../../shared/rig/keys.ts'
import { byName } from '../../shared/rig/queries.ts'
import { emptyRig } from '../../shared/rig/rig.ts'
import { withTimelines } from '../support/sample-rigs.ts'
import { bone, follow, headOf, ik, NO_VALUES, solidRig, swing, tailOf } from '../support/solid-rig.ts'

const near = (values) => values.map((part) => expect.closeTo(part, 4))

function armRig() {
  const bones = [
    bone('root', null, { rotation: quatFromEuler([10, 0, 0]) }),
    bone(
      'upper',
      'root',
      { position: [4, 0, 0], rotation: quatFromEuler([20, 30, 0]) },
      { limit: { kind: 'cone', swing: 20, twistMin: -5, twistMax: 50 } },
    ),
    bone(
      'lower',
      'upper',
      { position: [10, 0, 0] },
      { limit: { kind: 'hinge', axis: [0, 0.6, 0.8], min: 0, max: 120 } },
    ),
    bone('hand', 'lower', { position: [10, 0, 0] }, { inheritRotation: false }),
    bone('tassel', 'hand', { position: [10, 0, 0] }, { inheritScale: false }),
    bone('target', 'root', { position: [20, 8, 2] }),
    bone('pole', 'root', { position: [9, -20, 0] }),
  ]
  return solidRig(bones, [
    ik(['upper', 'lower', 'hand'], { pole: 'pole', softness: 15 }),
    follow(['hand'], { offsets: { ...NO_VALUES, x: 1, z: 2 } }),
    swing('tassel', { gravity: 90 }, { collide: true, colliders: ['root', 'pole'], radius: 1, limit: 9 }),
  ])
}

describe('editing a 3D rig with constraints', () => {
  it('keeps an IK whose pole is deleted, and physics whose collider is', () => {
    const [reach, , sway] = checkedRig(removeItems(armRig(), ['pole']).rig).constraints
    expect(reach).not.toHaveProperty('pole')
    expect(sway).toMatchObject({ colliders: ['root'] })
  })

  it('carries poles and colliders into the rig that it is merged with', () => {
    const { bones, constraints } = checkedRig(mergeRigs(emptyRig('other', '3d'), armRig()).rig)
    const [root, pole] = ['root', 'pole'].map((name) => byName(bones, name, 'bone').id)
    expect(constraints).toMatchObject([{ pole }, {}, { colliders: [root, pole] }])
  })

  it('refuses to pull any bone out of a chain', () => {
    expect(() => reparentBones(armRig(), ['hand'], 'root')).toThrow('needs "hand" to hang on "lower"')
  })

  it('splits the bones of a chain, which goes on reaching with its tip', () => {
    const start = { ...armRig(), constraints: [ik(['upper', 'lower'])] }
    const free = { ...start, bones: start.bones.map((own) => ({ ...own, limit: undefined })) }
    const { rig, ids } = splitBones(free, ['upper', 'lower'])
    const poser = createPoser(checkedRig(rig))
    expect(tailOf(poser, ids[1])).toEqual(near(headOf(poser, 'target')))
  })

  it('mirrors joint limits, so that the twin reaches as the mirror image', () => {
    const { rig } = mirrorBones({ ...armRig(), constraints: [] }, ['upper', 'target'])
    const idsOf = (side) => ['upper', 'lower', 'target'].map((name) => byName(rig.bones, `${name}.${side}`, 'bone').id)
    const [left, right] = ['L', 'R'].map(idsOf)
    const constraints = [left, right].map(([upper, lower, target]) => ik([upper, lower], { id: `ik ${upper}`, target }))
    const poser = createPoser({ ...rig, constraints })
    for (const at of [0, 1]) {
      const [x, y, z] = tailOf(poser, left[at])
      expect(tailOf(poser, right[at])).toEqual(near([-x, y, z]))
    }
  })

  it('scales every pose, with keyed softness and physics', () => {
    const rig = withTimelines(
      armRig(),
      1,
      {
        kind: 'constraint',
        constraint: 'ik',
        property: 'ik',
        keys: linearKeys([0, 1], [1, 9, 1, 0, 0, 1, 20, 1, 0, 0]),
      },
      { kind: 'bone3d', bone: 'root', property: 'position', keys: linearKeys([0, 1], [0, 0, 0, 0, 0, 30]) },
    )
    const tailsOf = (own, factor) => {
      const poser = createPoser(own)
      poser.seekWithPhysics(own.animations[0], 0.5)
      return own.bones.flatMap(({ id }) => scale(tailOf(poser, id), factor))
    }
    expect(tailsOf(checkedRig(scaleRig(rig, 1 / 64)), 64)).toEqual(near(tailsOf(rig, 1)))
  })
})

describe.each([
  [false, true],
  [true, false],
  [false, false],
])('a 3D bone that inherits rotation (%s) and scale (%s)', (inheritRotation, inheritScale) => {
  const rig = solidRig([
    bone('root', null, { rotation: quatFromEuler([30, 50, 70]), scale: [2, 2, 2] }),
    bone('other', null, { rotation: quatFromEuler([-60, 10, 0]), scale: [3, 3, 3] }),
    bone(
      'child',
      'root',
      { position: [1, 2, 3], rotation: quatFromEuler([5, 40, 0]) },
      { inheritRotation, inheritScale },
    ),
  ])
  const poser = createPoser(rig)
  const [, , child] = rig.bones
  const world = near(poser.boneMatrix('child'))

  it('goes between its local values and the world as the poser does', () => {
    expect(freeWorldOf(poser, child)).toEqual(world)
    const { position, rotation, scale: size } = child.setup
    expect(localFor(poser.boneMatrix('root'), poser.boneMatrix('child'), child.setup, child)).toMatchObject({
      position: near(position),
      rotation: near(rotation),
      scale: near(size),
    })
  })

  it('stays where it is under a new parent, and when told to while its parent turns', () => {
    const turned = editBones(rig, ['root'], (own, ids) => turnBones(own, ids, [0, 1, 0], 1), { children: true })
    for (const next of [reparentBones(rig, ['child'], 'other'), turned])
      expect(createPoser(next).boneMatrix('child')).toEqual(world)
  })

  it('turns about the world axis that is asked for', () => {
    const wayOf = (own) => subtract(tailOf(own, 'child'), headOf(own, 'child'))
    const [x, y, z] = wayOf(poser)
    expect(wayOf(createPoser(turnBones(rig, ['child'], [0, 0, 1], Math.PI / 2)))).toEqual(near([-y, x, z]))
  })
})
