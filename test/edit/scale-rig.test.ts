import { expect, it } from 'vitest'
import { resolve } from '../../shared/bind/create-binding.ts'
import { scaleRig } from '../../shared/edit/scale-rig.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { firstMesh } from '../support/arm-rig.ts'
import { flatRig } from '../support/flat-rig.ts'
import { dressedArm } from '../support/sample-rigs.ts'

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
  expect(() => scaleRig(flatRig(), 2)).toThrow('cannot scale 2D rigs')
})
