import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import manifest from '../../../package.json' with { type: 'json' }

// Importing the `electron` package would start its download, so its files are only looked at.

/** The one that the shell is written for. */
export const ELECTRON_VERSION: string = manifest.devDependencies.electron

const DOWNLOAD_LIMIT_MS = 10 * 60_000

/** A download that fails at once is not worth announcing. */
const ANNOUNCE_AFTER_MS = 2000

export function electronPackageFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'))
  } catch {
    return undefined
  }
}

/** A project that has installed Sinew may hold an Electron of its own, of any age. */
export function packageVersion(packageFolder: string): string {
  return (JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8')) as { version: string }).version
}

/** The binary, if it is already on the disk. */
export function installedElectron(packageFolder: string): string | undefined {
  const pathFile = join(packageFolder, 'path.txt')
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron'
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(packageFolder, 'dist'), name)
  return existsSync(binary) ? binary : undefined
}

/** Runs the package's own installer. Undefined when that fails. */
export async function downloadElectron(packageFolder: string, announce: () => void): Promise<string | undefined> {
  const announcement = setTimeout(announce, ANNOUNCE_AFTER_MS)
  try {
    await promisify(execFile)(process.execPath, [join(packageFolder, 'install.js')], { timeout: DOWNLOAD_LIMIT_MS })
    return installedElectron(packageFolder)
  } catch {
    return undefined
  } finally {
    clearTimeout(announcement)
  }
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY)
}
