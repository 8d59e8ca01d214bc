import { describe, expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { EditError } from '../../../shared/base/errors.ts'
import { setConstraintValue } from '../../../shared/edit/animation/constraint-values.ts'
import { addIk } from '../../../shared/edit/constraints/add-ik.ts'
import { addPhysics, addSwingingChain } from '../../../shared/edit/constraints/add-physics.ts'
import { addTransform } from '../../../shared/edit/constraints/add-transform.ts'
import { changeConstraint } from '../../../shared/edit/constraints/change.ts'
import { headOf, jointsOf } from '../../../shared/edit/constraints/controls.ts'
import { setMixes } from '../../../shared/edit/constraints/mixes.ts'
import { cycleThrough, orderProblems, withRightOrder } from '../../../shared/edit/constraints/order.ts'
import { poseAt } from '../../../shared/edit/moment.ts'
import { distance } from '../../../shared/math/vec3.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { pick, seeded } from '../bones/random-rig.ts'
import { HALFWAY, LIMB_BONES, limbRig, SPACES } from './limb-rig.ts'

const LEG = ['thigh', 'shin']

describe.each(SPACES)('the order of constraints in %s', (space) => {
  const withLegIk = () => addIk(limbRig(space), LEG).rig

  it('puts a transform that moves the hips above the leg IK, so that the foot stays planted', () => {
    const { rig, id } = addTransform(withLegIk(), ['hips'], 'weapon')
    expect(orderProblems(rig)).toEqual([])
    const turned = setConstraintValue(rig, id, 'rotate', 0.01, HALFWAY)
    expect(orderProblems(turned)).toMatchObject([
      { mover: id, message: '"shin IK" runs before "hips transform", which then moves "thigh".' },
    ])
    const missOf = (some: Rig) => {
      const poser = poseAt(some, HALFWAY)
      return distance(jointsOf(poser, LEG)[2], headOf(poser, some.bones.at(-1)!.id))
    }
    expect(missOf(turned)).toBeGreaterThan(0.01)
    expect(missOf(withRightOrder(turned))).toBeLessThan(1e-3)
  })

  it('wants the limbs scaled before the IK, but lets a later rotation override it', () => {
    const { rig, id } = addTransform(withLegIk(), ['shin'], 'root')
    const local = changeConstraint(rig, id, { localSource: true, localTarget: true })
    expect(orderProblems(setConstraintValue(local, id, 'scaleX', 1))).toHaveLength(1)
    expect(orderProblems(setConstraintValue(local, id, 'rotate', 1))).toEqual([])
  })

  it('sees no problem when the target and the bones are carried together', () => {
    const aimed = addIk(limbRig(space), ['foot'], 'thigh').rig
    const { rig, id } = addTransform(aimed, ['hips'], 'weapon')
    expect(orderProblems(setMixes(rig, [id], 1))).toEqual([])
  })

  it('runs a chain of physics from its top down, after IK', () => {
    const rig = addIk(addSwingingChain(addPhysics(limbRig(space), ['foot']).rig, ['shin']).rig, ['thigh']).rig
    expect(namesOf(withRightOrder(rig).constraints)).toEqual(['thigh IK', 'shin physics', 'foot physics'])
  })

  it('refuses a cycle and names its links', () => {
    expect(() => addIk(limbRig(space), LEG, 'foot')).toThrow('"shin IK" would follow "foot", which it moves itself.')
    const { rig } = addIk(limbRig(space), LEG, 'grip')
    const reason = '"weapon transform" follows "foot", which "shin IK" moves. "shin IK" follows "grip", which'
    expect(() => addTransform(rig, ['weapon'], 'foot')).toThrow(reason)
    const other = addTransform(rig, ['weapon'], 'hips')
    expect(() => changeConstraint(other.rig, other.id, { source: 'foot' })).toThrow(reason)
  })

  it('leaves a cycle from a file editable, and asks for no order that cannot be had', () => {
    const { rig, id } = addTransform(addIk(limbRig(space), LEG, 'grip').rig, ['weapon'], 'hips')
    const constraints = rig.constraints.map((one) => (one.id === id ? { ...one, source: 'foot' } : one))
    const looped = setMixes({ ...rig, constraints }, [id], 1)
    expect(cycleThrough(looped, id)).toBeDefined()
    expect(orderProblems(looped)).toEqual([])
    expect(changeConstraint(looped, id, { additive: true })).not.toBe(looped)
  })

  it('mends every problem of a random rig at once', () => {
    let mended = 0
    for (const seed of range(60)) {
      const random = seeded(seed)
      let rig = limbRig(space, seed)
      for (let count = 0; count < 8; count++) {
        try {
          const added = pick(random, [addIk, addTransform])(rig, [pick(random, LIMB_BONES)], pick(random, LIMB_BONES))
          rig = setMixes(added.rig, [added.id], 1)
        } catch (error) {
          if (!(error instanceof EditError)) throw error
        }
      }
      const sorted = withRightOrder(rig)
      expect(orderProblems(sorted)).toEqual([])
      expect(sorted === rig).toBe(orderProblems(rig).length === 0)
      expect(new Set(sorted.constraints)).toEqual(new Set(rig.constraints))
      mended += Number(sorted !== rig)
    }
    expect(mended).toBeGreaterThan(20)
  })
})
