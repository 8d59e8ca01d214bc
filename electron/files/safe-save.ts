import { randomBytes } from 'node:crypto'
import { access, constants, mkdir, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { FileError } from '../../shared/base/errors.ts'
import { errorCode, IS_FOLDER, writeFailure } from './disk-errors.ts'

/** On Windows a virus scanner or an indexer may hold a file for a moment after it was written. */
const RENAME_RETRY_DELAYS_MS = process.platform === 'win32' ? [20, 100, 300, 1000] : []

/**
 * Replaces the file whole or not at all: the bytes reach the disk under a temporary name, which is then renamed.
 * Missing folders are made, permissions are kept, and a symbolic link keeps pointing at the file.
 */
export async function writeFileSafely(path: string, bytes: Uint8Array): Promise<void> {
  try {
    const target = await followLinks(resolve(path))
    const mode = await modeToKeep(path)
    await mkdir(dirname(target), { recursive: true })
    await replace(target, bytes, mode)
  } catch (error) {
    throw writeFailure(path, error)
  }
}

/** Unlike `realpath`, also follows a link to a file that does not exist yet. */
async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path)
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error
    const link = await readlink(path).catch(() => undefined)
    return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link))
  }
}

async function modeToKeep(path: string): Promise<number | undefined> {
  const stats = await stat(path).catch(() => undefined)
  if (!stats) return undefined
  if (stats.isDirectory()) throw new FileError(path, IS_FOLDER)
  if (!stats.isFile()) throw new FileError(path, 'It is not an ordinary file. Choose another name.')
  // A rename asks only the folder for permission, and would replace a file that its owner made read-only.
  await access(path, constants.W_OK)
  return stats.mode & 0o777
}

async function replace(target: string, bytes: Uint8Array, mode: number | undefined): Promise<void> {
  const temporary = join(dirname(target), `.sinew-${randomBytes(6).toString('hex')}.tmp`)
  const file = await open(temporary, 'wx', mode)
  try {
    try {
      // The umask may have narrowed the mode. Some disks, such as FAT, have no modes to set.
      if (mode !== undefined) await file.chmod(mode).catch(() => undefined)
      await file.writeFile(bytes)
      await file.sync()
    } finally {
      await file.close()
    }
    await renamePatiently(temporary, target)
  } catch (error) {
    await rm(temporary, { force: true })
    throw error
  }
  await syncFolder(dirname(target))
}

async function renamePatiently(from: string, to: string): Promise<void> {
  for (const wait of RENAME_RETRY_DELAYS_MS) {
    try {
      await rename(from, to)
      return
    } catch {
      await delay(wait)
    }
  }
  await rename(from, to)
}

/** Makes the rename survive a power cut. Windows and some network disks cannot, and the save stands all the same. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined)
  await handle?.sync().catch(() => undefined)
  await handle?.close()
}
