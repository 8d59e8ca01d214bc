import { readFile, stat } from 'node:fs/promises'
import { FileError } from '../../shared/base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../shared/base/limits.ts'
import { IS_FOLDER, readFailure } from './disk-errors.ts'

/** Rejects with a `FileError` unless `path` is an ordinary file within the size limit. */
export async function checkReadable(path: string): Promise<void> {
  const stats = await stat(path).catch((error: unknown) => {
    throw readFailure(path, error)
  })
  if (stats.isDirectory()) throw new FileError(path, IS_FOLDER)
  // A pipe or a device has no size to check, and may never end.
  if (!stats.isFile()) throw new FileError(path, 'It is not an ordinary file. Copy its contents into one.')
  if (stats.size > LIMITS.fileBytes) throw new FileError(path, OVER_LIMIT.fileBytes)
}

/** The bytes fill a buffer of their own, so they can be transferred or sent to another process as they are. */
export async function readBytes(path: string): Promise<Uint8Array> {
  await checkReadable(path)
  const bytes = await readFile(path).catch((error: unknown) => {
    throw readFailure(path, error)
  })
  // Not a Buffer, whose `slice` shares memory where readers expect a copy.
  return bytes.length === bytes.buffer.byteLength ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes)
}
