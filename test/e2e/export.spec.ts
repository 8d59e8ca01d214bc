import { readdir, readFile, mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { saveRig } from '../../electron/library/index.ts'
import { wardrobeRig } from '../support/wardrobe-rig.ts'
import { test as browserTest } from './support/browser.ts'
import { expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'

test('an export is previewed, proved, kept as a preset and repeated with one key', async ({
  desktop,
  page,
  folder,
}) => {
  const editor = new Editor(page)
  const dialog = page.getByRole('dialog', { name: 'Export' })
  const skeleton = join(folder, 'game/hero.json')
  await saveRig(await wardrobeRig(), join(folder, 'art/hero.sinew'))
  await mkdir(join(folder, 'game'))
  await writeFile(skeleton, 'old')
  await desktop.launch(join(folder, 'art/hero.sinew'))
  await editor.button('Export').click()
  await expect(dialog.getByRole('region', { name: 'Atlas pages' })).toContainText('6 images')
  await editor.button('No skins').click()
  await dialog.getByRole('checkbox', { name: 'blue' }).check()
  await dialog.getByLabel('Runtime').selectOption('4.1')
  await expect(dialog.getByRole('region', { name: 'Atlas pages' })).toContainText('2 images')

  desktop.answerOpenDialog(['game'])
  await dialog.getByRole('button', { name: 'Export', exact: true }).click()
  await page.getByRole('dialog', { name: 'Replace 1 file?' }).getByRole('button', { name: 'Cancel' }).click()
  expect(await readdir(join(folder, 'game'))).toEqual(['hero.json'])
  await editor.button('Save as preset').click()
  await page.keyboard.type('Blue game\n')
  await dialog.getByRole('button', { name: 'Export', exact: true }).click()
  await editor.button('Replace').click()
  await expect(dialog.getByRole('status')).toContainText('moves as the project does')
  const written = await readFile(skeleton, 'utf8')
  expect(JSON.parse(written)).toMatchObject({
    skeleton: { spine: expect.stringMatching(/^4\.1/) },
    skins: [{}, { name: 'blue' }],
  })

  await page.keyboard.press('Escape')
  await page.keyboard.press('ControlOrMeta+s')
  await editor.expectSaved()
  const { exportPresets } = await readProject(join(folder, 'art/hero.sinew'))
  expect(exportPresets).toMatchObject([{ name: 'Blue game', output: '../game/hero.json', spine: '4.1' }])

  await writeFile(skeleton, 'old')
  await desktop.launch(join(folder, 'art/hero.sinew'))
  await expect(editor.viewport).toBeVisible()
  desktop.answerMessageBox('Export')
  await page.keyboard.press('ControlOrMeta+Shift+e')
  await expect(page.getByRole('status')).toContainText('Exported hero.json.')
  expect(await readFile(skeleton, 'utf8')).toBe(written)
})

browserTest('a browser with no access to folders downloads one archive', async ({ served, page, folder }) => {
  await saveRig(await wardrobeRig(), join(folder, 'hero.sinew'))
  await served.open('hero.sinew')
  await new Editor(page).button('Export').click()
  const download = page.waitForEvent('download')
  await page.keyboard.press('Enter')
  const archive = unzipSync(await readFile(await (await download).path()))
  expect(Object.keys(archive)).toEqual(['hero.json', 'hero.atlas', 'hero.png'])
})

browserTest('in a folder of the browser, an export that fails changes nothing', async ({ served, page, folder }) => {
  await saveRig(await wardrobeRig(), join(folder, 'hero.sinew'))
  await page.addInitScript(() => Object.assign(window, { showDirectoryPicker: () => navigator.storage.getDirectory() }))
  await served.open('hero.sinew')
  const editor = new Editor(page)
  const listing = () =>
    page.evaluate(async () => (await Array.fromAsync((await navigator.storage.getDirectory()).keys())).sort())
  await page.evaluate(
    async () => void (await (await navigator.storage.getDirectory()).getDirectoryHandle('hero.png', { create: true })),
  )
  await editor.button('Export').click()
  await page.keyboard.press('Enter')
  await editor.button('Replace').click()
  await expect(page.getByRole('region', { name: 'Result' })).toContainText(
    'hero.png: A folder is in the place of a file',
  )
  expect(await listing()).toEqual(['hero.png'])
  await editor.type('File name', 'other')
  await page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true }).click()
  await expect.poll(listing).toEqual(['hero.png', 'other.atlas', 'other.json', 'other.png'])
})
