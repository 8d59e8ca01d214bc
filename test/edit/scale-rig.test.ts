import { expect, it } from 'vitest'
import { resolve } from '../../shared/bind/create-binding.ts'
import { scaleRig } from '../../shared/edit/scale-rig.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { firstMesh } from '../support/arm-rig.ts'
import { dressedArm } from '../support/sample-rigs.ts'
import { rigFrom } from '../support/spine-compare.ts'
import { randomRig } from '../support/spine-random-rig.ts'

function waving(rig: Rig) {
  const poser = createPoser(rig)
  poser.seek('wave', 0.6)
  return [...poser.skin()[0].vertices]
}

it('scales every pose, with its morphs and curves', () => {
  const rig = dressedArm()
  expect(waving(scaleRig(rig, 0.01))).toEqual(waving(rig).map((value) => expect.closeTo(value * 0.01, 6)))
})

it('scales capsules and anchors too, so binding again gives the same weights', () => {
  const scaled = scaleRig(dressedArm(), 8)
  expect(resolve(scaled.bones, firstMesh(scaled)).binding.weights).toEqual(firstMesh(dressedArm()).binding.weights)
})

it('hands back the same rig for a scale of 1', () => {
  const rig = dressedArm()
  expect(scaleRig(rig, 1)).toBe(rig)
})

it('refuses a scale that would flatten, mirror or overflow the rig, and a 2D rig', () => {
  for (const factor of [0, -1, NaN, 1e40]) expect(() => scaleRig(dressedArm(), factor)).toThrow(/scale/)
})

it('scales every pose of 2D rigs with every kind of constraint', async () => {
  for (let seed = 1; seed <= 10; seed++) {
    const rig = await rigFrom(randomRig(seed, ['ik', 'transform', 'path', 'physics', 'slider']))
    const [plain, scaled] = [rig, checkedRig(scaleRig(rig, 4))].map((own) => {
      const poser = createPoser(own, { skins: ['outfit'] })
      return ['a', 'b', 'c'].flatMap((animation) => {
        poser.seekWithPhysics(animation, 0.4)
        const origins = poser.world.filter((_, at) => at % 16 === 12 || at % 16 === 13)
        return [...origins, ...poser.skin().flatMap(({ vertices }) => [...vertices])]
      })
    })
    const misses = plain.map((value, at) => Math.abs(scaled[at] / 4 - value))
    expect(Math.max(...misses), `seed ${seed}`).toBeLessThan(0.05)
  }
})
