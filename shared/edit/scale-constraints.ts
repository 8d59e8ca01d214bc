import type { ConstraintTimeline } from '../rig/animation.ts'
import { TRANSFORM_CHANNELS_3D, type Constraint, type TransformConstraint } from '../rig/constraint.ts'

const isLength = (property: string): boolean => property === 'x' || property === 'y' || property === 'z'

/** The constraint that does the same in a rig whose lengths are `factor` times as large. */
export function scaleConstraint(constraint: Constraint, factor: number): Constraint {
  switch (constraint.kind) {
    case 'ik':
      return { ...constraint, softness: constraint.softness * factor }
    case 'transform':
      return scaleTransform(constraint, factor)
    case 'path': {
      const unit = (property: 'position' | 'spacing'): number =>
        lengthChannelOf(constraint, property) === undefined ? 1 : factor
      return {
        ...constraint,
        position: constraint.position * unit('position'),
        spacing: constraint.spacing * unit('spacing'),
      }
    }
    case 'physics': {
      // Wind and gravity are measured against the rig's reference scale, which changes too.
      const { limit, radius } = constraint
      return { ...constraint, limit: limit * factor, ...(radius !== undefined && { radius: radius * factor }) }
    }
    case 'slider': {
      const { driver } = constraint
      if (!driver || !isLength(driver.property)) return constraint
      return { ...constraint, driver: { ...driver, from: driver.from * factor, scale: driver.scale / factor } }
    }
  }
}

/** Which channel of a constraint's keys holds a length, if any. */
export function lengthChannelOf(constraint: Constraint, property: ConstraintTimeline['property']): number | undefined {
  if (constraint.kind === 'ik') return 1
  if (constraint.kind !== 'path') return undefined
  if (property === 'position') return constraint.positionMode === 'fixed' ? 0 : undefined
  return property === 'spacing' && ['length', 'fixed'].includes(constraint.spacingMode) ? 0 : undefined
}

function scaleTransform(constraint: TransformConstraint, factor: number): TransformConstraint {
  const unit = (property: string): number => (isLength(property) ? factor : 1)
  const offsets = { ...constraint.offsets }
  for (const name of TRANSFORM_CHANNELS_3D) if (offsets[name] !== undefined) offsets[name] *= unit(name)
  const maps = constraint.maps.map((map) => ({
    ...map,
    fromOffset: map.fromOffset * unit(map.from),
    toOffset: map.toOffset * unit(map.to),
    max: map.max * unit(map.to),
    scale: map.scale * (unit(map.to) / unit(map.from)),
  }))
  return { ...constraint, offsets, maps }
}
