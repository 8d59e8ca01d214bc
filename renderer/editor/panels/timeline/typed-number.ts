import { EditError } from '../../../../shared/base/errors.ts'

/** `what` completes "Enter …", such as "a speed". */
export function typedNumber(typed: string, what: string, least: number, most: number): number {
  const value = typed.trim() === '' ? NaN : Number(typed.normalize('NFKC').replace(',', '.'))
  if (!(value >= least && value <= most))
    throw new EditError(`Enter ${what} from ${least} to ${most.toLocaleString('en-US')}.`)
  return value
}
