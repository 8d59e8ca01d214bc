import { EditError } from '../../../../shared/base/errors.ts'
import { parseNumber } from '../../i18n/typing.ts'

/** `what` completes "Enter …", such as "a speed". */
export function typedNumber(typed: string, what: string, least: number, most: number): number {
  const value = parseNumber(typed)
  if (!(value >= least && value <= most))
    throw new EditError(`Enter ${what} from ${least} to ${most.toLocaleString('en-US')}.`)
  return value
}
