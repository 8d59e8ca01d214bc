import type { ConstraintValue } from '../../../../shared/pose/constraint-values.ts'
import type { Constraint } from '../../../../shared/rig/constraint.ts'
import { lengthStep } from './drag-steps.ts'

export interface ConstraintField {
  readonly name: ConstraintValue
  readonly label: string
  readonly hint?: string
  /** The change for a pixel of dragging. */
  readonly step: number
  readonly min?: number
  readonly max?: number
  /** The words beside its check box, for a value that is on or off. */
  readonly switch?: string
}

function share(name: ConstraintValue, label: string, hint = 'From 0, no effect, to 1'): ConstraintField {
  return { name, label, hint, step: 0.01, min: 0, max: 1 }
}

/** A transform or a path may overdo or reverse its effect. */
function mix(name: ConstraintValue, label: string): ConstraintField {
  return { name, label, hint: '0 has no effect, and 1 the full effect', step: 0.01 }
}

/** The values of a constraint that can be keyed. */
export function fieldsOf(constraint: Constraint): ConstraintField[] {
  switch (constraint.kind) {
    case 'ik':
      return [
        share('mix', 'Mix'),
        { name: 'softness', label: 'Softness', hint: 'Slows the bones as they straighten', step: lengthStep(), min: 0 },
        { name: 'bendPositive', label: 'Bend', step: 1, switch: 'Anticlockwise' },
        { name: 'compress', label: 'Compress', step: 1, switch: 'Shrink to a near target' },
        { name: 'stretch', label: 'Stretch', step: 1, switch: 'Grow to a far target' },
      ]
    case 'transform':
      return [
        ...[mix('rotate', 'Rotate'), mix('x', 'Move X'), mix('y', 'Move Y')],
        ...[mix('scaleX', 'Scale X'), mix('scaleY', 'Scale Y'), mix('shearY', 'Shear Y')],
      ].filter(({ name }) => constraint.maps.some(({ to }) => to === name))
    case 'path': {
      const along = (name: ConstraintValue, label: string, isShare: boolean): ConstraintField => ({
        ...{ name, label, step: isShare ? 0.005 : lengthStep() },
        hint: isShare ? 'A share of the length of the path' : 'A distance along the path',
      })
      return [
        along('position', 'Position', constraint.positionMode === 'percent'),
        along('spacing', 'Spacing', constraint.spacingMode === 'percent' || constraint.spacingMode === 'proportional'),
        ...[mix('mixRotate', 'Rotate'), mix('mixX', 'Move X'), mix('mixY', 'Move Y')],
      ]
    }
    case 'physics':
      return [
        share('inertia', 'Inertia', 'How much of its movement the bone resists'),
        { name: 'strength', label: 'Strength', hint: 'How hard it is pulled back to its pose', step: 1, min: 0 },
        share('damping', 'Damping', 'The share of its speed that it keeps'),
        { name: 'mass', label: 'Mass', step: 0.02, min: 0.01 },
        { name: 'wind', label: 'Wind', step: 0.2 },
        { name: 'gravity', label: 'Gravity', step: 0.2 },
        share('mix', 'Mix'),
      ]
    case 'slider':
      return [
        ...(constraint.driver
          ? []
          : [{ name: 'time', label: 'Time', hint: 'Seconds into its animation', step: 0.01 } as const]),
        mix('mix', 'Mix'),
      ]
  }
}
