import { FileError, messageOf } from '../../shared/base/errors.ts'

type Problems = Readonly<Partial<Record<string, string>>>

const MISSING = 'There is no such file. Check its name and folder.'
const MAY_NOT_READ = 'You do not have permission to read it. Change its permissions, or work on a copy.'
const MAY_NOT_WRITE = 'You do not have permission to write there. Choose another place, or change its permissions.'
const DISK_FULL = 'The disk is full. Free some space, or choose another disk.'
const FILE_IN_PATH = 'Part of its path is a file, not a folder. Choose another place.'

export const IS_FOLDER = 'It is a folder, not a file. Name a file instead.'

const EITHER_WAY: Problems = {
  EISDIR: IS_FOLDER,
  EBUSY: 'Another program is using it. Close it there and try again.',
  ELOOP: 'It is a link that leads back to itself. Name the file itself.',
  ENAMETOOLONG: 'Its name is too long. Use a shorter one.',
}

const READING: Problems = {
  ...EITHER_WAY,
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EACCES: MAY_NOT_READ,
  EPERM: MAY_NOT_READ,
}

const WRITING: Problems = {
  ...EITHER_WAY,
  EACCES: MAY_NOT_WRITE,
  EPERM: MAY_NOT_WRITE,
  EROFS: 'The disk is read-only. Choose another place.',
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  ENOTDIR: FILE_IN_PATH,
  EEXIST: FILE_IN_PATH,
}

/** Such as "ENOENT"; empty for an error that did not come from the system. */
export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : ''
}

export function readFailure(path: string, error: unknown): FileError {
  if (error instanceof FileError) return error
  return new FileError(path, READING[errorCode(error)] ?? `It could not be read (${messageOf(error)}). Try again.`)
}

export function writeFailure(path: string, error: unknown): FileError {
  if (error instanceof FileError) return error
  const problem = WRITING[errorCode(error)] ?? `It could not be written (${messageOf(error)}). Try another place.`
  return new FileError(path, problem)
}
