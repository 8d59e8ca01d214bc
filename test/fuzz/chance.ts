import type { Dice } from '../support/spine-random.ts'

export const below = (dice: Dice, limit: number) => Math.min(limit - 1, Math.floor(dice.between(0, limit)))

/** Where ranges of whole numbers and of floats end. */
export const EDGES = [
  ...[0, 1, -1, 2, 3, 4, 7, 0.5, -0.5, 127, 128, 255, 256, 1000, 16_385, 65_535, 65_536, 1e6, 4_999_999, 1e9],
  ...[2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32 - 1, 2 ** 32, 2 ** 53, 1e17, 1e30, -1e30, 3e38, 1e300, 1e-9, 1e-44],
]

export const ODD_NAMES = [
  '',
  ' ',
  '__proto__',
  'constructor',
  'toString',
  '0',
  '../x',
  'a\\b',
  '%',
  '\ud800',
  '\0',
  '表',
]

/**
 * A mutation that grows a file adds about this many bytes, which is enough to show work that grows with the square of
 * the size. It is rare, since such files take the longest.
 */
export const GROWTH = { bytes: 400_000, share: 0.02 }
