import { clamp } from '../../../shared/math/scalar.ts'

/** Eases from 0 at `from` to 1 at `to`. Either may be the larger. */
export function ease(from: number, to: number, value: number): number {
  const share = clamp((value - from) / (to - from), 0, 1)
  return share * share * (3 - 2 * share)
}

/** Eases through [input, output] keys, which are sorted by input, and holds beyond them. */
export function easeThrough(keys: readonly (readonly [number, number])[], value: number): number {
  return keys
    .slice(1)
    .reduce(
      (sum, [at, output], before) => sum + (output - keys[before][1]) * ease(keys[before][0], at, value),
      keys[0][1],
    )
}

/** A cosine with a period of 1 that peaks at `peak`. */
export function swing(phase: number, peak: number = 0): number {
  return Math.cos(2 * Math.PI * (phase - peak))
}

/** A zigzag between 0 and 1 with a period of 1. */
export function zigzag(phase: number): number {
  return 2 * Math.abs(phase - Math.round(phase))
}
