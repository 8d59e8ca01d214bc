import { EditError } from '../../base/errors.ts'
import { CONSTRAINT_VALUES, constraintValueOffset, setupValuesOf } from '../../pose/constraint-values.ts'
import type { ConstraintValue } from '../../pose/constraint-values.ts'
import type { ConstraintProperty } from '../../rig/animation.ts'
import { TRANSFORM_CHANNELS_3D, type Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig, Space } from '../../rig/rig.ts'
import { poseAllBones } from '../bones/world-locals.ts'
import { keyValue } from '../key-values.ts'
import type { KeyTarget } from './targets.ts'
import { SETUP, type Moment } from '../moment.ts'
import { patched, replaced, requireNumbers } from '../replace.ts'

type ConstraintTarget = Extract<KeyTarget, { kind: 'constraint' }>

const PATH_MIXES: readonly ConstraintValue[] = ['mixRotate', 'mixX', 'mixY']

/** The timeline that holds a value. Some hold several. */
export function constraintTarget({ id, kind }: Constraint, name: ConstraintValue): ConstraintTarget {
  const property = kind === 'ik' || kind === 'transform' ? kind : PATH_MIXES.includes(name) ? 'pathMix' : name
  return { kind: 'constraint', constraint: id, property: property as ConstraintProperty }
}

/** A timeline's values, channel by channel. */
export function constraintChannels(property: ConstraintProperty, space: Space = '2d'): readonly ConstraintValue[] {
  if (property === 'transform' && space === '3d') return TRANSFORM_CHANNELS_3D
  if (property === 'ik' || property === 'transform') return CONSTRAINT_VALUES[property]
  return property === 'pathMix' ? PATH_MIXES : property === 'reset' ? [] : [property]
}

export function setupValueOf(constraint: Constraint, name: ConstraintValue): number {
  return setupValuesOf(constraint)[constraintValueOffset(constraint.kind, name)]
}

/** Changes the setup value or, in an animation, keys it. A switch is 0 or 1. */
export function setConstraintValue(
  rig: Rig,
  id: Id,
  name: ConstraintValue,
  value: number,
  moment: Moment = SETUP,
): Rig {
  const constraint = byId(rig.constraints, id)
  if (constraintValueOffset(constraint.kind, name) < 0) {
    throw new EditError(`The constraint "${constraint.name}" has no value named "${name}".`)
  }
  requireNumbers([value], `the ${name} of "${constraint.name}"`)
  if (name === 'mass' && value <= 0) throw new EditError('Enter a mass above 0.')
  if (moment.animation === null) {
    if (setupValueOf(constraint, name) === value) return rig
    return patched(rig, { constraints: replaced(rig.constraints, withSetupValue(constraint, name, value)) })
  }
  const target = constraintTarget(constraint, name)
  const channels = constraintChannels(target.property, rig.space)
  // The keys of a constraint that its skin switches off are not played, and must not be lost.
  const constraints = replaced(rig.constraints, patched(constraint, { needsSkin: false }))
  const poser = poseAllBones(patched(rig, { constraints }), moment)
  const values = channels.map((other) => (other === name ? value : poser.constraintValue(id, other)))
  const setup = channels.map((other) => setupValueOf(constraint, other))
  return keyValue(rig, moment, target, values, setup)
}

function withSetupValue(constraint: Constraint, name: ConstraintValue, value: number): Constraint {
  if (constraint.kind === 'transform') return { ...constraint, mixes: { ...constraint.mixes, [name]: value } }
  if (constraint.kind === 'physics') return { ...constraint, settings: { ...constraint.settings, [name]: value } }
  const isSwitch = name === 'bendPositive' || name === 'compress' || name === 'stretch'
  return { ...constraint, [name]: isSwitch ? value !== 0 : value }
}
