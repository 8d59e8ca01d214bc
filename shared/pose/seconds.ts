import { EditError } from '../base/errors.ts'

export function checkSeconds(seconds: number): void {
  if (!Number.isFinite(seconds)) throw new EditError('Give the time as a number of seconds.')
}
