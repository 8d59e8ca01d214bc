import { constraintValuesOf, type ConstraintValue } from '../../pose/constraint-values.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig, Space } from '../../rig/rig.ts'
import { setConstraintValue } from '../animation/constraint-values.ts'
import { SETUP, type Moment } from '../moment.ts'
import { isMixUsed } from './influence.ts'

/** The values that say how much effect a constraint has. A 2D transform has one for each property that it drives. */
export function mixesOf(constraint: Constraint, space: Space): readonly ConstraintValue[] {
  const values = constraintValuesOf(constraint.kind, space)
  if (constraint.kind !== 'transform') return values.filter((name) => name.startsWith('mix'))
  return space === '3d' ? values : values.filter((name) => constraint.maps.some(({ to }) => to === name))
}

/** Sets or keys every mix of these constraints, whatever their kinds. */
export function setMixes(rig: Rig, ids: readonly Id[], mix: number, moment: Moment = SETUP): Rig {
  return setEach(rig, ids, mix, moment, (constraint) => mixesOf(constraint, rig.space))
}

/** As `setMixes`, but a transform that uses only some of its mixes, as a hand that only turns does, keeps to those. */
export function setUsedMixes(rig: Rig, ids: readonly Id[], mix: number, moment: Moment = SETUP): Rig {
  return setEach(rig, ids, mix, moment, (constraint) => {
    const all = mixesOf(constraint, rig.space)
    const used = constraint.kind === 'transform' ? all.filter((name) => isMixUsed(rig, constraint, name)) : all
    return used.length > 0 ? used : all
  })
}

function setEach(
  rig: Rig,
  ids: readonly Id[],
  mix: number,
  moment: Moment,
  namesOf: (constraint: Constraint) => readonly ConstraintValue[],
): Rig {
  let next = rig
  for (const id of ids) {
    for (const name of namesOf(byId(rig.constraints, id))) next = setConstraintValue(next, id, name, mix, moment)
  }
  return next
}
