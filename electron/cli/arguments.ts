import { InvalidArgumentError } from 'commander'
import { messageOf, UserError } from '../../shared/base/errors.ts'
import type { Named } from '../../shared/rig/id.ts'
import { byName } from '../../shared/rig/queries.ts'

export const BIND_METHODS = ['auto', 'zones', 'transfer'] as const

/** A fault in the call rather than in a file. */
export class UsageError extends UserError {
  override name = 'UsageError'
}

/** The item that an argument names. */
export function named<T extends Named>(items: readonly T[], name: string, noun: string): T {
  try {
    return byName(items, name, noun)
  } catch (error) {
    throw new UsageError(messageOf(error))
  }
}

// Parsers for Commander, which puts the flag and its value in front of their messages.

function numberWhere(isAllowed: (value: number) => boolean, advice: string): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text)
    if (Number.isFinite(value) && isAllowed(value)) return value
    throw new InvalidArgumentError(advice)
  }
}

export const parseScale = numberWhere((value) => value > 0, 'Give a number above 0.')
export const parseSeconds = numberWhere((value) => value >= 0, 'Give seconds as a number, 0 or more.')
export const parseDistance = numberWhere((value) => value >= 0, 'Give a distance in rig units, 0 or more.')
export const parseCount = numberWhere(
  (value) => Number.isSafeInteger(value) && value >= 1,
  'Give a whole number, 1 or more.',
)
export const parsePort = numberWhere(
  (value) => Number.isInteger(value) && value >= 0 && value <= 0xffff,
  'Give a whole number up to 65535, or 0 for any free port.',
)

export function parseTimes(text: string, earlier: readonly number[] = []): number[] {
  return [...earlier, ...text.split(',').map(parseSeconds)]
}

/** For a flag that may be given several times. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text]
}

export function parseEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding
  } catch {
    throw new InvalidArgumentError('Try shift_jis, utf-8, gbk or windows-1252.')
  }
}
