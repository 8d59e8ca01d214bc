import { describe, expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { raiseKeys, valueOfKey } from '../../../shared/edit/animation/curves.ts'
import type { CurvedTimeline } from '../../../shared/edit/animation/targets.ts'
import { unitOf } from '../../../shared/edit/animation/units.ts'
import { setConstraintValue } from '../../../shared/edit/animation/constraint-values.ts'
import { addIk } from '../../../shared/edit/constraints/add-ik.ts'
import { addPhysics } from '../../../shared/edit/constraints/add-physics.ts'
import { addTransform, plainMap } from '../../../shared/edit/constraints/add-transform.ts'
import { changeConstraint, duplicateConstraints } from '../../../shared/edit/constraints/change.ts'
import { setInherits } from '../../../shared/edit/constraints/inherit.ts'
import { likelyLimit, setJointLimit } from '../../../shared/edit/constraints/joint-limits.ts'
import { matchOffsets } from '../../../shared/edit/constraints/match.ts'
import { setMixes, setUsedMixes } from '../../../shared/edit/constraints/mixes.ts'
import { poseAt } from '../../../shared/edit/moment.ts'
import { turnBones } from '../../../shared/edit/pose-bones.ts'
import { addToSkin } from '../../../shared/edit/skins/skin-members.ts'
import { addSkin } from '../../../shared/edit/skins/skins.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import { expectNear } from '../../support/poses.ts'
import { matricesAt } from '../bones/random-rig.ts'
import { HALFWAY, LIMB_BONES, limbRig, SPACES } from './limb-rig.ts'

describe.each(SPACES)('changing a constraint in %s', (space) => {
  it('matches offsets in every mode, so that full mixes leave the pose of the moment alone', () => {
    for (const seed of range(40)) {
      const old = turnBones(limbRig(space, seed), ['weapon', 'shin'], [0, 0, 1], 0.5, HALFWAY)
      const { rig, id } = addTransform(old, ['foot'], 'grip')
      const modes = { localSource: seed % 2 > 0, localTarget: seed % 4 > 1, additive: seed % 8 > 3 }
      const matched = matchOffsets(setMixes(changeConstraint(rig, id, modes), [id], 1), id, HALFWAY)
      expectNear(matricesAt(checkedRig(matched), HALFWAY, LIMB_BONES), matricesAt(old, HALFWAY, LIMB_BONES), 1e-3)
      expect(matchOffsets(matched, id, HALFWAY)).toBe(matched)
    }
  })

  it('returns the same rig for the same settings, and refuses bad ones', () => {
    const { rig, id } = addIk(limbRig(space), ['thigh', 'shin'], 'grip')
    expect(changeConstraint(rig, id, { bones: ['shin', 'thigh'], target: 'grip', pole: undefined })).toBe(rig)
    expect(() => changeConstraint(rig, id, { bones: [] })).toThrow('at least one bone')
    expect(() => changeConstraint(rig, id, { softness: NaN })).toThrow('Enter a number')
    const physics = addPhysics(rig, ['foot'])
    expect(() => changeConstraint(physics.rig, physics.ids[0], { stepsPerSecond: 0 })).toThrow('from 1 to 255')
  })

  it('keys the mixes of several kinds at once, and a copy keeps its keys and skins', () => {
    const ik = addIk(limbRig(space), ['thigh', 'shin'], 'grip')
    const transform = addTransform(ik.rig, ['foot'], 'weapon')
    const skin = addSkin(setMixes(transform.rig, [ik.id, transform.id], 0.25, HALFWAY), 'small')
    const { rig, ids } = duplicateConstraints(addToSkin(skin.rig, skin.id, [ik.id]), [ik.id, transform.id])
    expect(namesOf(checkedRig(rig).constraints)).toEqual(['shin IK', 'shin IK 2', 'foot transform', 'foot transform 2'])
    expect(rig.skins[1].constraints).toEqual([ik.id, ids[0]])
    const poser = poseAt(setConstraintValue(rig, ids[0], 'softness', 2, HALFWAY), { ...HALFWAY, skins: [skin.id] })
    const last = space === '2d' ? 'shearY' : 'scaleZ'
    expect([poser.constraintValue(ids[0], 'mix'), poser.constraintValue(ids[1], last)]).toEqual([0.25, 0.25])
  })

  it('keeps a bone as it stands when it stops inheriting, and then ignores its parent turning', () => {
    for (const seed of range(10)) {
      const old = limbRig(space, seed)
      const free = setInherits(setInherits(old, 'shin', 'inheritScale', false), 'shin', 'inheritRotation', false)
      expectNear(matricesAt(checkedRig(free), undefined, LIMB_BONES), matricesAt(old, undefined, LIMB_BONES))
      const turned = turnBones(free, ['thigh'], [0, 0, 1], 1)
      expectNear(poseAt(turned).boneMatrix('shin').slice(0, 12), poseAt(old).boneMatrix('shin').slice(0, 12))
      expect(setInherits(free, 'shin', 'inheritScale', false)).toBe(free)
    }
  })
})

it('keeps a transform that only turns from moving too when its mixes are raised with the others', () => {
  const { rig, id } = addTransform(limbRig('2d'), ['foot'], 'grip')
  const turning = setConstraintValue(rig, id, 'rotate', 0.5, HALFWAY)
  expect(setUsedMixes(turning, [id], 1).constraints[0]).toMatchObject({ mixes: { rotate: 1, x: 0 } })
  expect(setUsedMixes(rig, [id], 1).constraints[0]).toMatchObject({ mixes: { rotate: 1, x: 1 } })
})

it('matches offsets through a map from one property to another', () => {
  const old = limbRig('2d')
  const { rig, id } = addTransform(old, ['foot'], 'grip')
  const maps = [{ ...plainMap('x', 'rotate'), fromOffset: 4, toOffset: 10, scale: 3 }]
  const matched = matchOffsets(setMixes(changeConstraint(rig, id, { maps }), [id], 1), id)
  expectNear(matricesAt(matched, undefined, LIMB_BONES), matricesAt(old, undefined, LIMB_BONES), 1e-3)
})

it('suggests a hinge that allows the setup pose, and refuses a backward range', () => {
  const { rig } = addIk(limbRig('3d'), ['thigh', 'shin'])
  const limit = likelyLimit(rig, 'shin', 'hinge')
  const limited = checkedRig(setJointLimit(rig, 'shin', limit))
  expectNear(matricesAt(limited, undefined, LIMB_BONES), matricesAt(rig, undefined, LIMB_BONES), 1e-2)
  expect(setJointLimit(limited, 'shin', null).bones).toEqual(rig.bones)
  expect(() => setJointLimit(rig, 'shin', { kind: 'hinge', axis: [0, 0, 1], min: 5, max: 0 })).toThrow('least angle')
})

it('suggests the same hinge wherever IK has pulled the limb', () => {
  const free = limbRig('3d')
  expect(likelyLimit(addIk(free, ['thigh', 'shin'], 'grip').rig, 'shin', 'hinge')).toEqual(
    likelyLimit(free, 'shin', 'hinge'),
  )
})

it('graphs damping as drag, from 0 to 100', () => {
  const { rig, ids } = addPhysics(limbRig('2d'), ['foot'])
  const keyed = setConstraintValue(rig, ids[0], 'damping', 0.75, HALFWAY)
  const curveIn = (some: typeof rig) => ({
    ...{ timeline: some.animations[0].timelines[0] as CurvedTimeline, channel: 0 },
    unit: unitOf(rig.constraints[0], 'damping'),
  })
  expect(valueOfKey(curveIn(keyed), 1)).toBe(25)
  const raised = raiseKeys(keyed, 'move', curveIn(keyed), Float32Array.of(0.5), 25)
  expect(poseAt(raised, HALFWAY).constraintValue(ids[0], 'damping')).toBe(0.5)
})
