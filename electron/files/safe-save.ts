import { randomBytes } from 'node:crypto'
import { access, constants, copyFile, link, mkdir, open, readlink, realpath } from 'node:fs/promises'
import { rename, rm, rmdir, stat } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { FileError } from '../../shared/base/errors.ts'
import type { OutputFile } from '../../shared/formats/files.ts'
import { checkOutputPaths } from '../../shared/formats/output-paths.ts'
import { errorCode, IS_FOLDER, writeFailure } from './disk-errors.ts'
import { isInside } from './folder-source.ts'

/** On Windows a virus scanner or an indexer may hold a file for a moment after it was written. */
const RENAME_RETRY_DELAYS_MS = process.platform === 'win32' ? [20, 100, 300, 1000] : []

/** A file whose new bytes are on the disk under a temporary name. */
interface Staged {
  /** As errors name it. */
  readonly path: string
  readonly target: string
  readonly temporary: string
  /** Where the earlier file is kept until all are in place; undefined when there was none. */
  readonly backup: string | undefined
}

/**
 * Replaces the file whole or not at all: the bytes reach the disk under a temporary name, which is then renamed.
 * Missing folders are made, permissions are kept, and a symbolic link keeps pointing at the file.
 */
export function writeFileSafely(path: string, bytes: Uint8Array): Promise<void> {
  return writePathsSafely([{ path, bytes }])
}

/** As `writeFileSafely`, for all the files or none. When `confined`, a link that leads out of `folder` is refused. */
export async function writeFilesSafely(
  folder: string,
  files: readonly OutputFile[],
  { confined = false }: { readonly confined?: boolean } = {},
): Promise<void> {
  checkOutputPaths(files.map(({ path }) => path))
  const placed = files.map(({ path, bytes }) => ({ path: join(folder, path), bytes }))
  await writePathsSafely(placed, confined ? folder : undefined)
}

/** Each path is whole, or leads from the working folder. None may lie outside `bounds`. */
export async function writePathsSafely(files: readonly OutputFile[], bounds?: string): Promise<void> {
  const staged: Staged[] = []
  const madeFolders: string[] = []
  let placedCount = 0
  let current = ''
  try {
    for (const { path, bytes } of files) {
      const target = await followLinks(resolve((current = path)))
      if (bounds !== undefined && !isInside(await followLinks(resolve(bounds)), target)) {
        throw new FileError(path, 'A link leads from it out of the chosen folder. Choose the folder that it leads to.')
      }
      const mode = await modeToKeep(path)
      await makeFolder(dirname(target), madeFolders)
      // Nothing can fail after the last rename, so the last file needs no way back.
      const backup = mode !== undefined && staged.length < files.length - 1 ? temporaryBeside(target) : undefined
      const temporary = temporaryBeside(target)
      staged.push({ path, target, temporary, backup })
      await writeNew(temporary, bytes, mode)
      if (backup !== undefined) await link(target, backup).catch(() => copyFile(target, backup))
    }
    for (const { path, temporary, target } of staged) {
      current = path
      await renamePatiently(temporary, target)
      placedCount++
    }
  } catch (error) {
    await Promise.allSettled(staged.map((file, index) => (index < placedCount ? putBack(file) : discard(file))))
    for (const folder of madeFolders.reverse()) await rmdir(folder).catch(() => undefined)
    throw writeFailure(current, error)
  }
  await Promise.allSettled(staged.map(discard))
  for (const folder of new Set(staged.map(({ target }) => dirname(target)))) await syncFolder(folder)
}

function putBack({ backup, target }: Staged): Promise<void> {
  return backup === undefined ? rm(target) : renamePatiently(backup, target)
}

async function discard({ temporary, backup }: Staged): Promise<void> {
  await rm(temporary, { force: true })
  if (backup !== undefined) await rm(backup, { force: true })
}

/** Unlike `realpath`, also follows links to files and folders that do not exist yet. */
async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path)
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || dirname(path) === path) throw error
    const folder = await followLinks(dirname(path))
    const linked = await readlink(path).catch(() => undefined)
    return linked === undefined ? join(folder, basename(path)) : followLinks(resolve(folder, linked))
  }
}

/** Adds the folders that it made to `made`, the outermost first. */
async function makeFolder(folder: string, made: string[]): Promise<void> {
  if (dirname(folder) === folder || (await stat(folder).catch(() => undefined))) return
  await makeFolder(dirname(folder), made)
  // Another export may make it at the same time.
  if ((await mkdir(folder, { recursive: true })) !== undefined) made.push(folder)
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

function temporaryBeside(target: string): string {
  return join(dirname(target), `.sinew-${randomBytes(6).toString('hex')}.tmp`)
}

async function writeNew(path: string, bytes: Uint8Array, mode: number | undefined): Promise<void> {
  const file = await open(path, 'wx', mode)
  try {
    // The umask may have narrowed the mode. Some disks, such as FAT, have no modes to set.
    if (mode !== undefined) await file.chmod(mode).catch(() => undefined)
    await file.writeFile(bytes)
    await file.sync()
  } finally {
    await file.close()
  }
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
