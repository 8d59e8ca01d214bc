/** A failure whose message is a sentence for the user. Anything else that is thrown is a bug of ours. */
export class UserError extends Error {
  override name = 'UserError'
}

/** A file that cannot be read or written. The message names the file, the place in it and what to do. */
export class FileError extends UserError {
  override name = 'FileError'

  constructor(
    readonly file: string,
    readonly problem: string,
    /** Such as "line 12". */
    readonly place?: string,
  ) {
    super(`${file}${place === undefined ? '' : `, ${place}`}: ${problem}`)
  }
}

/** An edit or a request that the rig does not allow. */
export class EditError extends UserError {
  override name = 'EditError'
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
