import { cp, mkdtemp, realpath, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test as playwright, expect, type Page } from '@playwright/test'
import { ROOT } from '../../../build/folders.js'

interface Fixtures {
  /** Empty at first, and removed afterwards. */
  folder: string
  /** The page's uncaught errors and violations of its content security policy. Any left at the end fail the test. */
  problems: string[]
}

export const test = playwright.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => inTemporaryFolder(use),

  problems: async ({ page }, use) => {
    const problems: string[] = []
    page.on('pageerror', (error) => problems.push(error.stack ?? error.message))
    page.on('crash', () => problems.push('The page crashed.'))
    page.on('console', (message) => {
      if (/Content.Security.Policy/i.test(message.text())) problems.push(message.text())
    })
    await use(problems)
    expect(problems, 'errors in the page').toEqual([])
  },
})

export async function inTemporaryFolder(use: (folder: string) => Promise<void>): Promise<void> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'sinew-e2e-')))
  await use(folder)
  await rm(folder, { recursive: true, force: true, maxRetries: 5 })
}

/** Copies `examples/<name>` into `folder`, and gives the copy's path. */
export async function copyExample(name: string, folder: string): Promise<string> {
  await cp(join(ROOT, 'examples', name), join(folder, name), { recursive: true })
  return join(folder, name)
}

/** Drags files and folders in from the disk as the system does, and lets go in the middle of the window. */
export async function dropOnPage(page: Page, paths: string[]): Promise<void> {
  const { width, height } = page.viewportSize()!
  const drag = { x: width / 2, y: height / 2, data: { items: [], files: paths, dragOperationsMask: 1 } }
  const devtools = await page.context().newCDPSession(page)
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devtools.send('Input.dispatchDragEvent', { type, ...drag })
  }
  await devtools.detach()
}
