import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, type Page } from '@playwright/test'
import { ROOT } from '../../build/folders.js'
import { loadRig, saveRig } from '../../electron/library/index.ts'
import { packRigAtlas } from '../../shared/formats/atlas/pack-rig.ts'
import type { OutputFile } from '../../shared/formats/files.ts'
import { DEFAULT_ATLAS_SETTINGS } from '../../shared/rig/atlas-settings.ts'
import { art, atlasRig, meshOver, REGION } from '../support/atlas-rig.ts'
import { test } from './support/base.ts'
import { compareInSpine, drawInPixi } from './support/players.ts'

const CORPUS = join(ROOT, '..', 'shared', 'corpus', 'spine', '4.2')

function filesIn(folder: string, prefix: string): OutputFile[] {
  const paths = readdirSync(folder).filter((path) => path.startsWith(prefix))
  return paths.map((path) => ({ path, bytes: readFileSync(join(folder, path)) }))
}

/** A blank page with one library, which finds these files beside it. Nothing leaves the browser. */
async function openWith(page: Page, library: string, files: readonly OutputFile[]) {
  await page.route('**/*', (route) => {
    const file = files.find(({ path }) => `/${path}` === new URL(route.request().url()).pathname)
    return route.fulfill(file ? { body: Buffer.from(file.bytes) } : { contentType: 'text/html', body: '<body>' })
  })
  await page.goto('http://game.test/')
  await page.addScriptTag({ path: join(ROOT, 'node_modules', library) })
}

for (const [name, skin, animation, settings] of [
  ['spineboy', 'default', 'shoot', {}],
  ['mix-and-match', 'full-skins/girl', 'dance', { premultiply: true, pagesBySkin: true }],
  ['raptor', 'default', 'walk', { nestMeshes: true, powerOfTwo: true }],
  ['goblins', 'goblingirl', 'walk', { premultiply: true, pixiSheet: true, maxWidth: 192, maxHeight: 384 }],
] as const) {
  test(`spine-webgl draws our ${name} as it draws the original, with ${JSON.stringify(settings)}`, async ({
    page,
    folder: out,
  }) => {
    test.skip(!existsSync(CORPUS), 'It needs the rigs in ../shared/corpus.')
    const folder = join(CORPUS, name)
    const atlas = `${name}${'premultiply' in settings ? '-pma' : ''}.atlas`
    const rig = await loadRig(join(folder, `${name}-pro.json`), { atlas: join(folder, atlas) })
    await saveRig(rig, join(out, 'ours.json'), { spine: '4.2', atlas: settings })
    await openWith(page, 'spine-webgl-4.2/dist/iife/spine-webgl.js', [
      ...filesIn(folder, name),
      ...filesIn(out, 'ours'),
    ])
    const exports = [
      [`${name}-pro.json`, atlas],
      ['ours.json', 'ours.atlas'],
    ]
    for (const frame of await page.evaluate(compareInSpine, { exports, skin, animation, times: [0.1, 0.6] })) {
      if (process.env.SINEW_FIGURES) console.log(name, frame)
      expect(frame.drawn).toBeGreaterThan(20_000)
      // A stripped image ends half a texel sooner, and our bleeding picks other colours than Spine's.
      expect(frame.meanDifference).toBeLessThan(0.5)
      expect(frame.visiblyDifferent / frame.drawn).toBeLessThan(0.003)
    }
  })
}

test('PixiJS shows every sprite of our sheets: turned, stripped, shared and on several pages', async ({ page }) => {
  const images = {
    wide: art(1, 40, 9, 1),
    twin: art(1, 40, 9, 2),
    tall: art(2, 7, 44, 2),
    'girl/hat': art(3, 20, 21),
    block: art(4, 36, 24, 1),
  }
  const tall = meshOver(0.2, 0.1, 0.6, 0.1, 0.5, 0.8)
  const rig = await atlasRig(
    { default: { wide: REGION, twin: REGION, tall, 'girl/hat': REGION, block: REGION } },
    images,
  )
  const settings = { ...DEFAULT_ATLAS_SETTINGS, pixiSheet: true, maxWidth: 50, maxHeight: 32 }
  const { files, pages } = await packRigAtlas(rig, { stem: 'hero', version: 43, settings })
  expect(pages.length).toBeGreaterThan(1)
  expect(pages.flatMap(({ regions }) => regions).filter(({ quarterTurns }) => quarterTurns !== 0)).toHaveLength(1)

  await openWith(page, 'pixi.js/dist/pixi.min.js', files)
  const drawn = await page.evaluate(drawInPixi, { sheet: 'hero.pixi.json', names: Object.keys(images) })
  expect(drawn).toEqual(Object.values(images).map(({ width, height, data }) => ({ width, height, data: [...data] })))
})
