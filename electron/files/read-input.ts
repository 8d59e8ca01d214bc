import { stat } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { FileError } from '../../shared/base/errors.ts'
import type { FileSource, InputFile } from '../../shared/formats/files.ts'
import { RIG_ENTRY } from '../../shared/formats/project/version.ts'
import { confinedFolder, openFolder } from './folder-source.ts'
import { projectFolderAt } from './project-files.ts'
import { readBytes } from './read-bytes.ts'

/** Reads a file named on the command line or passed to the library. Errors name it as the user wrote it. */
export async function readInputFile(path: string): Promise<InputFile> {
  const project = projectFolderAt(path)
  if (project !== undefined) {
    const name = join(project, RIG_ENTRY)
    return { name, bytes: await readBytes(name), neighbours: confinedFolder(resolve(project)) }
  }
  return { name: path, bytes: await readBytes(path), neighbours: openFolder(dirname(resolve(path))) }
}

export async function openExistingFolder(path: string): Promise<FileSource> {
  const stats = await stat(path).catch(() => undefined)
  if (!stats?.isDirectory()) throw new FileError(path, 'There is no such folder. Check its name.')
  return openFolder(resolve(path))
}
