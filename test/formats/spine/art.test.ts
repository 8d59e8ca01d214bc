import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { runCommandLine } from '../../../electron/cli/program.ts'
import { memorySource } from '../../../shared/formats/find-file.ts'
import { readRig } from '../../../shared/formats/index.ts'
import { locateSpineArt } from '../../../shared/formats/spine/locate-art.ts'
import { encodePng } from '../../../shared/image/image-file.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import { testFolder } from '../../support/test-folder.ts'
import { bytesOf, read, sampleSkeleton, skeleton } from './sample.ts'
import { toSkel } from './to-skel.ts'

const HERO = skeleton('4.2', {
  skeleton: { spine: '4.2.1', images: 'C:\\work\\parts\\' },
  slots: [{ name: 'slot', bone: 'root' }],
  skins: [{ name: 'default', attachments: { slot: { head: {}, 'girl/leg': {}, foot: {}, again: { path: 'head' } } } }],
})
const NAMES = ['head', 'girl/leg', 'foot']

// The width of an image tells where it came from.
const png = (width) => encodePng({ width, height: 1, data: new Uint8Array(width * 4).fill(255) }).bytes
const atlas = (width, names = NAMES, more = '') =>
  `page.png\n${more}${names.map((name) => `${name}\nbounds:0,0,${width},1\n`).join('')}`
const loose = (folder, width) => Object.fromEntries(NAMES.map((name) => [`${folder}${name}.png`, png(width)]))
const folderOf = (files) =>
  memorySource(
    new Map(Object.entries({ 'page.png': png(9), ...files }).map(([path, content]) => [path, bytesOf(content)])),
  )
const widthsOf = ({ images }) => images.map(({ width }) => width)

it.each([
  ['the atlas of the same stem', { 'a.atlas': atlas(2), 'Hero.atlas': atlas(1, NAMES, 'pma:true\n') }, [1, 1, 1]],
  ['an atlas named for Unity', { 'hero.atlas.txt': atlas(1) }, [1, 1, 1]],
  ['an atlas with all the regions', { 'hero-run.atlas': atlas(2, ['head', 'foot']), 'z.atlas': atlas(1) }, [1, 1, 1]],
  ['straight alpha first', { 'hero-pma.atlas': atlas(2, NAMES, 'pma:true\n'), 'z.atlas': atlas(1) }, [1, 1, 1]],
  ['an atlas before loose images', { 'z.atlas': atlas(1, NAMES, 'pma:true\n'), ...loose('images/', 2) }, [1, 1, 1]],
  ['the folder that the skeleton names', { ...loose('parts/', 1), ...loose('images/', 2) }, [1, 1, 1]],
  ['an images folder', { ...loose('images/', 1), ...loose('', 2) }, [1, 1, 1]],
  ['images beside it, for what its atlas lacks', { 'hero.atlas': atlas(1, ['head']), ...loose('', 2) }, [1, 2, 2]],
])('takes its art from %s', async (_, files, widths) => {
  const { rig, warnings } = await read(HERO, folderOf(files), 'hero.json')
  expect(warnings).toEqual([])
  expect(widthsOf(checkedRig(rig))).toEqual(widths)
  expect(namesOf(rig.images)).toEqual(NAMES)
  expect(rig.attachments[3].sprite.images).toEqual([rig.images[0].id])
})

it('opens without art under one warning, and takes none from another character', async () => {
  const { rig, warnings } = await read(HERO, folderOf({ 'orc.atlas': atlas(1, ['head']), 'boy/leg.png': png(1) }))
  expect(rig.attachments.map(({ sprite }) => sprite.images)).toEqual([[null], [null], [null], [null]])
  expect(warnings).toEqual([expect.stringMatching(/^No art was found for 3 images: "head", "girl\/leg", "foot"/)])
})

it('finds the missing art in another folder later', async () => {
  const { rig } = await read(HERO, folderOf({ 'head.png': png(1) }))
  expect((await locateSpineArt(rig, folderOf({}))).rig).toBe(rig)
  const located = await locateSpineArt(rig, folderOf({ 'any.atlas': atlas(2) }))
  expect(located.warnings).toEqual([])
  expect(widthsOf(checkedRig(located.rig))).toEqual([1, 2, 2])
})

it('numbers the frames of a sequence', async () => {
  const { rig } = await read(
    sampleSkeleton('4.1'),
    folderOf({ 'art/faces/09.png': png(1), 'art/faces/11.png': png(2) }),
  )
  expect(rig.attachments[2].sprite.images).toEqual([rig.images[0].id, null, rig.images[1].id])
})

it('opens with a warning when its atlas or a page is damaged or missing', async () => {
  const firstWarning = async (files) => (await read(HERO, folderOf(files))).warnings[0]
  expect(await firstWarning({ 'a.atlas': 'page.png\nhead\nbounds:0,0' })).toMatch(
    /^An atlas was skipped. a.atlas, line 3/,
  )
  expect(await firstWarning({ 'a.atlas': atlas(1), 'page.png': png(9).subarray(0, 40) })).toMatch(/page was skipped/)
  expect(await firstWarning({ 'a.atlas': atlas(1).replace('page', 'lost') })).toMatch(/"lost.png" .* not found/)
  expect(await firstWarning({ 'a.atlas': atlas(10) })).toMatch(/"head" reaches beyond its page/)
})

it('opens the skeleton that uses an atlas when given the atlas', async () => {
  const open = (files) => readRig({ name: 'art.atlas.txt', bytes: bytesOf(atlas(2)), neighbours: folderOf(files) })
  const { rig } = await open({
    'art.json': {},
    'b.skel.bytes': toSkel(sampleSkeleton('4.2')),
    'hero.json.txt': HERO,
    'hero.atlas': atlas(1),
  })
  expect([rig.name, ...widthsOf(rig)]).toEqual(['hero', 2, 2, 2])
  await expect(open({})).rejects.toThrow('art.atlas.txt: An atlas holds only images.')
})

it('takes --atlas on the command line, and describes a 2D rig', async () => {
  const folder = await testFolder({
    'hero.json': JSON.stringify(HERO),
    'hero.atlas': atlas(1),
    'hd/b.atlas': atlas(2, ['head']),
  })
  for (const path of ['page.png', 'hd/page.png']) await writeFile(join(folder, path), png(9))
  async function info(...args) {
    let text = ''
    const print = (more) => (text += more)
    return [await runCommandLine(['info', join(folder, 'hero.json'), ...args], { out: print, err: print }), text]
  }
  expect(await info()).toEqual([0, expect.stringMatching(/a 2D rig[^]*slot, on root: "head", [^]*foot: 1 × 1/)])
  expect(await info('--atlas', join(folder, 'hd/b.atlas'))).toEqual([
    0,
    expect.stringMatching(/head: 2 × 1\n\nMissing images \(2\)/),
  ])
  expect(await info('--atlas', join(folder, 'hero.json'))).toEqual([1, expect.stringContaining('not a Spine atlas')])
})
