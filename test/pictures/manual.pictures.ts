import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT } from '../../build/folders.js'
import { readPlayer } from '../../electron/files/player-files.ts'
import { loadRig } from '../../electron/library/index.ts'
import { exportRig } from '../../shared/formats/export/export-rig.ts'
import { test } from '../e2e/support/browser.ts'
import { Editor } from '../e2e/support/editor.ts'
import { takePreview } from './preview.ts'

// Takes the pictures of the manual and the start screen from the built editor.

test('Pip', async ({ served, page }) => {
  const editor = new Editor(page)
  const take = async (path: string) => {
    await page.mouse.move(700, 20)
    await editor.settle()
    await page.screenshot({ path: join(ROOT, path), quality: 88 })
  }
  await served.open()
  await editor.openExample('Pip')

  await editor.button('Zones Tool').click()
  await editor.field('Search the tree').fill('forearm[R]')
  await page
    .getByRole('treeitem')
    .filter({ has: page.getByLabel('Switch Off Anchor') })
    .click()
  await editor.field('Search the tree').fill('')
  await take('docs/images/zones.jpg')

  await editor.button('Rotate Tool').click()
  await editor.button('Animate').click()
  await page.getByRole('option', { name: 'wave' }).click()
  await editor.type('Frame', '60')
  await editor.button('Frame All').click()
  await editor.select('forearm[R]')
  await take('docs/images/editor.jpg')

  await takePreview(editor, 'pip')
})

test('An exported page', async ({ page, folder }) => {
  const rig = await loadRig(join(ROOT, 'examples/weapon/weapon.sinew'))
  const [{ path, bytes }] = (await exportRig(rig, 'weapon.html', { readPlayer })).files
  await writeFile(join(folder, path), bytes)
  await page.setViewportSize({ width: 960, height: 560 })
  await page.goto(pathToFileURL(join(folder, path)).href)
  await page.getByRole('button', { name: 'Pause' }).click()
  await page.getByRole('slider', { name: 'Time' }).fill('0.6')
  await page.keyboard.press('b')
  await new Editor(page).settle()
  await page.screenshot({ path: join(ROOT, 'docs/images/exported-page.jpg'), quality: 88 })
})
