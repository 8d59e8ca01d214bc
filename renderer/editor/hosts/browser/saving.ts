import { FileError, messageOf } from '../../../../shared/base/errors.ts'

/** Nothing tells a page when a download has finished with its address. */
const DOWNLOAD_LIFETIME_MS = 60_000

const PROBLEMS: Readonly<Partial<Record<string, string>>> = {
  NotAllowedError: 'The browser was not allowed to change it. Allow that when it asks, or use Save As.',
  SecurityError: 'The browser did not ask whether Sinew may change it. Save again, or use Save As.',
  TypeMismatchError: 'A folder is in the place of a file, or a file in that of a folder. Choose another name.',
  QuotaExceededError: 'The disk is full. Free some space, or choose another disk.',
}

/** The browser writes to a copy, which takes the file's place only when the stream closes. */
export async function writeToHandle(handle: FileSystemFileHandle, bytes: Uint8Array): Promise<void> {
  let stream: FileSystemWritableFileStream | undefined
  try {
    stream = await handle.createWritable()
    await stream.write(blobOf(bytes))
    await stream.close()
  } catch (error) {
    await stream?.abort().catch(() => undefined)
    throw writeFailure(handle.name, error)
  }
}

export function writeFailure(name: string, error: unknown): FileError {
  const problem = error instanceof DOMException ? PROBLEMS[error.name] : undefined
  return new FileError(name, problem ?? `It could not be written (${messageOf(error)}). Try another place.`)
}

export function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(blobOf(bytes))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS)
}

export function blobOf(bytes: Uint8Array): Blob {
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' })
}
