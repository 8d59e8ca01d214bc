import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, it } from 'vitest'
import { startDesktop } from '../../../electron/main/start-desktop.ts'
import type { DesktopEvent } from '../../../shared/host/desktop-bridge.ts'
import { FakeElectron, isPrevented } from '../../e2e/support/fake-electron.ts'
import { testFolder } from '../../support/test-folder.ts'

const PROJECT = { name: 'Project', extensions: ['sinew'] }
const answersToArrive = () => new Promise(setImmediate)

/** The main process without a page. `prepare` runs before Electron is ready. */
async function start(argsIn = (_folder: string): string[] => [], prepare = (_electron: FakeElectron) => {}) {
  const folder = await testFolder({ 'editor/index.html': 'page', 'editor/app.js': '', 'hero.sinew': 'old work' })
  const events: DesktopEvent[] = []
  const electron = new FakeElectron(join(folder, 'user'), {
    load: async () => {},
    send: (_channel, [event]) => events.push(event as DesktopEvent),
  })
  prepare(electron)
  await startDesktop(electron.api, {
    editorFolder: join(folder, 'editor'),
    preloadScript: 'preload.cjs',
    args: ['--inspect', 'the-app', ...argsIn(folder)],
    namesApp: true,
    workingFolder: folder,
    platform: 'linux',
  })
  const ask = (name: string, ...args: unknown[]) => electron.invoke(name, args)
  const opened = () => events.flatMap((event) => (event.kind === 'openFile' ? [event.file.name] : []))
  return { electron, folder, events, ask, opened }
}

describe('the window', () => {
  it('is sandboxed and isolated, and cannot navigate or open another', async () => {
    const { electron } = await start()
    const sealed = { sandbox: true, contextIsolation: true, nodeIntegration: false }
    expect(electron.windowOptions!.webPreferences).toMatchObject(sealed)
    expect(isPrevented(electron.webContents, 'will-navigate')).toBe(true)
    expect(electron.openWindow!()).toEqual({ action: 'deny' })
    expect(electron.checkPermission!(null, 'media')).toBe(false)
  })

  it('fits a small screen, and may draw in software', async () => {
    const { electron } = await start(undefined, (electron) => (electron.workAreaSize = { width: 1093, height: 574 }))
    expect(electron.windowOptions).toMatchObject({ width: 1093, height: 574, minWidth: 900, minHeight: 574 })
    expect(electron.switches).toEqual(['enable-unsafe-swiftshader'])
  })

  it('may request only its own files', async () => {
    const { electron } = await start()
    for (const url of ['https://example.invalid/', 'file:///hero.sinew', 'app://sinew.invalid/index.html']) {
      expect(await electron.allows(url), url).toBe(false)
    }
    const script = await electron.fetch('app://sinew/app.js')
    expect(script.headers.get('Content-Type')).toContain('text/javascript')
    expect(script.headers.get('Content-Security-Policy')).toContain("default-src 'none'")
    expect((await electron.fetch('app://sinew/..%2Fhero.sinew')).status).toBe(404)
  })

  it('offers a restart when its page has crashed', async () => {
    const { electron, ask } = await start()
    await ask('showDocument', 'hero.sinew', true)
    electron.dialogs.message.answer('Quit')
    electron.webContents.emit('render-process-gone', {}, { reason: 'oom' })
    await answersToArrive()
    expect(electron.dialogs.message.shown.map(({ buttons }) => buttons)).toEqual([['Restart', 'Quit']])
    expect(electron.hasQuit).toBe(true)
  })
})

describe('requests', () => {
  it("are refused from any frame but the editor's", async () => {
    const { electron } = await start()
    for (const frame of [null, { url: 'app://sinew/index.html' }]) {
      await expect(electron.invoke('recentFiles', [], frame)).rejects.toThrow('Only the editor')
    }
  })

  it('are refused when their arguments are of the wrong kind', async () => {
    const { ask } = await start()
    await expect(ask('write', 'token', 'not bytes')).rejects.toThrow('Uint8Array')
  })

  it('cannot write a file that the user did not choose', async () => {
    const { folder, ask } = await start()
    expect(await ask('write', join(folder, 'hero.sinew'), new Uint8Array(1))).toMatchObject({ ok: false })
    expect(await readFile(join(folder, 'hero.sinew'), 'utf8')).toBe('old work')
  })
})

describe('files from the desktop', () => {
  it('wait until the page listens, whether they came as paths, as URLs or from macOS', async () => {
    const { ask, opened } = await start(
      (folder) => ['a.mqo', pathToFileURL(join(folder, 'b c.mqo')).href],
      ({ app }) => setImmediate(() => isPrevented(app, 'open-file', '/d.mqo')),
    )
    expect(opened()).toEqual([])
    await ask('listen')
    expect(opened()).toEqual(['a.mqo', 'b c.mqo', 'd.mqo'])
  })

  it('are handed over by a second launch, which opens no window', async () => {
    const second = await start(undefined, (electron) => (electron.isFirstInstance = false))
    expect(second.electron).toMatchObject({ hasQuit: true, windowOptions: undefined })

    const { electron, folder, ask, opened } = await start()
    await ask('listen')
    electron.app.emit('second-instance', {}, [], folder, { paths: [join(folder, 'hero.sinew')] })
    expect(opened()).toEqual(['hero.sinew'])
  })
})

describe('the save dialog', () => {
  it('starts in the folder last used', async () => {
    const { electron, folder, ask } = await start()
    electron.dialogs.open.answer([join(folder, 'models/hero.mqo')])
    await ask('chooseFiles', 'Open', [])
    electron.dialogs.save.answer(undefined)
    expect(await ask('chooseSaveTarget', 'Save', 'hero.sinew', PROJECT)).toEqual({ ok: true, value: undefined })
    expect(electron.dialogs.save.shown[0].defaultPath).toBe(join(folder, 'models/hero.sinew'))
  })

  it('asks before an added extension leads to a file that exists', async () => {
    const { electron, folder, ask } = await start()
    for (const [button, value] of [
      ['Cancel', undefined],
      ['Replace', expect.objectContaining({ name: 'hero.sinew' })],
    ]) {
      electron.dialogs.save.answer(join(folder, 'hero'))
      electron.dialogs.message.answer(button)
      expect(await ask('chooseSaveTarget', 'Save', 'hero.sinew', PROJECT)).toEqual({ ok: true, value })
    }
  })
})

describe('closing', () => {
  it('asks nothing when all is saved', async () => {
    const { electron, ask } = await start()
    await ask('showDocument', 'hero.sinew', false)
    electron.window.close()
    expect(electron.hasQuit).toBe(true)
  })

  it('holds up a shutdown of Windows only while there is unsaved work', async () => {
    const { electron, ask } = await start()
    expect(isPrevented(electron.window, 'query-session-end')).toBe(false)
    await ask('showDocument', 'hero.sinew', true)
    expect(isPrevented(electron.window, 'query-session-end')).toBe(true)
    expect(electron.dialogs.message.shown).toHaveLength(1)
  })

  it('asks once however often the button is pressed', async () => {
    const { electron, ask } = await start()
    await ask('showDocument', 'hero.sinew', true)
    electron.window.close()
    electron.window.close()
    expect(electron.dialogs.message.shown).toMatchObject([{ message: 'Save the changes to "hero.sinew"?' }])
  })

  it('stays possible when the page never finishes saving', async () => {
    const { electron, events, ask } = await start()
    await ask('listen')
    await ask('showDocument', 'hero.sinew', true)
    for (const button of ['Save', "Don't Save"]) {
      expect(electron.isClosed).toBe(false)
      electron.dialogs.message.answer(button)
      electron.window.close()
      await answersToArrive()
    }
    expect(events).toEqual([{ kind: 'saveBeforeClosing' }])
    expect(electron.hasQuit).toBe(true)
  })
})
