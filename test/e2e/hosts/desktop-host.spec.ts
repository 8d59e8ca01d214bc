import { readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, test } from '../support/desktop.ts'
import { BARE_PAGE, buildBarePage, namesReceived, readModel, writeModel } from './bare-page.ts'

const MODEL = 'hero/勇者 #1.mqo'

test.use({ editorFolder: BARE_PAGE })
test.beforeAll(buildBarePage)
test.beforeEach(({ folder }) => writeModel(folder))

test('a chosen file comes with what lies in and below its folder, and nothing above', async ({ desktop, page }) => {
  desktop.answerOpenDialog([MODEL])
  await page.evaluate(async () => {
    window.bare.files = await window.bare.host.chooseFiles('Open', [{ name: 'Models', extensions: ['mqo'] }])
  })
  expect(await readModel(page, 'maps/eyes.png', '../private.txt')).toEqual(['model', 'eyes', undefined])
})

test('a dropped folder gives the files directly in it', async ({ desktop, page }) => {
  await desktop.dropFiles(['hero'])
  expect(await namesReceived(page)).toEqual(['skin.png', '勇者 #1.mqo'])
  expect(await readModel(page, 'maps/eyes.png')).toEqual(['model', 'eyes'])
})

test('a file on the command line is delivered once the page listens', async ({ desktop, page }) => {
  await desktop.launch('--some-switch', MODEL)
  expect(await namesReceived(page)).toEqual(['勇者 #1.mqo'])
})

test('a located folder can be read', async ({ desktop, page }) => {
  desktop.answerOpenDialog(['hero/maps'])
  const listed = await page.evaluate(async () => (await window.bare.host.chooseFolder('Locate'))!.list(''))
  expect(listed).toEqual([{ name: 'eyes.png', isFolder: false }])
})

test('saving writes exactly the bytes given, and the file is recent after a restart', async ({ desktop, page }) => {
  desktop.answerSaveDialog('hero/maps/saved')
  await page.evaluate(async () => {
    const { host, bytes } = window.bare
    const file = (await host.chooseSaveTarget('Save', 'hero.sinew', { name: 'Project', extensions: ['sinew'] }))!
    await host.write(file, bytes('[work]').subarray(1, 5))
    await host.noteRecent(file)
  })
  expect(await readFile(join(desktop.folder, 'hero/maps/saved.sinew'), 'utf8')).toBe('work')
  expect(await readdir(join(desktop.folder, 'hero/maps'))).toEqual(['eyes.png', 'saved.sinew'])

  await desktop.launch()
  const reopened = await page.evaluate(async () => {
    const { host, text } = window.bare
    return text(await host.read((await host.recentFiles())[0]))
  })
  expect(reopened).toBe('work')
})

test('a failure reaches the page as an error for the user', async ({ desktop, page }) => {
  await desktop.dropFiles([MODEL])
  await namesReceived(page)
  await rm(join(desktop.folder, MODEL))
  const failure = await page.evaluate(() => window.bare.host.read(window.bare.files[0]).catch(String))
  expect(failure).toMatch(/^UserError: .*勇者 #1\.mqo: There is no such file/)
})

test('a native menu runs its command, even when the page describes it with proxies', async ({ desktop, page }) => {
  await page.evaluate(() => {
    const item = new Proxy({ kind: 'command', id: 'file.open', label: 'Open…', enabled: true } as const, {})
    window.bare.host.setMenus([{ label: 'File', items: [item] }])
  })
  await desktop.clickMenu('File', 'Open')
  expect(await page.evaluate(() => window.bare.commands)).toEqual(['file.open'])
})

test('unsaved work shows in the title, and the window closes only once it is saved', async ({ desktop, page }) => {
  await page.evaluate(() => {
    window.bare.host.showDocument('hero.sinew', true)
    window.bare.saveSucceeds = false
  })
  for (const button of ['Cancel', 'Save']) {
    desktop.answerMessageBox(button)
    await desktop.closeWindow()
    expect(desktop.isClosed).toBe(false)
  }
  expect(desktop.title).toBe('• hero.sinew – Sinew')

  await page.evaluate(() => (window.bare.saveSucceeds = true))
  await desktop.closeWindow()
  desktop.answerMessageBox('Save')
  await expect.poll(() => desktop.isClosed).toBe(true)
})

test('the content security policy allows WebAssembly in a module worker, and blob images', async ({ desktop }) => {
  const results = await desktop.page.evaluate(async () => {
    const { data } = await new Promise<MessageEvent>((resolve) => (window.bare.startWorker().onmessage = resolve))
    const canvas = new OffscreenCanvas(3, 3)
    canvas.getContext('2d')
    const image = Object.assign(new Image(), { src: URL.createObjectURL(await canvas.convertToBlob()) })
    await image.decode()
    return [data, image.width]
  })
  expect(results).toEqual(['compiled', 3])
})

test('the content security policy stops an inline script, and the tests notice', async ({ desktop, problems }) => {
  await desktop.page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.bare.commands.push("ran")' }))
  })
  expect(await desktop.page.evaluate(() => window.bare.commands)).toEqual([])
  await expect.poll(() => problems.splice(0).join()).toContain('script-src')
})
