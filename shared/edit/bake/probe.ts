import { wrapDegrees } from '../../pose/flat/angles.ts'
import type { Poser } from '../../pose/poser.ts'

/** A few numbers of a pose, which become one timeline. */
export interface Probe {
  readonly size: number
  /** An `angle` is degrees, a `turn` is a quaternion, and a `step` never lies between two values. */
  readonly blend: 'straight' | 'angle' | 'turn' | 'step'
  /** How far each number may stray, in its own units. */
  readonly tolerance: number
  read(out: Float64Array, at: number, time: number): void
}

/** The posers that probes read. They all show the same moment. */
export interface Stage {
  readonly posers: readonly Poser[]
  /** Runs after each solve, before the probes read. */
  settle(): void
}

/** Rewrites the probe's numbers in `row` as the equal angle or quaternion that lies nearest to those in `like`. */
export function bringNear({ blend }: Probe, at: number, row: Float64Array, like: Float64Array): void {
  if (blend === 'angle') row[at] = like[at] + wrapDegrees(row[at] - like[at])
  if (blend !== 'turn') return
  let agreement = 0
  for (let part = at; part < at + 4; part++) agreement += row[part] * like[part]
  if (agreement < 0) for (let part = at; part < at + 4; part++) row[part] = -row[part]
}

/** The largest distance of the probe's numbers in `row` from what keys at `from` and `to` give at `share` of the way. */
export function strayOf(
  { size, blend }: Probe,
  at: number,
  row: Float64Array,
  from: Float64Array,
  to: Float64Array,
  share: number,
): number {
  let fromShare = 1 - share
  let toShare = share
  if (blend === 'turn') {
    let cosine = 0
    for (let part = at; part < at + 4; part++) cosine += from[part] * to[part]
    const angle = Math.acos(Math.min(1, Math.abs(cosine)))
    if (angle > 1e-4) {
      fromShare = Math.sin(fromShare * angle) / Math.sin(angle)
      toShare = Math.sin(toShare * angle) / Math.sin(angle)
    }
    if (cosine < 0) toShare = -toShare
  }
  let most = 0
  for (let part = at; part < at + size; part++) {
    most = Math.max(most, Math.abs(row[part] - from[part] * fromShare - to[part] * toShare))
  }
  return most
}
