import { expect, it } from 'vitest'
import { transformPoint } from '../../../shared/math/mat4.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { keyTimesOf } from '../../../shared/rig/animation.ts'
import { meshesOf, namesOf } from '../../../shared/rig/queries.ts'
import { expectNear, verticesAt } from '../../support/poses.ts'
import { FLAGS, ramp, SampleScene, worldOf, type SampleKey } from './samples.ts'

async function animated(property: string, channels: Record<string, SampleKey[]>, settings = {}) {
  const scene = new SampleScene()
  scene.animate(scene.take('move'), scene.node('a', 0n, settings), property, channels)
  return (await scene.read()).rig
}

it.each([
  ['constant', { flags: FLAGS.constant }, 1],
  ['next-value', { flags: FLAGS.next }, 4],
  ['linear', { flags: FLAGS.linear }, 2.5],
  ['sloped', { flags: FLAGS.user, data: [8, -8] }, 3.5],
  ['weighted', { flags: FLAGS.user, data: [8, 0], weights: [0.75, 0.75] as [number, number] }, 3.625],
  ['automatic', { flags: FLAGS.auto }, 2.6667],
  ['clamped', { flags: FLAGS.clamped }, 2.8333],
  ['TCB', { flags: FLAGS.tcb, data: [0.5, 0, 0] }, 2.625],
])('plays %s keys, also where another channel has keys between them', async (_, shape, middle) => {
  const X = [0, 0.25, 0.75, 1].map((time, at) => ({ time, value: [0, 1, 4, 3][at], ...shape }))
  const rig = await animated('Lcl Translation', { X, Y: [0, 0.3, 0.6, 1].map((time) => ({ time, value: time })) })
  expectNear(worldOf(rig, 'a', 0.5).slice(12, 15), [middle, 0.5, 0], 1e-3)
  expectNear(worldOf(rig, 'a', 0.75).slice(12, 15), [4, 0.75, 0])
})

it('keeps a cubic position as two keys', async () => {
  const rig = await animated('Lcl Translation', { X: ramp(0, 1).map((key) => ({ ...key, flags: FLAGS.user })) })
  expect(rig.animations[0].timelines.map((timeline) => [...keyTimesOf(timeline)])).toEqual([[0, 1]])
})

it('bakes two whole turns about a pivot', async () => {
  const rig = await animated('Lcl Rotation', { Z: ramp(0, 720) }, { RotationPivot: [1, 0, 0] })
  for (let time = 0; time < 1; time += 0.037) {
    const angle = time * 4 * Math.PI
    expectNear(transformPoint(worldOf(rig, 'a', time), [2, 0, 0]), [1 + Math.cos(angle), Math.sin(angle), 0], 5e-4)
  }
})

it('does not swing round between two frames whose angles wrap', async () => {
  const Z = [179, -179].map((value, frame) => ({ time: frame / 30, value }))
  expectNear(worldOf(await animated('Lcl Rotation', { Z }), 'a', 1 / 60).slice(0, 3), [-1, 0, 0])
})

it('keeps a compensated bone at its size while its parent grows', async () => {
  const scene = new SampleScene()
  const parent = scene.node('a')
  scene.node('b', parent, { InheritType: 2, 'Lcl Translation': [1, 0, 0] })
  scene.animate(scene.take('grow'), parent, 'Lcl Scaling', { X: ramp(1, 3) })
  expectNear(transformPoint(worldOf((await scene.read()).rig, 'b', 0.3), [1, 1, 0]), [2.6, 1, 0], 1e-3)
})

it('starts each take at 0, cuts it to its range, and leaves out empty ones', async () => {
  const scene = new SampleScene()
  const bone = scene.node('a')
  scene.take('Take 001')
  scene.animate(scene.take('late', 0.5, 0.75), bone, 'Lcl Translation', { X: ramp(0, 8) })
  scene.animate(scene.take('unstated', 0, 0), bone, 'Lcl Translation', { X: ramp(0, 8) })
  const { rig } = await scene.read()
  expect(rig.animations).toMatchObject([
    { name: 'late', duration: 0.25 },
    { name: 'unstated', duration: 1 },
  ])
  expectNear([worldOf(rig, 'a', 0)[12], worldOf(rig, 'a', 0.25)[12]], [4, 6])
})

it('passes through in-between shapes', async () => {
  const scene = new SampleScene()
  const channel = scene.blendShape(scene.square('face').geometry, 'smile', [40, 100], 20)
  scene.animate(scene.take('grin'), channel, 'DeformPercent', { DeformPercent: ramp(0, 100) })
  const { rig } = await scene.read()
  expect(namesOf(meshesOf(rig)[0].morphs)).toEqual(['smile 40%', 'smile'])
  expectNear(verticesAt(rig).slice(0, 6), [0, 0, 0.5, 2, 0, 0])
  expectNear(verticesAt(rig, 'grin', 0.4).slice(0, 6), [0, 0, 1, 2, 0, 0], 1e-3)
  expectNear(verticesAt(rig, 'grin', 0.85).slice(0, 6), [0, 0, 0.25, 2, 0, 0.75], 1e-3)
})

it('hides a mesh when its visibility is keyed off', async () => {
  const scene = new SampleScene()
  scene.animate(scene.take('vanish'), scene.square('mat').model, 'Visibility', { Visibility: ramp(1, 0) })
  const poser = createPoser((await scene.read()).rig)
  expect([0, 1].map((time) => (poser.seek('vanish', time), poser.skin().length))).toEqual([1, 0])
})
