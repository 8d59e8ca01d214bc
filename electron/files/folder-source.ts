import type { Dirent } from 'node:fs'
import { readdir, realpath, stat } from 'node:fs/promises'
import { isAbsolute, join, relative, resolve, sep } from 'node:path'
import type { FileSource, FolderEntry } from '../../shared/formats/files.ts'
import { readBytes } from './read-bytes.ts'

/** For the command line, whose user may read anything: `..` and absolute paths lead wherever they point. */
export function openFolder(root: string): FileSource {
  return sourceOver((path) => Promise.resolve(resolve(root, path)))
}

/** For the editor: only what lies in or below `root`. */
export function confinedFolder(root: string): FileSource {
  return sourceOver((path) => locateInside(root, path))
}

/** The real path of `path` below `root`; undefined when it is missing, or when it or a link on the way leads outside. */
export async function locateInside(root: string, path: string): Promise<string | undefined> {
  const wanted = resolve(root, path)
  // Checked before the disk is asked, since Windows connects to a network share merely to resolve its path.
  if (!isInside(root, wanted)) return undefined
  try {
    const [realRoot, real] = await Promise.all([realpath(root), realpath(wanted)])
    return isInside(realRoot, real) ? real : undefined
  } catch {
    return undefined
  }
}

/** Text that changes whenever the file does; undefined when it is missing or out of bounds. */
export async function stampInside(root: string, path: string): Promise<string | undefined> {
  const real = await locateInside(root, path)
  const stats = real === undefined ? undefined : await stat(real).catch(() => undefined)
  return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined
}

export function isInside(root: string, path: string): boolean {
  const way = relative(root, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

function sourceOver(locate: (path: string) => Promise<string | undefined>): FileSource {
  async function describe(folder: string, entry: Dirent): Promise<FolderEntry | undefined> {
    if (!entry.isSymbolicLink()) return { name: entry.name, isFolder: entry.isDirectory() }
    const target = await locate(join(folder, entry.name))
    const stats = target === undefined ? undefined : await stat(target).catch(() => undefined)
    return stats && { name: entry.name, isFolder: stats.isDirectory() }
  }

  return {
    async list(folder) {
      const path = await locate(folder)
      const found = path === undefined ? [] : await readdir(path, { withFileTypes: true }).catch(() => [])
      const entries = await Promise.all(found.map((entry) => describe(folder, entry)))
      // Sorted, so that a forgiving search picks the same file on every system.
      return entries.filter((entry) => entry !== undefined).sort((a, b) => (a.name < b.name ? -1 : 1))
    },
    async read(file) {
      const path = await locate(file)
      return path === undefined ? undefined : readBytes(path).catch(() => undefined)
    },
  }
}
