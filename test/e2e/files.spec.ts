import { existsSync } from 'node:fs'
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { test as browserTest } from './support/browser.ts'
import { copyExample, expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'

async function editedPip(page) {
  const editor = new Editor(page)
  await editor.openExample('Pip')
  await editor.select('head')
  await editor.type('Name', 'skull')
  return editor
}

test('a broken file is refused with its line, and the open work stays', async ({ desktop, page, folder }) => {
  const editor = await editedPip(page)
  const model = await readFile(join(await copyExample('pip', folder), 'pip.mqo'))
  await writeFile(join(folder, 'cut.mqo'), model.subarray(0, 20_000))
  desktop.answerOpenDialog(['cut.mqo'])
  await desktop.clickMenu('File', 'Open')
  await expect(page.getByRole('dialog')).toContainText(/cut\.mqo, line \d+: /)
  await editor.button('OK').click()
  await expect(editor.field('Name')).toHaveValue('skull')
  await expect(editor.button('Undo Rename')).toBeEnabled()
})

test('unsaved work is asked about before another file opens or the window closes', async ({
  desktop,
  page,
  folder,
}) => {
  const editor = await editedPip(page)
  await copyExample('pip', folder)
  await desktop.dropFiles(['pip/pip.mqo'])
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click()
  await expect(editor.field('Name')).toHaveValue('skull')

  desktop.answerMessageBox('Cancel')
  await desktop.closeWindow()
  expect(desktop.isClosed).toBe(false)
  desktop.answerMessageBox('Save')
  desktop.answerSaveDialog('kept.sinew')
  await desktop.closeWindow()
  await expect.poll(() => desktop.isClosed).toBe(true)
  expect((await readProject(join(folder, 'kept.sinew'))).bones.map(({ name }) => name)).toContain('skull')
})

test('Save writes the same file again, and Save As another', async ({ desktop, page, folder }) => {
  const editor = await editedPip(page)
  desktop.answerSaveDialog('first.sinew')
  await page.keyboard.press('Control+s')
  await editor.expectSaved()
  await editor.type('Name', 'noggin')
  await editor.button('Save').click()
  await editor.expectSaved()
  expect((await readProject(join(folder, 'first.sinew'))).bones.map(({ name }) => name)).toContain('noggin')
  desktop.answerSaveDialog('second.sinew')
  await desktop.clickMenu('File', 'Save As')
  await expect.poll(() => desktop.title).toContain('second.sinew')
  expect(existsSync(join(folder, 'second.sinew'))).toBe(true)
})

test('a missing texture is named, and can be located', async ({ desktop, page, folder }) => {
  const editor = new Editor(page)
  await copyExample('pip', folder)
  await mkdir(join(folder, 'art'))
  await rename(join(folder, 'pip/pip.png'), join(folder, 'art/PIP.png'))
  await desktop.launch(join(folder, 'pip/pip.mqo'))
  await expect(editor.report).toContainText('pip.png')
  desktop.answerOpenDialog(['art'])
  await editor.button('Locate images…').click()
  await expect(page.getByRole('status')).toHaveText('Found 1 image.')
  await expect(editor.button('Locate images…')).toBeHidden()
})

browserTest('in a browser, the menus export a download', async ({ served, page, folder }) => {
  const editor = new Editor(page)
  await copyExample('pip', folder)
  await served.open('pip/pip.mqo')
  await expect(editor.report).toContainText('Opened pip.mqo')
  await page.getByRole('menuitem', { name: 'File' }).click()
  const download = page.waitForEvent('download')
  await page.getByRole('menuitem', { name: /^Export…/ }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true }).click()
  expect((await download).suggestedFilename()).toBe('pip.glb')
  await expect(page.getByRole('region', { name: 'Result' })).toContainText('pip.glb')
  await page.keyboard.press('Escape')
  await page.keyboard.press('v')
  await expect(editor.button('Move Tool')).toHaveAttribute('aria-pressed', 'true')
})
