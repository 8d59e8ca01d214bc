import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { basename, join, resolve } from 'node:path'
import { expect, type Page } from '@playwright/test'
import type { MenuItemConstructorOptions } from 'electron'
import { OUT } from '../../../build/folders.js'
import { startDesktop } from '../../../electron/main/start-desktop.ts'
import { dropOnPage } from './base.ts'
import { FakeElectron } from './fake-electron.ts'
import { preloadInPage, type Wiring } from './fake-preload.ts'

/** The desktop app as its user meets it. Every path may be relative to `folder`. */
export class DesktopApp {
  electron!: FakeElectron
  private isWired = false

  /** Chromium cannot load Electron's scheme, so requests reach the scheme's handler by way of the loopback address. */
  private readonly relay = createServer(async (request, response) => {
    const answer = await this.electron.fetch(new URL(request.url!, this.electron.webContents.mainFrame.url).href)
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(Buffer.from(await answer.arrayBuffer()))
  })

  constructor(
    readonly page: Page,
    readonly folder: string,
    readonly userFolder: string,
    private readonly editorFolder: string,
  ) {}

  get title(): string {
    return this.electron.title
  }

  get isClosed(): boolean {
    return this.electron.isClosed
  }

  /** Starts the app afresh with these command-line arguments. The user's settings and recent files are kept. */
  async launch(...args: string[]): Promise<void> {
    await this.page.goto('about:blank')
    this.electron = new FakeElectron(this.userFolder, {
      load: (url, preloadScript) => this.load(url, preloadScript),
      send: (channel, args) => this.send(channel, args),
    })
    await startDesktop(this.electron.api, {
      editorFolder: this.editorFolder,
      preloadScript: join(OUT, 'electron', 'preload.cjs'),
      args,
      namesApp: false,
      workingFolder: this.folder,
      platform: 'linux',
    })
  }

  async stop(): Promise<void> {
    await this.page.close()
    this.relay.close().closeAllConnections()
  }

  /** Answers the dialog that is open, or else the next one. No paths cancels it. */
  answerOpenDialog(paths: string[]): void {
    this.electron.dialogs.open.answer(paths.map((path) => resolve(this.folder, path)))
  }

  /** Undefined cancels. */
  answerSaveDialog(path: string | undefined): void {
    this.electron.dialogs.save.answer(path === undefined ? undefined : resolve(this.folder, path))
  }

  answerMessageBox(buttonLabel: string): void {
    this.electron.dialogs.message.answer(buttonLabel)
  }

  /** The item as it is now, such as `menuItem('File', 'Save As')`. A trailing ellipsis may be left out. */
  menuItem(...labels: string[]): MenuItemConstructorOptions | undefined {
    const bare = (label = '') => label.replace(/…$/, '').replaceAll('&&', '&')
    let item: MenuItemConstructorOptions | undefined = { submenu: this.electron.menus }
    for (const label of labels) {
      const items = (item?.submenu ?? []) as MenuItemConstructorOptions[]
      item = items.find((other) => bare(other.label) === bare(label))
    }
    return item
  }

  /** Waits until the item is there and enabled. */
  async clickMenu(...labels: string[]): Promise<void> {
    const message = `${labels.join(' > ')} is in the menus and enabled`
    await expect.poll(() => this.menuItem(...labels)?.enabled, { message }).toBe(true)
    this.menuItem(...labels)!.click!(undefined as never, undefined, { triggeredByAccelerator: false })
    await this.settle()
  }

  async dropFiles(paths: string[]): Promise<void> {
    const absolute = paths.map((path) => resolve(this.folder, path))
    const byName = Object.fromEntries(absolute.map((path) => [basename(path), path]))
    await this.page.evaluate((byName) => ((window as unknown as Wiring).fakeDroppedPaths = byName), byName)
    await dropOnPage(this.page, absolute)
  }

  /** Presses the window's close button. A save that follows takes time, so poll `isClosed`. */
  async closeWindow(): Promise<void> {
    await this.settle()
    this.electron.window.close()
    await this.settle()
  }

  /** Messages keep their order, so after one trip to the page and back all earlier ones have arrived. */
  private async settle(): Promise<void> {
    await this.page.evaluate(() => undefined)
  }

  private async load(url: string, preloadScript: string): Promise<void> {
    if (!this.isWired) {
      this.isWired = true
      await once(this.relay.listen(0, '127.0.0.1'), 'listening')
      await this.page.exposeFunction('fakeInvoke', (channel: string, args: unknown[]) =>
        this.electron.invoke(channel, args),
      )
      await this.page.addInitScript(await preloadInPage(preloadScript))
    }
    await this.page.goto(`http://127.0.0.1:${(this.relay.address() as AddressInfo).port}${new URL(url).pathname}`)
  }

  private send(channel: string, args: unknown[]): void {
    this.page
      .evaluate(({ channel, args }) => (window as unknown as Wiring).fakeReceive(channel, args), { channel, args })
      .catch((error) => {
        if (!this.page.isClosed()) throw error
      })
  }
}
