import { join } from 'node:path'
import { expect, type Page } from '@playwright/test'
import { build } from 'vite'
import { ROOT } from '../../../build/folders.js'
import { writeFiles } from '../../support/write-files.ts'

export const BARE_PAGE = join(ROOT, 'node_modules', '.cache', 'sinew-bare-page')

export async function buildBarePage(): Promise<void> {
  await build({
    root: join(import.meta.dirname, 'bare-page'),
    base: './',
    configFile: false,
    logLevel: 'warn',
    build: { outDir: BARE_PAGE, emptyOutDir: true },
  })
}

export function writeModel(folder: string): Promise<void> {
  return writeFiles(folder, {
    'private.txt': 'private',
    'hero/勇者 #1.mqo': 'model',
    'hero/._勇者 #1.mqo': 'litter',
    'hero/skin.png': 'skin',
    'hero/maps/eyes.png': 'eyes',
  })
}

/** Waits for files to reach the page, and gives their names. */
export async function namesReceived(page: Page): Promise<string[]> {
  await expect.poll(() => page.evaluate(() => window.bare.files.length)).toBeGreaterThan(0)
  return page.evaluate(() => window.bare.files.map((file) => file.name))
}

/** The text of the model that the page received, and of those paths beside it that can be read. */
export function readModel(page: Page, ...paths: string[]): Promise<(string | undefined)[]> {
  return page.evaluate(async (paths) => {
    const { host, files, text } = window.bare
    const model = files.find((file) => file.name.endsWith('.mqo'))!
    return (await Promise.all([host.read(model), ...paths.map((path) => host.neighboursOf(model).read(path))])).map(
      text,
    )
  }, paths)
}
