import { describe, expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { setLocal } from '../../../shared/edit/bone-locals.ts'
import { addIk } from '../../../shared/edit/constraints/add-ik.ts'
import { addPath } from '../../../shared/edit/constraints/add-path.ts'
import { addPhysics, addSwingingChain, physicsChainOf } from '../../../shared/edit/constraints/add-physics.ts'
import { addSlider } from '../../../shared/edit/constraints/add-slider.ts'
import { addTransform } from '../../../shared/edit/constraints/add-transform.ts'
import { changeConstraint } from '../../../shared/edit/constraints/change.ts'
import { headOf, jointsOf } from '../../../shared/edit/constraints/controls.ts'
import { addPole, setPole } from '../../../shared/edit/constraints/pole.ts'
import { poseAt, type Moment } from '../../../shared/edit/moment.ts'
import { shiftBones, turnBones } from '../../../shared/edit/pose-bones.ts'
import { withBone } from '../../../shared/edit/replace.ts'
import { distance } from '../../../shared/math/vec3.ts'
import type { Transform2D } from '../../../shared/rig/bone.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { byId, namesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { expectNear } from '../../support/poses.ts'
import { matricesAt } from '../bones/random-rig.ts'
import { HALFWAY, LIMB_BONES, limbRig, SPACES } from './limb-rig.ts'

const LEG = ['thigh', 'shin']
const SEEDS = range(20)

function expectSamePose(next: Rig, old: Rig, moment?: Moment) {
  expectNear(matricesAt(checkedRig(next), moment, LIMB_BONES), matricesAt(old, moment, LIMB_BONES), 2e-3)
}

describe.each(SPACES)('a new constraint in %s', (space) => {
  it('makes an IK target under the root that leaves the pose alone, and that the tip then follows', () => {
    for (const seed of SEEDS) {
      const old = limbRig(space, seed)
      const { rig } = addIk(old, ['shin', 'thigh'])
      expectSamePose(rig, old)
      const target = rig.bones.at(-1)!
      expect(target).toMatchObject({ name: 'shin target', parent: 'root', deform: false })
      const moved = poseAt(shiftBones(rig, [target.id], [0.05, -0.05, 0]))
      expectNear(jointsOf(moved, LEG)[2], headOf(moved, target.id), 2e-3)
    }
  })

  it('keeps both the setup pose and the frame on screen when IK is added in an animation', () => {
    for (const seed of SEEDS) {
      const old = turnBones(limbRig(space, seed), ['shin'], [0, 0, 1], 1.3, HALFWAY)
      const { rig } = addIk(old, LEG, null, HALFWAY)
      expectSamePose(rig, old)
      expectSamePose(rig, old, HALFWAY)
    }
  })

  it('makes a transform source that lies on the bone and carries it', () => {
    for (const seed of SEEDS) {
      const old = limbRig(space, seed)
      const { rig } = addTransform(old, ['foot'])
      expectSamePose(rig, old)
      const moved = poseAt(shiftBones(rig, [rig.bones.at(-1)!.id], [3, 4, 0]))
      expect(distance(headOf(moved, 'foot'), headOf(poseAt(old), 'foot'))).toBeCloseTo(5)
    }
  })

  it('starts a transform to a chosen bone with no effect', () => {
    expectSamePose(addTransform(limbRig(space), LEG, 'grip').rig, limbRig(space))
  })

  it('gives a swinging chain to a bone and its descendants, once, and the chain trails', () => {
    const old = shiftBones(limbRig(space), ['root'], [60, 60, 0], HALFWAY)
    const one = addPhysics(old, ['shin'])
    const { rig, ids } = addSwingingChain(addPhysics(one.rig, ['grip']).rig, ['thigh'])
    expect(namesOf(ids.map((id) => byId(checkedRig(rig).constraints, id)))).toEqual(['thigh physics', 'foot physics'])
    expect(physicsChainOf(rig, ids[1])).toEqual([...one.ids, ...ids])
    expect(() => addSwingingChain(rig, ['thigh'])).toThrow('have physics already')
    const swung = poseAt(rig)
    swung.seekWithPhysics('move', 0.1)
    expect(distance(headOf(swung, 'foot'), headOf(poseAt(rig, { ...HALFWAY, time: 0.1 }), 'foot'))).toBeGreaterThan(1)
  })

  it('refuses bones that IK cannot use', () => {
    const rig = limbRig(space)
    expect(() => addIk(rig, [])).toThrow('at least one bone')
    expect(() => addIk(rig, ['thigh', 'grip'])).toThrow('one limb')
    expect(() => addIk(withBone(rig, { ...byId(rig.bones, 'shin'), length: 0 }), LEG)).toThrow('no length')
  })
})

describe('in 3D only', () => {
  it('fills in the bones between the ends of an IK chain', () => {
    const { rig } = addIk(limbRig('3d'), ['hips', 'foot'])
    expect(rig.constraints[0]).toMatchObject({ bones: ['hips', 'thigh', 'shin', 'foot'] })
    expectSamePose(rig, limbRig('3d'))
    expect(() => addIk(limbRig('2d'), ['hips', 'foot'])).toThrow('a bone and its child')
  })

  it.each([[['shin']], [LEG], [[...LEG, 'foot']]])('gives %j a made or a chosen pole without a jump', (bones) => {
    for (const seed of SEEDS) {
      const { rig, id } = addIk(limbRig('3d', seed), bones)
      expectSamePose(addPole(rig, id), rig)
      const poled = setPole(rig, id, 'grip')
      expectSamePose(poled, rig)
      expect(setPole(poled, id, null).constraints).toStrictEqual(rig.constraints)
    }
  })

  it.each([true, false])('makes the pole where a limb that is pulled straight will fold (bend: %s)', (bendPositive) => {
    for (const seed of SEEDS) {
      const { rig, id } = addIk(shiftBones(limbRig('3d', seed), ['grip'], [90, 40, 60]), LEG, 'grip')
      const pulled = changeConstraint(rig, id, { bendPositive })
      const poled = addPole(pulled, id)
      expectSamePose(poled, pulled)
      expect(poled.constraints).toMatchObject([{ poleAngle: expect.closeTo(0, 1) }])
    }
  })
})

describe('in 2D only', () => {
  it('makes a path along the bones, which hardly move', () => {
    const old = limbRig('2d')
    const bones = [...LEG, 'foot']
    const { rig } = addPath(old, bones)
    expect(namesOf(checkedRig(rig).slots)).toEqual(['thigh path'])
    expectNear(jointsOf(poseAt(rig), bones).flat(), jointsOf(poseAt(old), bones).flat(), 0.6)
    expect(() => addPath(limbRig('3d'), bones)).toThrow('for 2D rigs')
  })

  it('plays a slider from start to end over a quarter turn of its driver', () => {
    const keyed = setLocal(limbRig('2d'), 'foot', { x: 30 }, { animation: 'move', time: 1 })
    const { rig } = addSlider(keyed, 'move', 'weapon')
    expectSamePose(rig, keyed)
    const rotation = (byId(rig.bones, 'weapon').setup as Transform2D).rotation + 45
    expectNear(headOf(poseAt(setLocal(rig, 'weapon', { rotation })), 'foot'), headOf(poseAt(keyed, HALFWAY), 'foot'))
  })
})
