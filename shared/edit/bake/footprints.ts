import { constraintValuesOf, type ConstraintValue } from '../../pose/constraint-values.ts'
import type { Animation } from '../../rig/animation.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { setupValueOf } from '../animation/constraint-values.ts'
import { ownerOf } from '../animation/targets.ts'

// What constraints read and change, and so which of them can be baked apart.

/** Bones and, for a slider, whatever else its animation keys. */
export function changedBy(rig: Rig, constraint: Constraint): Id[] {
  if ('bones' in constraint) return [...constraint.bones]
  if ('bone' in constraint) return [constraint.bone]
  return byId(rig.animations, constraint.animation).timelines.map((timeline) => ownerOf(timeline) ?? timeline.kind)
}

function readBy(rig: Rig, constraint: Constraint): Id[] {
  if (constraint.kind === 'slider') return constraint.driver ? [constraint.driver.bone] : []
  if (constraint.kind === 'ik') return [constraint.target, constraint.pole ?? constraint.target]
  if (constraint.kind === 'transform') return [constraint.source]
  if (constraint.kind === 'physics') {
    return constraint.collide ? [...(constraint.colliders ?? rig.bones.map(({ id }) => id))] : []
  }
  const paths = rig.attachments.filter(({ id }) => placementsOf(rig).get(id)?.slot.id === constraint.slot)
  const carriers = paths.flatMap((path) => ('binding' in path ? (path.binding?.bones ?? []) : []))
  const { id, bone } = byId(rig.slots, constraint.slot)
  return [id, ...(bone === null ? [] : [bone]), ...paths.map((path) => path.id), ...carriers.map((bound) => bound.bone)]
}

/** The values of a constraint that switch it off when they are all 0. */
export function mixesOf({ space }: Rig, { kind }: Constraint): readonly ConstraintValue[] {
  const names = constraintValuesOf(kind, space)
  return kind === 'transform' ? names : names.filter((name) => name.startsWith('mix'))
}

/**
 * The other constraints that keys in place of `baked` may disturb, and those that they disturb in turn. Keys come before
 * every constraint, so an earlier constraint would see, or undo, what a baked one did after it.
 */
export function entangledWith(rig: Rig, baked: ReadonlySet<Id>, animations: readonly Animation[]): Constraint[] {
  const moved = new Set<Id>()
  const changed = new Set(rig.constraints.flatMap((other) => (baked.has(other.id) ? changedBy(rig, other) : [])))
  const found = rig.constraints.toReversed().filter((constraint) => {
    const changes = changedBy(rig, constraint)
    if (!baked.has(constraint.id)) {
      const isDisturbed = [constraint.id, ...changes, ...readBy(rig, constraint)].some((id) => moved.has(id))
      // A slider's keys are measured from the setup pose, which baking changes, and may set a baked mix.
      const overlaps = constraint.kind === 'slider' && changes.some((id) => changed.has(id) || baked.has(id))
      if (!(isDisturbed || overlaps) || isIdle(rig, constraint, animations)) return false
    }
    for (const id of changes) moved.add(id)
    for (const { id, parent } of rig.bones) if (parent !== null && moved.has(parent)) moved.add(id)
    return !baked.has(constraint.id)
  })
  return found.reverse()
}

function isIdle(rig: Rig, constraint: Constraint, animations: readonly Animation[]): boolean {
  const slid = rig.constraints.flatMap((other) =>
    other.kind === 'slider' ? byId(rig.animations, other.animation) : [],
  )
  const isKeyed = [...animations, ...slid].some(({ timelines }) =>
    timelines.some((line) => line.kind === 'constraint' && (line.constraint ?? constraint.id) === constraint.id),
  )
  return !isKeyed && mixesOf(rig, constraint).every((name) => setupValueOf(constraint, name) === 0)
}
