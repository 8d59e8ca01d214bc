import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { type EditorServer, serveEditor } from '../../../electron/cli/edit/server.ts'
import { test as base, dropOnPage } from '../support/base.ts'
import { withoutFileSystemAccess } from '../support/browser.ts'
import { BARE_PAGE, buildBarePage, namesReceived, readModel, writeModel } from './bare-page.ts'

const MODEL = 'hero/勇者 #1.mqo'

const test = base.extend<{ server: EditorServer; visit: () => Promise<unknown> }>({
  server: async ({ folder, problems: _watched }, use) => {
    await writeModel(folder)
    const server = await serveEditor({ editorFolder: BARE_PAGE, input: join(folder, MODEL), port: 0 })
    await use(server)
    await server.close()
  },
  /** Opens the page with no file named. */
  visit: ({ page, server }, use) => use(() => page.goto(new URL('/', server.address).href)),
})

test.beforeAll(buildBarePage)

test('the file named to the server is delivered with its neighbours', async ({ page, server }) => {
  await page.goto(server.address)
  expect(await namesReceived(page)).toEqual(['勇者 #1.mqo'])
  expect(await readModel(page, 'maps/eyes.png', 'none.png', '../private.txt')).toEqual([
    'model',
    'eyes',
    undefined,
    undefined,
  ])
  const listed = await page.evaluate(() => window.bare.host.neighboursOf(window.bare.files[0]).list('maps'))
  expect(listed).toEqual([{ name: 'eyes.png', isFolder: false }])
})

test('leaving the page asks first when there is unsaved work', async ({ page, visit }) => {
  await visit()
  await page.mouse.click(10, 10)
  await page.evaluate(() => window.bare.host.showDocument('hero.sinew', true))
  await expect(page).toHaveTitle('• hero.sinew – Sinew')
  const asking = page.waitForEvent('dialog')
  await page.close({ runBeforeUnload: true })
  const question = await asking
  expect(question.type()).toBe('beforeunload')
  await question.accept()
})

for (const hasHandles of [true, false]) {
  test.describe(hasHandles ? 'a drop, with handles' : 'a drop, without handles', () => {
    test.beforeEach(async ({ page, visit }) => {
      if (!hasHandles) await withoutFileSystemAccess(page)
      await visit()
    })

    test("makes files and folders each other's neighbours", async ({ page, folder }) => {
      const paths = [MODEL, 'hero/skin.png', 'hero/maps'].map((path) => join(folder, path))
      await dropOnPage(page, paths)
      await namesReceived(page)
      expect(await readModel(page, 'skin.png', 'maps/eyes.png')).toEqual(['model', 'skin', 'eyes'])
      expect(await page.evaluate(() => window.bare.files[0].writable)).toBe(hasHandles)
    })

    test('gives the files directly in a folder', async ({ page, folder }) => {
      await dropOnPage(page, [join(folder, 'hero')])
      expect(await namesReceived(page)).toEqual(['skin.png', '勇者 #1.mqo'])
      expect(await readModel(page, 'maps/eyes.png')).toEqual(['model', 'eyes'])
    })
  })
}

test.describe('with only uploads and downloads', () => {
  test.beforeEach(async ({ page, visit }) => {
    await withoutFileSystemAccess(page)
    await visit()
  })

  test("files chosen together are each other's neighbours", async ({ page, folder }) => {
    page.once('filechooser', (chooser) => chooser.setFiles([join(folder, MODEL), join(folder, 'hero/skin.png')]))
    await page.evaluate(async () => (window.bare.files = await window.bare.host.chooseFiles('Open', [])))
    expect(await readModel(page, 'skin.png', 'maps/eyes.png')).toEqual(['model', 'skin', undefined])
  })

  test('an uploaded folder keeps its subfolders', async ({ page, folder }) => {
    page.once('filechooser', (chooser) => chooser.setFiles(join(folder, 'hero')))
    const text = await page.evaluate(async () => {
      const located = await window.bare.host.chooseFolder('Locate')
      return window.bare.text(await located!.read('maps/eyes.png'))
    })
    expect(text).toBe('eyes')
  })

  test('saving downloads the file, which is not offered as recent', async ({ page }) => {
    const downloading = page.waitForEvent('download')
    const recent = await page.evaluate(async () => {
      const { host, bytes } = window.bare
      const file = (await host.chooseSaveTarget('Save', 'hero.sinew', { name: 'Project', extensions: ['sinew'] }))!
      await host.write(file, bytes('work'))
      await host.noteRecent(file)
      return host.recentFiles()
    })
    const download = await downloading
    expect(download.suggestedFilename()).toBe('hero.sinew')
    expect(await readFile(await download.path(), 'utf8')).toBe('work')
    expect(recent).toEqual([])
  })
})

// No test can answer the real pickers, so these hand out real handles from the browser's private file system.
test.describe('with the File System Access API', () => {
  test.beforeEach(async ({ page, visit }) => {
    await page.addInitScript(() => {
      window.showSaveFilePicker = async ({ suggestedName }) =>
        (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true })
      window.showOpenFilePicker = () => Promise.reject(new DOMException('Cancelled', 'AbortError'))
    })
    await visit()
  })

  test('a saved file is replaced in place, and is listed once among the recent files of a later visit', async ({
    page,
    visit,
  }) => {
    await page.evaluate(async () => {
      const { host, bytes } = window.bare
      for (const work of ['a first draft', 'done']) {
        const file = (await host.chooseSaveTarget('Save', 'hero.sinew', { name: 'Project', extensions: ['sinew'] }))!
        await host.write(file, bytes(work))
        await host.noteRecent(file)
      }
    })
    await visit()
    const recent = await page.evaluate(async () => {
      const { host, text } = window.bare
      return Promise.all((await host.recentFiles()).map(async (file) => [file.name, text(await host.read(file))]))
    })
    expect(recent).toEqual([['hero.sinew', 'done']])
  })

  test('a cancelled picker chooses nothing', async ({ page }) => {
    expect(await page.evaluate(() => window.bare.host.chooseFiles('Open', []))).toEqual([])
  })
})
