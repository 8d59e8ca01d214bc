import { describe, expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { withDescendants } from '../../../shared/edit/bones/family.ts'
import { reparentBones } from '../../../shared/edit/bones/reparent-bones.ts'
import { SETUP } from '../../../shared/edit/moment.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { armRig } from '../../support/arm-rig.ts'
import { flatRig } from '../../support/flat-rig.ts'
import { expectNear } from '../../support/poses.ts'
import { BONES, matricesAt, MID_MOVE, pick, randomRig, seeded, skinAt } from './random-rig.ts'

describe.each(['2d', '3d'] as const)('reparenting in %s', (space) => {
  const cases = range(30).map((seed) => {
    const random = seeded(seed + 1)
    const rig = randomRig(space, random)
    const bone = pick(random, BONES.slice(1))
    const below = withDescendants(rig, [bone]).map(({ id }) => id)
    return { rig, bone, parent: pick(random, [null, ...BONES.filter((id) => !below.includes(id))]) }
  })

  it.each([SETUP, MID_MOVE])('moves nothing in the pose where it is done (animation: $animation)', (moment) => {
    for (const { rig, bone, parent } of cases) {
      const next = checkedRig(reparentBones(rig, [bone], parent, moment))
      expect(next.bones.find(({ id }) => id === bone)?.parent).toBe(parent)
      expectNear(matricesAt(next, moment), matricesAt(rig, moment), 0.01)
      expectNear(skinAt(next, moment), skinAt(rig, moment), 0.03)
    }
  })

  it('moves nothing on any frame when animations are kept', () => {
    for (const { rig, bone, parent } of cases) {
      const next = checkedRig(reparentBones(rig, [bone], parent, MID_MOVE, { animations: true }))
      for (const moment of [SETUP, ...[0, 7, 15, 22, 30].map((frame) => ({ animation: 'move', time: frame / 30 }))]) {
        expectNear(matricesAt(next, moment), matricesAt(rig, moment), 0.02)
      }
    }
  })
})

it('keeps the keys of a reparented bone as few as they were', () => {
  const next = reparentBones(armRig(), ['lower'], null)
  expect(next.animations).toEqual(armRig().animations)
})

it('refuses a loop and the breaking of an IK chain, and changes nothing for the same parent', () => {
  const rig = armRig()
  expect(reparentBones(rig, ['lower'], 'upper')).toBe(rig)
  expect(() => reparentBones(rig, ['upper'], 'lower')).toThrow('"upper" cannot hang on itself or on a bone below it.')
  const flat = flatRig()
  const constraints = flat.constraints.map((one) => (one.kind === 'ik' ? { ...one, bones: ['root', 'tip'] } : one))
  expect(() => reparentBones({ ...flat, constraints }, ['tip'], null)).toThrow('needs "tip" to hang on "root"')
})
