import fc from 'fast-check'
import { expect, it } from 'vitest'
import { addBone } from '../../shared/edit/bones/add-bone.ts'
import { poseAt, SETUP } from '../../shared/edit/moment.ts'
import { chainEndingAt, jointsOf, reachFor } from '../../shared/edit/reach.ts'
import { distance } from '../../shared/math/vec3.ts'
import { emptyRig } from '../../shared/rig/rig.ts'
import { expectNear } from '../support/poses.ts'

function straightChain(space) {
  let rig = emptyRig('chain', space)
  for (const x of [0, 10, 20])
    rig = addBone(rig, { parent: rig.bones.at(-1)?.id ?? null, head: [x, 0, 0], tail: [x + 10, 0, 0] }).rig
  return { rig, chain: rig.bones.map(({ id }) => id) }
}

it.each(['2d', '3d'])('brings the tip of a %s chain to any point within reach', (space) => {
  const { rig, chain } = straightChain(space)
  const coordinate = fc.integer({ min: -16, max: 16 })
  const property = fc.property(coordinate, coordinate, coordinate, (x, y, z) => {
    const target = [x, y, space === '2d' ? 0 : z] as const
    const joints = jointsOf(poseAt(reachFor(rig, chain, target, [0, 0, 1], SETUP)), chain)
    expect(distance(joints[3], target)).toBeLessThan(0.05)
    expectNear(joints[0], [0, 0, 0])
  })
  fc.assert(property, { seed: 3, numRuns: 60, examples: [[15, 0, 0]] })
})

it('points at a target that is too far', () => {
  const { rig, chain } = straightChain('3d')
  expectNear(jointsOf(poseAt(reachFor(rig, chain, [0, 99, 0], [0, 0, 1], SETUP)), chain)[3], [0, 30, 0], 0.01)
})

it('stops a chain below a fork', () => {
  const { rig, chain } = straightChain('2d')
  const forked = addBone(rig, { parent: chain[0], head: [10, 0, 0], tail: [10, 10, 0] }).rig
  expect([chainEndingAt(rig, chain[2], 9), chainEndingAt(forked, chain[2], 9)]).toEqual([chain, chain.slice(1)])
})

it('bends a straight chain at every joint, not only at the last', () => {
  const { rig, chain } = straightChain('2d')
  const [, elbow, wrist] = reachFor(rig, chain, [20, 12, 0], [0, 0, 1], SETUP).bones.map(({ setup }) => setup.rotation)
  expect(Math.min(elbow, wrist)).toBeGreaterThan(25)
})
