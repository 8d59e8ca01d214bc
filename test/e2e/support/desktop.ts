import { join } from 'node:path'
import { OUT } from '../../../build/folders.js'
import { test as base, inTemporaryFolder } from './base.ts'
import { DesktopApp } from './desktop-app.ts'

export { expect } from '@playwright/test'
export { copyExample } from './base.ts'
export type { DesktopApp }

interface Fixtures {
  /** The built page that the window loads. */
  editorFolder: string
  /** The real main process and preload around the page in Chromium. Only the `electron` module is stood in for. */
  desktop: DesktopApp
}

export const test = base.extend<Fixtures>({
  editorFolder: [join(OUT, 'editor'), { option: true }],

  desktop: ({ page, folder, editorFolder, problems: _watched }, use) =>
    inTemporaryFolder(async (userFolder) => {
      const desktop = new DesktopApp(page, folder, userFolder, editorFolder)
      await desktop.launch()
      await use(desktop)
      await desktop.stop()
    }),
})
