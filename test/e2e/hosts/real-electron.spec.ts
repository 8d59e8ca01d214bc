import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { _electron, type ElectronApplication, expect, test as playwright } from '@playwright/test'
import { OUT } from '../../../build/folders.js'
import { electronPackageFolder, hasDisplay, installedElectron } from '../../../electron/cli/edit/electron-binary.ts'
import { BRIDGE_NAME } from '../../../shared/host/desktop-bridge.ts'
import { copyExample, inTemporaryFolder } from '../support/base.ts'

// What the stand-in for `electron` cannot show: the scheme, the sandbox, the bridge and the menus as Electron runs them.

const binary = installedElectron(electronPackageFolder()!)

const test = playwright.extend<{ launched: { app: ElectronApplication; folder: string } }>({
  launched: ({ launchOptions }, use) =>
    inTemporaryFolder(async (folder) => {
      const model = join(await copyExample('pip', folder), 'pip.mqo')
      // Playwright would import `electron` to find the binary if it were not named, and that may start a download.
      const app = await _electron.launch({
        executablePath: binary,
        args: [OUT, model, `--user-data-dir=${join(folder, 'user')}`, ...launchOptions.args!],
        // Playwright would otherwise switch it off on Linux.
        chromiumSandbox: true,
      })
      await expect.poll(() => titleOf(app)).toContain('pip')
      await use({ app, folder })
      await app.evaluate(({ dialog }) => {
        dialog.showMessageBox = async () => ({ response: 1, checkboxChecked: false })
      })
      await app.close()
    }),
})

function titleOf(app: ElectronApplication): Promise<string | undefined> {
  return app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.getTitle())
}

test.describe('in the Electron binary', () => {
  const obstacle =
    binary === undefined
      ? 'The Electron binary is not installed; "npx install-electron --no" fetches it.'
      : !hasDisplay() && 'There is no display for Electron; run the tests under xvfb-run.'
  if (obstacle && process.env.SINEW_NEEDS_ELECTRON) throw new Error(obstacle)
  // The list reporter does not print the reason for a skip.
  if (obstacle) console.log(`Skipping the tests in real Electron. ${obstacle}`)
  test.skip(Boolean(obstacle), obstacle || '')

  test('the editor runs from its own scheme, with the bridge and without Node', async ({ launched: { app } }) => {
    const page = await app.firstWindow()
    expect(page.url()).toBe('app://sinew/index.html')
    const present = await page.evaluate(
      (names) => names.filter((name) => name in window),
      [BRIDGE_NAME, 'require', 'process'],
    )
    expect(present).toEqual([BRIDGE_NAME])
    await expect(page.locator('canvas').first()).toBeVisible()
    expect(await page.pageErrors()).toEqual([])
  })

  test('Save As in the native menu writes a project', async ({ launched: { app, folder } }) => {
    const filePath = join(folder, 'saved.sinew')
    await app.evaluate(({ dialog, Menu }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath })
      const file = Menu.getApplicationMenu()!.items.find(({ label }) => label === 'File')!
      file.submenu!.items.find(({ label }) => label.startsWith('Save As'))!.click({})
    }, filePath)
    await expect.poll(() => titleOf(app)).toBe('saved.sinew – Sinew')
    expect((await readFile(filePath, 'latin1')).slice(0, 2)).toBe('PK')
  })
})
