import { serialize } from 'node:v8'
import { expect, it } from 'vitest'
import { addBatch, batchesOf } from '../../renderer/editor/files/pieces.ts'
import { boneAlongX, rigOf, tubeMesh } from '../support/arm-rig.ts'
import { flatRig } from '../support/flat-rig.ts'
import { dressedArm } from '../support/sample-rigs.ts'

function carried(data: object, budget: number) {
  const whole = {}
  for (const batch of batchesOf(data, budget)) addBatch(whole, structuredClone(batch))
  return whole
}

it.each([256, 1500, 10_000, 1e6])('carries a rig over unchanged in batches of %i bytes', (budget) => {
  for (const rig of [flatRig(), dressedArm()]) expect(carried(rig, budget)).toEqual(rig)
})

it('keeps every batch small, whether the bulk is one array or many small things', () => {
  const bones = Array.from({ length: 2000 }, (_, at) => boneAlongX(`bone ${at}`, null, [at, 0, 0]))
  const rig = { ...rigOf([bones[0]], tubeMesh('tube', { rings: 200, sides: 50 })), bones }
  const sizes = Array.from(batchesOf(rig, 20_000), (batch) => serialize(batch).length)
  expect(serialize(rig).length).toBeGreaterThan(800_000)
  expect(Math.max(...sizes)).toBeLessThan(45_000)
})

it('leaves behind the rest of a buffer that an array is a view of', () => {
  const data = { view: new Float32Array(100_000).fill(2).subarray(5, 8), empty: new Uint8Array(9000).subarray(9000) }
  const [batch] = structuredClone([...batchesOf(data, 4000)])
  expect(batch.map((piece) => 'slice' in piece && piece.slice.buffer.byteLength)).toEqual([12, 0])
  expect(carried(data, 4000)).toEqual(data)
})
