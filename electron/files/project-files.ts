import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { rm, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { FileError } from '../../shared/base/errors.ts'
import { packProjectFolder } from '../../shared/formats/project/read-folder.ts'
import { HEAD_BYTES, isProjectJson, RIG_ENTRY } from '../../shared/formats/project/version.ts'
import { writeProjectFolder } from '../../shared/formats/project/write-folder.ts'
import { confinedFolder, locateInside } from './folder-source.ts'
import { readBytes } from './read-bytes.ts'
import { writeFileSafely, writeFilesSafely } from './safe-save.ts'

/** The project folder that `path` is, or whose `rig.json` it is. */
export function projectFolderAt(path: string): string | undefined {
  return [path, ...(basename(path) === RIG_ENTRY ? [dirname(path)] : [])].find(holdsProject)
}

function holdsProject(folder: string): boolean {
  const path = join(folder, RIG_ENTRY)
  let file: number | undefined
  try {
    if (!statSync(path).isFile()) return false
    file = openSync(path, 'r')
    const head = new Uint8Array(HEAD_BYTES)
    readSync(file, head)
    return isProjectJson(head)
  } catch {
    return false
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

/** A project's folder gives the bytes of a project file. */
export function readFileOrProject(path: string): Promise<Uint8Array> {
  return holdsProject(path) ? packProjectFolder(path, confinedFolder(path)) : readBytes(path)
}

/** `bytes` are those of a project file. Either form is replaced whole or not at all. */
export async function writeProjectSafely(path: string, bytes: Uint8Array, asFolder: boolean): Promise<void> {
  if (!asFolder) return writeFileSafely(path, bytes)
  if ((await stat(path.replace(/[\\/]+$/, '')).catch(() => undefined))?.isFile()) {
    throw new FileError(path, 'A file has that name, so a folder cannot. Choose another name.')
  }
  await writeProjectFolder(path, bytes, {
    ...confinedFolder(path),
    write: (files) => writeFilesSafely(path, files, { confined: true }),
    async remove(entry) {
      const folder = await locateInside(path, dirname(entry))
      if (folder !== undefined) await rm(join(folder, basename(entry)), { force: true })
    },
  })
}
