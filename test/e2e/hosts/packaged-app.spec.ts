import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { chromium, expect } from '@playwright/test'
import { BRIDGE_NAME } from '../../../shared/host/desktop-bridge.ts'
import { copyExample, test } from '../support/base.ts'

// The fuses shut out Playwright's `_electron`, so the packaged app is watched as any Chromium is.

const executable = process.env.SINEW_PACKAGED_APP

test.skip(!executable, 'SINEW_PACKAGED_APP does not name an executable that "npm run package" made.')

test('the packaged app opens the model on its command line', async ({ folder }) => {
  const model = join(await copyExample('pip', folder), 'pip.mqo')
  const user = join(folder, 'user')
  const app = spawn(executable!, [model, `--user-data-dir=${user}`, '--remote-debugging-port=0'], { stdio: 'inherit' })
  const exit = once(app, 'exit')
  try {
    const port = () => readFile(join(user, 'DevToolsActivePort'), 'utf8').then(parseInt, () => NaN)
    await expect.poll(port).toBeGreaterThan(0)
    const [context] = (await chromium.connectOverCDP(`http://127.0.0.1:${await port()}`)).contexts()
    await expect.poll(() => context.pages().map((page) => page.url())).toEqual(['app://sinew/index.html'])
    const [page] = context.pages()
    // The model is read in a worker, from bytes that came over the bridge.
    await expect(page.getByRole('treeitem').first()).toBeVisible()
    expect(await page.evaluate((name) => name in window, BRIDGE_NAME)).toBe(true)
    await expect(page.getByText('WebGL 2 is not available')).toBeHidden()
    expect(await page.pageErrors()).toEqual([])
  } finally {
    app.kill('SIGKILL')
    await exit
  }
})
