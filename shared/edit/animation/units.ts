import type { ConstraintValue } from '../../pose/constraint-values.ts'
import type { Constraint } from '../../rig/constraint.ts'

/** How a stored value is shown: as zero + factor × value. */
export interface Unit {
  readonly zero: number
  readonly factor: number
}

export const AS_STORED: Unit = { zero: 0, factor: 1 }
export const PERCENT: Unit = { zero: 0, factor: 100 }
/** The rig stores the share of its speed that a bone keeps. Drag is the share that it loses. */
const DRAG: Unit = { zero: 100, factor: -100 }

const PLAIN: readonly ConstraintValue[] = [
  ...(['softness', 'bendPositive', 'compress', 'stretch'] as const),
  ...(['strength', 'mass', 'wind', 'gravity', 'time'] as const),
]

/** Mixes and other shares run from 0 to 100. The keys for all physics have no constraint. */
export function unitOf(constraint: Constraint | undefined, name: ConstraintValue): Unit {
  if (constraint?.kind === 'path' && (name === 'position' || name === 'spacing')) {
    const mode = name === 'position' ? constraint.positionMode : constraint.spacingMode
    return mode === 'percent' || mode === 'proportional' ? PERCENT : AS_STORED
  }
  return name === 'damping' ? DRAG : PLAIN.includes(name) ? AS_STORED : PERCENT
}

export function shownIn({ zero, factor }: Unit, stored: number): number {
  return zero + factor * stored
}

export function storedFrom({ zero, factor }: Unit, shown: number): number {
  return (shown - zero) / factor + 0
}
