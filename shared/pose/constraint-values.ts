import {
  PHYSICS_SETTINGS,
  TRANSFORM_CHANNELS_3D,
  TRANSFORM_PROPERTIES,
  TRANSFORM_PROPERTIES_3D,
  type Constraint,
} from '../rig/constraint.ts'
import type { Space } from '../rig/rig.ts'

// The values of a constraint that can be keyed, as a run of numbers in a flat array.

export const CONSTRAINT_SIZE = 8

/** In the order in which they are stored. A transform's are its mixes, and a switch is 0 or 1. */
export const CONSTRAINT_VALUES = {
  ik: ['mix', 'softness', 'bendPositive', 'compress', 'stretch'],
  transform: TRANSFORM_PROPERTIES,
  path: ['mixRotate', 'mixX', 'mixY', 'position', 'spacing'],
  physics: PHYSICS_SETTINGS,
  slider: ['mix', 'time'],
} as const

export type ConstraintValue = (typeof CONSTRAINT_VALUES)[Constraint['kind']][number] | 'z' | 'scaleZ'

/** The values that have an effect in a rig of this space, in the order in which to show them. */
export function constraintValuesOf(kind: Constraint['kind'], space: Space): readonly ConstraintValue[] {
  return kind === 'transform' && space === '3d' ? TRANSFORM_PROPERTIES_3D : CONSTRAINT_VALUES[kind]
}

/** −1 when that kind of constraint has no such value. */
export function constraintValueOffset(kind: Constraint['kind'], name: string): number {
  const names: readonly string[] = kind === 'transform' ? TRANSFORM_CHANNELS_3D : CONSTRAINT_VALUES[kind]
  return names.indexOf(name)
}

export function setupValuesOf(constraint: Constraint): number[] {
  switch (constraint.kind) {
    case 'ik':
      return CONSTRAINT_VALUES.ik.map((name) => Number(constraint[name]))
    case 'transform':
      return TRANSFORM_CHANNELS_3D.map((name) => constraint.mixes[name] ?? 0)
    case 'path':
      return CONSTRAINT_VALUES.path.map((name) => constraint[name])
    case 'physics':
      return CONSTRAINT_VALUES.physics.map((name) => constraint.settings[name])
    case 'slider':
      return CONSTRAINT_VALUES.slider.map((name) => constraint[name])
  }
}
