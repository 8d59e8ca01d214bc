import { expect, it } from 'vitest'
import { addArt, centredAt, rigOfArt } from '../../../shared/edit/images/add-art.ts'
import { newRig } from '../../../shared/edit/images/new-rig.ts'
import { poseAt } from '../../../shared/edit/moment.ts'
import { withBone } from '../../../shared/edit/replace.ts'
import { readArt } from '../../../shared/formats/images/read-art.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import { png } from '../../support/art-files.ts'

const read = (files: Record<string, Uint8Array>) =>
  readArt(Object.entries(files).map(([name, bytes]) => ({ name, path: name, bytes })))

it('stacks images of one size in natural order, and lays others beside them', async () => {
  const { art } = await read({ 'a10.png': png(20, 30), 'b.png': png(8, 8), 'a2.png': png(20, 30) })
  expect(namesOf(checkedRig(rigOfArt('hero', art)).slots)).toEqual(['a2', 'a10', 'b'])
  expect([art[0].x, art[0].y]).toEqual([art[1].x, 15])
  expect(art[2].x - 4).toBeGreaterThan(art[0].x + 10)
})

it('names an image that cannot be read, and reads the others', async () => {
  const { art, warnings } = await read({ 'cut.png': png(9, 9).subarray(0, 50), 'whole.png': png(9, 9) })
  expect(art.map(({ name }) => name)).toEqual(['whole'])
  expect(warnings).toEqual([expect.stringMatching(/^cut.png: The image is damaged/)])
})

it('puts an image upright at the point given, on a bone that is turned and scaled', async () => {
  const { art } = await read({ 'hat.png': png(20, 10) })
  const empty = newRig('hero', '2d')
  const [root] = empty.bones
  const turned = withBone(empty, {
    ...root,
    setup: { ...root.setup, x: 7, rotation: 40, scaleX: 2, scaleY: 2 } as never,
  })
  const { rig, attachments } = addArt(turned, art, { toWorld: centredAt(art, [100, 50, 0]) })
  expect(Array.from(poseAt(rig).verticesOf(attachments[0]), Math.round)).toEqual([
    90, 45, 0, 90, 55, 0, 110, 55, 0, 110, 45, 0,
  ])
})

it('adds images to a slot as further attachments, and refuses a 3D rig', async () => {
  const { art } = await read({ 'eye.png': png(4, 4) })
  const first = rigOfArt('hero', art)
  const { slots } = checkedRig(addArt(first, art, { slot: first.slots[0].id }).rig)
  expect(slots).toMatchObject([{ shown: slots[0].placeholders[1].id }])
  expect(() => addArt(newRig('hero', '3d'), art)).toThrow('only to a 2D rig')
})
