import { dirname, resolve } from 'node:path'
import type { InputFile } from '../../shared/formats/files.ts'
import { openFolder } from './folder-source.ts'
import { readBytes } from './read-bytes.ts'

/** Reads a file named on the command line or passed to the library. Errors name it as the user wrote it. */
export async function readInputFile(path: string): Promise<InputFile> {
  return { name: path, bytes: await readBytes(path), neighbours: openFolder(dirname(resolve(path))) }
}
