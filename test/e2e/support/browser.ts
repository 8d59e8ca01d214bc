import { type ChildProcess, spawn } from 'node:child_process'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import type { Page } from '@playwright/test'
import { OUT } from '../../../build/folders.js'
import { test as base, dropOnPage } from './base.ts'

export { expect } from '@playwright/test'
export { copyExample } from './base.ts'

/** The editor as the built `sinew edit --browser` serves it. Every path may be relative to `folder`. */
export class ServedEditor {
  private readonly servers: ChildProcess[] = []

  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  /** Runs the command, on a file if one is named, and goes to the address that it prints. */
  async open(input?: string): Promise<void> {
    const args = ['edit', ...(input === undefined ? [] : [input]), '--browser', '--no-open', '--port', '0']
    const server = spawn(process.execPath, [join(OUT, 'node', 'sinew.js'), ...args], {
      cwd: this.folder,
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    this.servers.push(server)
    for await (const address of createInterface(server.stdout)) {
      await this.page.goto(address)
      return
    }
    throw new Error('"sinew edit" ended without printing an address.')
  }

  dropFiles(paths: string[]): Promise<void> {
    return dropOnPage(
      this.page,
      paths.map((path) => resolve(this.folder, path)),
    )
  }

  stop(): void {
    for (const server of this.servers) server.kill()
  }
}

/** Makes Chromium like the browsers that have only uploads and downloads, which unlike its pickers a test can answer. */
export async function withoutFileSystemAccess(page: Page): Promise<void> {
  await page.addInitScript(() => {
    for (const picker of ['showOpenFilePicker', 'showSaveFilePicker', 'showDirectoryPicker']) {
      Reflect.deleteProperty(window, picker)
    }
    Reflect.deleteProperty(DataTransferItem.prototype, 'getAsFileSystemHandle')
  })
}

/** The fixture is `served`, since Playwright has a `browser` of its own. Answer its `filechooser` and `download` events. */
export const test = base.extend<{ served: ServedEditor }>({
  served: async ({ page, folder, problems: _watched }, use) => {
    await withoutFileSystemAccess(page)
    const served = new ServedEditor(page, folder)
    await use(served)
    served.stop()
  },
})
