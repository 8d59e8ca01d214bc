import { CONSTRAINT_VALUES } from '../../../shared/pose/constraint-values.ts'
import { TRANSFORM_CHANNELS_3D, type Constraint as RigConstraint } from '../../../shared/rig/constraint.ts'
import type { Posed } from './posed.ts'
import { defineNumbers } from './values.ts'

type Numbers<Name extends string> = Record<Name, number>

interface ValuesByKind {
  ik: Numbers<'mix' | 'softness' | 'bendDirection'> & Record<'bendPositive' | 'compress' | 'stretch', boolean>
  transform: Numbers<`mix${Capitalize<(typeof TRANSFORM_CHANNELS_3D)[number]>}`>
  path: Numbers<(typeof CONSTRAINT_VALUES.path)[number]>
  physics: Numbers<(typeof CONSTRAINT_VALUES.physics)[number]>
  slider: Numbers<'mix' | 'time'>
}

export type ConstraintKind = RigConstraint['kind']

/** A value that is set stays until an animation keys it. */
export type Constraint<Kind extends ConstraintKind = ConstraintKind> = ValuesByKind[Kind] & {
  /** As in the setup pose. */
  readonly data: Extract<RigConstraint, { kind: Kind }>
  /** False while it needs a skin that is not worn. */
  readonly active: boolean
}

const TRANSFORM_MIXES = TRANSFORM_CHANNELS_3D.map((name) => `mix${name[0].toUpperCase()}${name.slice(1)}`)

export function createConstraint(posed: Posed, index: number): Constraint {
  const data = posed.poser.rig.constraints[index]
  const constraint = {
    data,
    get active(): boolean {
      return posed.poser.isConstraintActive(data.id)
    },
  }
  defineNumbers(
    constraint,
    data.kind === 'transform' ? TRANSFORM_MIXES : CONSTRAINT_VALUES[data.kind],
    () => posed.poser.evaluator.animated.values,
    () => posed.poser.evaluator.layout.constraintAt(index),
    ['bendPositive', 'compress', 'stretch'],
  )
  if (data.kind === 'ik') {
    const ik = constraint as Constraint<'ik'>
    Object.defineProperty(ik, 'bendDirection', {
      get: () => (ik.bendPositive ? 1 : -1),
      set: (direction: number) => (ik.bendPositive = direction > 0),
    })
  }
  return constraint as Constraint
}
