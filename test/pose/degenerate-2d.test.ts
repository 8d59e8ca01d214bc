import { expect, it } from 'vitest'
import { addIk } from '../../shared/edit/constraints/add-ik.ts'
import { addPath } from '../../shared/edit/constraints/add-path.ts'
import { addSwingingChain } from '../../shared/edit/constraints/add-physics.ts'
import { addTransform } from '../../shared/edit/constraints/add-transform.ts'
import { setMixes } from '../../shared/edit/constraints/mixes.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { limbRig } from '../edit/constraints/limb-rig.ts'
import { SEEDS } from '../support/solid-rig.ts'
import { Dice } from '../support/spine-random.ts'

const ADDERS = {
  'one-bone IK': (rig) => addIk(rig, ['thigh'], 'grip'),
  'two-bone IK': (rig) => addIk(rig, ['thigh', 'shin'], 'grip'),
  transform: (rig) => addTransform(rig, ['thigh', 'foot'], 'grip'),
  path: (rig) => addPath(rig, ['thigh', 'shin']),
  physics: (rig) => addSwingingChain(rig, ['thigh']),
}

it.each(Object.keys(ADDERS))(
  '2D %s stays finite for targets on joints, no length, no scale and long pauses',
  (kind) => {
    const { rig: added } = ADDERS[kind](limbRig('2d'))
    const rig = setMixes(added, [added.constraints[0].id], 1)
    const failures = SEEDS.filter((seed) => {
      const dice = new Dice(seed)
      const often = (odd, usual) => (dice.chance(0.25) ? odd : usual)
      const isPiled = dice.chance(0.3)
      const bones = rig.bones.map(({ setup, ...bone }) => ({
        ...bone,
        length: often(0, bone.length),
        setup: {
          ...setup,
          x: isPiled ? 0 : often(0, setup.x),
          ...(dice.chance(0.15) && { scaleX: dice.pick([0, 0, 1]), scaleY: dice.pick([0, 1]) }),
        },
      }))
      const constraints = rig.constraints.map((own) => {
        if (own.kind === 'transform')
          return { ...own, localSource: dice.chance(), localTarget: dice.chance(), additive: dice.chance() }
        if (own.kind !== 'ik') return own
        return {
          ...own,
          stretch: dice.chance(),
          compress: dice.chance(),
          softness: often(99, 0),
          scaleY: dice.pick(['none', 'volume']),
        }
      })
      const poser = createPoser({ ...rig, bones, constraints })
      return [0, 0.3, 1e9, 0.3].some((delta) => {
        Object.assign(poser.instance, { x: dice.around(99), scaleX: dice.pick([1, 1, 1, -1, 0]) })
        poser.advance(null, 0, delta)
        return !poser.world.every(Number.isFinite)
      })
    })
    expect(failures).toEqual([])
  },
)
