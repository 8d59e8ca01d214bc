import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { ELECTRON_VERSION } from '../../../../electron/cli/edit/electron-binary.ts'
import { runElectron } from '../../../../electron/cli/edit/run-electron.ts'
import { testFolder } from '../../../support/test-folder.ts'

const MANIFEST = { 'package.json': JSON.stringify({ version: ELECTRON_VERSION }) }

/** An `electron` package whose installer, in place of downloading, writes a shell script as the binary. */
function packageThatInstalls(script: string) {
  return testFolder({
    ...MANIFEST,
    'dist/version': '',
    'install.js': `require('fs').writeFileSync(__dirname + '/dist/electron', ${JSON.stringify(`#!/bin/sh\n${script}`)}, { mode: 0o755 })`,
  })
}

beforeEach(() => {
  vi.stubEnv('DISPLAY', 'stand-in')
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', undefined)
})
afterEach(() => vi.unstubAllEnvs())

describe.skipIf(process.platform === 'win32')('starting Electron', () => {
  it('installs the binary, and runs the app on the file', async () => {
    vi.stubEnv('ELECTRON_RUN_AS_NODE', '1')
    const packageFolder = await packageThatInstalls('echo "$@" $ELECTRON_RUN_AS_NODE > "$0.called"')
    expect(await runElectron({ packageFolder, appFolder: '/app', input: '/hero.mqo' })).toBeUndefined()
    expect(await readFile(join(packageFolder, 'dist/electron.called'), 'utf8')).toBe('/app /hero.mqo\n')
  })

  it('gives the reason when the package is missing', async () => {
    expect(await runElectron({ packageFolder: undefined, appFolder: '/app' })).toContain('is not installed')
  })

  it("does not run on a project's own older Electron", async () => {
    const packageFolder = await testFolder({ 'package.json': '{ "version": "27.3.1" }' })
    expect(await runElectron({ packageFolder, appFolder: '/app' })).toContain('Electron 27.3.1 is older')
  })

  it('gives the reason when the download fails', async () => {
    const packageFolder = await testFolder({ ...MANIFEST, 'install.js': 'process.exit(1)' })
    expect(await runElectron({ packageFolder, appFolder: '/app' })).toContain('could not be downloaded')
  })

  it('gives the reason when the binary fails as it starts', async () => {
    vi.useFakeTimers({ toFake: ['performance'] })
    const packageFolder = await packageThatInstalls('exit 127')
    const reason = await runElectron({ packageFolder, appFolder: '/app' }).finally(() => vi.useRealTimers())
    expect(reason).toBe('Electron could not start')
  })

  it.runIf(process.platform === 'linux')('downloads nothing where no window could open', async () => {
    vi.stubEnv('DISPLAY', undefined)
    vi.stubEnv('WAYLAND_DISPLAY', undefined)
    const packageFolder = await packageThatInstalls('')
    expect(await runElectron({ packageFolder, appFolder: '/app' })).toContain('no display')
    await expect(readFile(join(packageFolder, 'dist/electron'))).rejects.toThrow('ENOENT')
  })
})
