import { readdir, rename, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { ROOT } from '../../build/folders.js'
import { loadRig, saveRig } from '../../electron/library/index.ts'
import { armRig } from '../support/arm-rig.ts'
import { test as base } from './support/base.ts'
import { ServedEditor } from './support/browser.ts'
import { expect, test } from './support/desktop.ts'
import { Editor } from './support/editor.ts'

const armWith = (name: string) => {
  const rig = armRig()
  return { ...rig, bones: [{ ...rig.bones[0], name }, rig.bones[1]] }
}
const nameIn = async (path: string) => (await loadRig(path)).bones[0].name
const row = (page: Page, name: string) => page.getByRole('treeitem', { name, exact: true })
const answer = (page: Page, name: string) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true }).first().click()

async function renameBone(page: Page, from: string, to: string) {
  await row(page, from).click()
  await new Editor(page).type('Name', to)
}

test('on the desktop, nothing is lost to a crash, another writer or a failed save', async ({
  desktop,
  page,
  folder,
}) => {
  const editor = new Editor(page)
  const path = join(folder, 'rigs/arm.sinew')
  const autosaves = async () =>
    (await readdir(join(desktop.userFolder, 'Recovery')).catch(() => [])).filter((name) => name.endsWith('.json'))
  await saveRig(armWith('first'), path)
  await desktop.dropFiles([path])

  await test.step('work comes back after a crash, and Save finds its file', async () => {
    await renameBone(page, 'first', 'second')
    await expect.poll(autosaves).toHaveLength(1)
    desktop.answerMessageBox('Restart')
    desktop.electron.webContents.emit('render-process-gone', {}, { reason: 'crashed' })
    await editor.button('Recover').click()
    await expect(row(page, 'second')).toBeVisible()
    await expect(editor.button('Recover unsaved work')).toBeHidden()
    await desktop.clickMenu('File', 'Save')
    await editor.expectSaved()
    expect(await nameIn(path)).toBe('second')
    await expect.poll(autosaves).toHaveLength(0)
  })

  await test.step("someone else's change is noticed, and reloading it can be undone", async () => {
    await saveRig(armWith('theirs'), path)
    await answer(page, 'Reload')
    await expect(row(page, 'theirs')).toBeVisible()
    await editor.expectSaved()
    await editor.button('Undo Reload Project').click()
    await expect(row(page, 'second')).toBeVisible()
  })

  await test.step('it is not overwritten unasked, and stays as an earlier version', async () => {
    await saveRig(armWith('again'), path)
    await answer(page, 'Keep Mine')
    await desktop.clickMenu('File', 'Save')
    await expect(editor.button('Overwrite')).toBeVisible()
    expect(await nameIn(path)).toBe('again')
    await answer(page, 'Overwrite')
    await editor.expectSaved()
    expect(await nameIn(path)).toBe('second')
    await desktop.clickMenu('File', 'Earlier Versions')
    await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(2)
    await answer(page, 'Open')
    await expect(row(page, 'again')).toBeVisible()
  })

  await test.step('a save that fails keeps the work, which then saves as a folder', async () => {
    await rename(join(folder, 'rigs'), join(folder, 'moved'))
    await writeFile(join(folder, 'rigs'), '')
    await desktop.clickMenu('File', 'Save')
    await expect(page.getByRole('dialog')).toContainText('arm.sinew was not saved')
    await answer(page, 'Cancel')
    desktop.answerSaveDialog('tracked')
    await desktop.clickMenu('File', 'Save as Folder')
    await editor.expectSaved()
    expect(await nameIn(join(folder, 'tracked.sinew/rig.json'))).toBe('again')
    await desktop.clickMenu('File', 'Close Project')
    await page.getByRole('button', { name: /^tracked\.sinew/ }).click()
    await renameBone(page, 'again', 'tracked')
    await desktop.clickMenu('File', 'Save')
    await editor.expectSaved()
    expect(await nameIn(join(folder, 'tracked.sinew'))).toBe('tracked')
  })

  await test.step('work that is given up is not offered again', async () => {
    await renameBone(page, 'tracked', 'unwanted')
    await expect.poll(autosaves).toHaveLength(1)
    desktop.answerMessageBox("Don't Save")
    await desktop.closeWindow()
    await expect.poll(autosaves).toHaveLength(0)
  })
})

base(
  'in a browser, nothing is lost with a context, a tab, a full disk or the workers',
  async ({ page, context, folder }) => {
    // No test can answer the real picker, so this hands out a real folder from the browser's private file system.
    await context.addInitScript(() => (window.showDirectoryPicker = () => navigator.storage.getDirectory()))
    await saveRig(
      await loadRig(join(ROOT, 'test/formats/project/frozen/version-1-2d.sinew')),
      join(folder, 'flat.sinew/'),
    )
    const served = new ServedEditor(page, folder)
    try {
      await served.open('flat.sinew')
      await loseContexts(page)
      await renameBone(page, 'tip', 'kept')
      const next = await crashAndRecover(page)
      await saveDespiteFaults(next)
    } finally {
      served.stop()
    }
  },
)

async function loseContexts(page: Page) {
  const editor = new Editor(page)
  await editor.expectSaved()
  await editor.drag({ x: 300, y: 300 }, 40, 20, 'right')
  const before = await editor.picture()
  for (const isRestored of [true, false]) {
    await page.locator('[data-layer=picture]').evaluate(async (canvas: HTMLCanvasElement, isRestored) => {
      const loser = canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!
      const event = (name: string) => new Promise((done) => canvas.addEventListener(name, () => setTimeout(done)))
      loser.loseContext()
      await event('webglcontextlost')
      if (isRestored) await Promise.all([event('webglcontextrestored'), loser.restoreContext()])
      else while (canvas.isConnected) await new Promise(requestAnimationFrame)
    }, isRestored)
    await expect.poll(async () => (await editor.picture()).changeFrom(before)).toBe(0)
  }
}

async function crashAndRecover(page: Page) {
  const locks = () => page.evaluate(async () => (await navigator.locks.query()).held!.length)
  await expect.poll(locks).toBe(1)
  const next = await page.context().newPage()
  await next.goto(new URL('/', page.url()).href)
  await menu(next, 'Recover Unsaved Work…')
  await expect(next.getByRole('dialog'), 'the work of a living tab').toContainText('There is no unsaved work')
  await answer(next, 'Close')
  const devtools = await page.context().newCDPSession(page)
  await Promise.all([page.waitForEvent('crash'), void devtools.send('Page.crash').catch(() => undefined)])
  await next.reload()
  await new Editor(next).button('Recover').click()
  await expect(row(next, 'kept')).toBeVisible()
  return next
}

async function saveDespiteFaults(page: Page) {
  const editor = new Editor(page)
  await menu(page, 'Save as Folder…')
  await editor.expectSaved()
  await renameBone(page, 'kept', 'later')
  await page.evaluate(() => {
    const { prototype } = FileSystemWritableFileStream
    const { write } = prototype
    prototype.write = () => ((prototype.write = write), Promise.reject(new DOMException('', 'QuotaExceededError')))
  })
  await editor.button('Save').click()
  await expect(page.getByRole('dialog')).toContainText('The disk is full.')
  await answer(page, 'Cancel')

  await page.evaluate(() => {
    Worker.prototype.postMessage = function () {
      setTimeout(() => this.dispatchEvent(new ErrorEvent('error')))
    }
  })
  await editor.button('Save').click()
  await editor.expectSaved()
  const json = await page.evaluate(async () => {
    const project = await (await navigator.storage.getDirectory()).getDirectoryHandle('flat.sinew')
    return (await (await project.getFileHandle('rig.json')).getFile()).text()
  })
  expect(json).toContain('"name": "later"')
  await menu(page, 'Earlier Versions…')
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(1)
}

async function menu(page: Page, name: string) {
  await page.getByRole('menuitem', { name: 'File' }).click()
  await page.getByRole('menuitem', { name }).click()
}
