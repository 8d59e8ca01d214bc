import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect } from '@playwright/test'
import { demoFiles } from '../../../build/demo/demo-page.ts'
import { readPlayer } from '../../../electron/files/player-files.ts'
import { loadRig } from '../../../electron/library/index.ts'
import { exportRig } from '../../../shared/formats/export/export-rig.ts'
import { armIn3d, HARD_EDGES, writeBlocks } from './support/blocks.ts'
import { expectNear, Picture } from './support/picture.ts'
import { test } from './support/stage.ts'

test.use({ viewport: { width: 800, height: 500 } })

/** Opens the first file from disk, and gives the list that every request goes into. */
async function openFromDisk(page, folder, files) {
  const requests = []
  for (const { path, bytes } of files) await writeFile(join(folder, path), bytes)
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(pathToFileURL(join(folder, files[0].path)).href)
  return requests
}

const exported = async (rig, name) => (await exportRig(rig, name, { ...HARD_EDGES, readPlayer })).files

async function look(page) {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))))
  return new Picture(await page.screenshot())
}

test('one file plays from disk with no request, and its controls work', async ({ page, folder }) => {
  const files = await exported(await loadRig(await writeBlocks(folder)), 'blocks.html')
  expect(files).toHaveLength(1)
  const requests = await openFromDisk(page, folder, files)
  const [scrub, clock] = [page.getByRole('slider', { name: 'Time' }), page.locator('#clock')]
  await expect(page.getByLabel('Animation')).toHaveValue('slide')
  await expect(clock).toHaveText(/^0\.[1-9]/)
  await page.getByRole('button', { name: 'Pause' }).click()

  // In the rig's units from the body's left edge.
  const placeOf = async (color) => {
    const picture = await look(page)
    const [left, , width] = picture.boxOf('red')!
    return [((picture.boxOf(color)![0] - left) * 200) / width]
  }
  await scrub.fill('0.5')
  expectNear(await placeOf('yellow'), [100])
  await page.getByLabel('Skin', { exact: true }).selectOption('blue')
  expectNear(await placeOf('blue'), [140])
  await page.getByLabel('Animation').selectOption('lift')
  expectNear(await placeOf('yellow'), [80])

  // A list keeps the focus after a choice, and leaves these keys to the page.
  await page.getByLabel('Animation').focus()
  const before = await scrub.inputValue()
  await page.keyboard.press('ArrowRight')
  await expect(scrub).not.toHaveValue(before)
  await page.keyboard.press('ArrowLeft')
  await expect(page.getByLabel('Animation')).toHaveValue('lift')

  const bare = await look(page)
  await page.keyboard.press('Tab')
  await page.getByRole('button', { name: 'Bones' }).click()
  const body = bare.boxOf('red')!
  const [x, y] = [body[0] + body[2] * 0.3, body[1] + body[3] / 2]
  expect((await look(page)).at(x, y)).not.toEqual(bare.at(x, y))

  await page.getByLabel('Speed').selectOption('0.1')
  const pace = await page.evaluate(async () => {
    const frame = () => new Promise(requestAnimationFrame)
    const time = () => document.querySelector('#scrub').valueAsNumber
    document.querySelector('#play').click()
    for (let count = 0; count < 5; count++) await frame()
    const [start, before] = [await frame(), time()]
    const seconds = Math.min(0.25, ((await frame()) - start) / 1000)
    return (time() - before) / seconds
  })
  expect(pace).toBeCloseTo(0.1, 2)

  await page.getByRole('button', { name: 'Embed' }).click()
  await expect(page.getByRole('dialog')).toContainText('<sinew-rig skeleton="blocks.rig" animation="lift" skin="blue">')
  expect(requests).toHaveLength(1)
})

test('a 3D rig orbits', async ({ page, folder }) => {
  await openFromDisk(page, folder, await exported(armIn3d(), 'arm.html'))
  await expect(page.getByText('Drag to orbit')).toBeVisible()
  const width = (await look(page)).boxOf('red')![2]
  await page.mouse.move(400, 200)
  await page.mouse.down()
  await page.mouse.move(260, 200)
  expect((await look(page)).boxOf('red')![2]).toBeLessThan(width / 2)
})

test('names that hold markup stay text', async ({ page, folder }) => {
  const markup = '</script><img src=x onerror="document.title=1"><!--'
  const rig = await loadRig(await writeBlocks(folder))
  const renamed = (items) => items.with(1, { ...items[1], name: markup })
  const hostile = { ...rig, name: markup, animations: renamed(rig.animations), skins: renamed(rig.skins) }
  await openFromDisk(page, folder, await exported(hostile, "a&amp;'b.html"))
  await page.getByLabel('Animation').selectOption({ label: markup })
  await page.getByLabel('Skin', { exact: true }).selectOption({ label: markup })
  await page.getByRole('button', { name: 'Embed' }).click()
  await expect(page.getByRole('dialog')).toContainText('animation="&lt;/script&gt;&lt;img src=x onerror=&quot;')
  await expect(page).toHaveTitle("a&amp;'b")
  await expect(page.locator('img')).toHaveCount(0)
})

test('the demo page plays each of its examples from disk', async ({ page, folder }) => {
  await openFromDisk(page, folder, await demoFiles())
  const widths = await page.evaluate(() =>
    Promise.all([...document.querySelectorAll('sinew-rig')].map(async (one) => (await one.whenReady).bounds.width)),
  )
  expect(widths.filter((width) => width > 0)).toHaveLength(6)
})
