import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { loadRig } from '../../../electron/library/index.ts'
import { exportRig } from '../../../shared/formats/export/export-rig.ts'
import { BLOCKS, blockFiles, HARD_EDGES, writeBlocks } from './support/blocks.ts'
import { expectNear } from './support/picture.ts'
import { SPINE_RIGS } from './support/site.ts'
import { BLOCKS_DATA, BODY, boxed, test } from './support/stage.ts'

const PAGES = ['art/blocks.png', 'art/blue.png', 'art/green.png']
const SOURCES = ['art/blocks.atlas', 'art/blocks.json']
const base64 = (contents) => Buffer.from(contents).toString('base64')

test('pages lie beside the atlas, and each file is fetched once for all elements', async ({ stage }) => {
  await stage.open(boxed() + boxed('scale="2"', [0, 0, 100, 50]) + boxed('skin="blue"', [300, 250, 100, 50]))
  expect(stage.takeRequests()).toEqual([...SOURCES, ...PAGES])
  const picture = await stage.look()
  for (const box of [BODY, [0, 0, 100, 50], [300, 250, 100, 50]]) expectNear(picture.boxOf('red', box), box)
  expect(await stage.page.locator('canvas').count()).toBe(1)
})

test('raw data, in Base64 or as data URIs, needs no request', async ({ stage }) => {
  const entries = Object.entries(blockFiles()).map(([name, contents], at) => [
    name,
    (at % 2 ? 'data:application/octet-stream;base64,' : '') + base64(contents),
  ])
  const data = `skeleton="blocks.json" atlas="blocks.atlas" raw-data='${JSON.stringify(Object.fromEntries(entries))}'`
  await stage.open(boxed('', BODY, data))
  expectNear((await stage.look()).boxOf('red'), BODY)
  expect(stage.takeRequests()).toEqual([])
})

test('a key picks one skeleton of several in a file', async ({ stage }) => {
  const moved = { ...BLOCKS, bones: BLOCKS.bones.map((bone) => (bone.name === 'hand' ? { ...bone, x: 80 } : bone)) }
  stage.site.files.set('two.json', JSON.stringify({ near: BLOCKS, far: moved }))
  await stage.open(boxed('json-skeleton-key="far"', BODY, 'skeleton="two.json" atlas="art/blocks.atlas"'))
  expectNear((await stage.look()).boxOf('yellow'), [220, 140, 20, 20])
  await stage.set({ 'json-skeleton-key': 'near' })
  expectNear((await stage.look()).boxOf('yellow'), [180, 140, 20, 20])
})

test('a .rig and a .skel show what the JSON shows', async ({ stage, folder }) => {
  const rig = await loadRig(await writeBlocks(folder))
  const playing = 'animation="twirl" skin="green"'
  await stage.open(boxed(playing))
  const wanted = await stage.look(0.5)
  for (const name of ['a.rig', 'a.skel']) {
    for (const { path, bytes } of (await exportRig(rig, name, HARD_EDGES)).files)
      stage.site.files.set(`made/${path}`, bytes)
    await stage.open(boxed(playing, BODY, `skeleton="made/${name}" ${name === 'a.skel' ? 'atlas="made/a.atlas"' : ''}`))
    expect((await stage.look(0.5)).differenceFrom(wanted).share, name).toBeLessThan(0.02)
  }
})

test('a spinner shows while it loads, and for as long as a script says so', async ({ stage, page }) => {
  let release
  const held = new Promise((resolve) => (release = resolve))
  stage.site.files.set('slow.json', () => held.then(() => JSON.stringify(BLOCKS)))
  await stage.open(boxed('spinner', BODY, 'skeleton="slow.json" atlas="art/blocks.atlas"'), { waits: false })
  await expect(page.getByRole('progressbar')).toBeVisible()
  expect(await page.evaluate(() => rig.loading)).toBe(true)
  release()
  await stage.set({})
  expectNear((await stage.look()).boxOf('red'), BODY)
  await expect(page.getByRole('progressbar')).toHaveCount(0)
  await page.evaluate(() => (rig.loading = true))
  expect((await stage.look()).boxOf('red')).toBeNull()
  await expect(page.getByRole('progressbar')).toBeVisible()
})

test('with manual-start nothing is fetched before start()', async ({ stage, page }) => {
  await stage.open(boxed('manual-start'))
  expect((await stage.look(0.5)).boxOf('red')).toBeNull()
  expect(stage.takeRequests()).toEqual([])
  await page.evaluate(() => (rig.start(), rig.whenReady.then(() => {})))
  expectNear((await stage.look()).boxOf('red'), BODY)
})

test('only the listed pages load, and more can follow', async ({ stage, page }) => {
  await stage.open(boxed('pages="" skin="blue"'))
  expect(stage.takeRequests()).toEqual(SOURCES)
  expect((await stage.look()).boxOf('red')).toBeNull()
  await page.evaluate(() => ((rig.pages = [2]), rig.loadTexturesInPagesAttribute()))
  expect(stage.takeRequests()).toEqual(['art/blue.png'])
  const picture = await stage.look()
  expectNear(picture.boxOf('blue'), [240, 140, 20, 20])
  expect(picture.boxOf('red')).toBeNull()
})

test('pages="auto" follows the skins, whether an attribute or a script changes them', async ({ stage, page }) => {
  await stage.open(boxed('pages="auto"'))
  expect(stage.takeRequests()).toEqual([...SOURCES, 'art/blocks.png'])
  await stage.set({ skin: 'green' })
  expect(stage.takeRequests()).toEqual(['art/green.png'])
  await page.evaluate(() => (rig.skeleton.setSkin('blue'), rig.whenReady.then(() => {})))
  expect(stage.takeRequests()).toEqual(['art/blue.png'])
  expectNear((await stage.look()).boxOf('blue'), [240, 140, 20, 20])
})

test('pages="auto" fetches only the shown character of chibi-stickers', async ({ stage }) => {
  test.skip(!existsSync(SPINE_RIGS), 'It needs ../shared/corpus.')
  const stem = '4.2/chibi-stickers/chibi-stickers'
  const atlas = await readFile(join(SPINE_RIGS, `${stem}.atlas`), 'utf8')
  const pagesOf = (...folders) =>
    atlas
      .split(/\r?\n\r?\n/)
      .filter((page) => folders.some((folder) => page.includes(`\n${folder}/`)))
      .map((page) => `spine/4.2/chibi-stickers/${page.trim().split(/\r?\n/)[0]}`)
  const images = () => stage.takeRequests().filter((path) => path.endsWith('.png'))
  const data = `skeleton="spine/${stem}.json" atlas="spine/${stem}.atlas"`
  await stage.open(boxed('pages="auto" skin="mario"', BODY, data))
  const first = images()
  expect(first).toEqual(pagesOf('common', 'mario').sort())
  await stage.set({ skin: 'nate' })
  expect(images()).toEqual(pagesOf('nate').filter((page) => !first.includes(page)))
  expect(first.length).toBeLessThan(3)
})

test('the asset loader can be replaced', async ({ stage, page }) => {
  await stage.open('<div style="width: 200px; height: 100px"></div>')
  const asked = await page.evaluate(async () => {
    const asked = []
    sinew.assets.loader = (url, path) => (asked.push(path), fetch(url.replace('/pack/', '/art/')))
    const options = { skeletonPath: 'pack/blocks.json', atlasPath: 'pack/blocks.atlas', pages: [0] }
    await sinew.createSkeleton(options).appendTo(document.querySelector('div'))
    return asked
  })
  expect(asked).toEqual(['pack/blocks.json', 'pack/blocks.atlas', 'pack/blocks.png'])
  expectNear((await stage.look()).boxOf('red'), [0, 0, 200, 100])
})

test('each fault shows its message and rejects whenReady, and the other elements play on', async ({ stage, page }) => {
  stage.site.files.set('cut.json', '{"bones": [')
  stage.site.files.set('lost/blocks.atlas', blockFiles()['blocks.atlas'])
  const faults = [
    ['skeleton="none.rig"', /none\.rig.*not found/],
    ['skeleton="cut.json" atlas="art/blocks.atlas"', /cut\.json/],
    ['skeleton="art/blocks.json"', /needs its atlas/],
    ['skeleton="art/blocks.json" atlas="lost/blocks.atlas" pages="0"', /lost\/blocks\.png.*not found/],
    ['', /Give "skeleton"/],
    [`${BLOCKS_DATA} fit="snug"`, /"fit" should be one of/],
    [`${BLOCKS_DATA} scale="big"`, /"scale" should be a number/],
    [`${BLOCKS_DATA} raw-data="{"`, /"raw-data" should be a JSON map/],
    [`${BLOCKS_DATA} animations="[x,slide]"`, /\[x,slide\].*cannot be read/],
    [`${BLOCKS_DATA} animation="<b>fly</b>"`, /<b>fly<\/b>/],
    [`${BLOCKS_DATA} skin="green,plaid"`, /plaid/],
    [`${BLOCKS_DATA} pages="7"`, /no page 7/],
  ] as const
  await stage.open(boxed('animation="slide"') + faults.map(([data]) => boxed('', [0, 0, 90, 90], data)).join(''))
  const reasons = await page.evaluate(() =>
    Promise.all(rigs.slice(1).map((one) => one.whenReady.catch((error) => error.message))),
  )
  expect(reasons).toEqual(faults.map(([, message]) => expect.stringMatching(message)))
  expect(await page.getByRole('alert').allTextContents()).toEqual(reasons)
  expectNear((await stage.look(0.5)).boxOf('yellow'), [200, 140, 20, 20])
})

test('a fault goes when its attribute is put right', async ({ stage, page }) => {
  await stage.open(boxed('animation="fly"'))
  await expect(page.getByRole('alert')).toBeVisible()
  await stage.set({ animation: 'slide' })
  expectNear((await stage.look(0.5)).boxOf('yellow'), [200, 140, 20, 20])
  await expect(page.getByRole('alert')).toHaveCount(0)
})
