import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import { makeBirds } from '../../build/examples/bird/rig.ts'
import { readRig } from '../../shared/formats/index.ts'
import { poseAt } from '../../shared/edit/moment.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { inputFileAt } from '../support/corpus.ts'

const shipped = async (name: string) =>
  (await readRig(inputFileAt(fileURLToPath(new URL(`../../examples/${name}/${name}.sinew`, import.meta.url))))).rig
const wingAt = (rig: Rig, frame: number) =>
  poseAt(rig, { animation: rig.animations[0].id, time: Math.fround(frame / rig.frameRate) }).skin()[1]

it('ships the birds that `npm run examples` makes', { timeout: 60_000 }, async () => {
  const { finished, unfinished } = makeBirds()
  expect((await shipped('bird')).attachments).toEqual(finished.attachments)
  expect((await shipped('bird-tutorial')).attachments).toEqual(unfinished.attachments)
})

it('drives both wings with one bone, and has no deform keys', async () => {
  const rig = await shipped('bird')
  const reaches = [0, 2, 3, 5].map((frame) => {
    const { attachment, vertices } = wingAt(rig, frame)
    const heights = vertices.filter((_, at) => at % 3 === 1)
    return [attachment.name, Math.round(Math.max(...heights) - Math.min(...heights))]
  })
  expect(reaches).toEqual([
    ['wing down', 220],
    ['wing down', 100],
    ['wing up', 105],
    ['wing up', 260],
  ])
  expect(rig.animations[0].timelines.filter(({ kind }) => kind === 'deform')).toEqual([])
})
