import { constraintTarget } from '../../../../shared/edit/animation/constraint-values.ts'
import { isTrigger, ownerOf } from '../../../../shared/edit/animation/targets.ts'
import type { TimelineTarget } from '../../../../shared/edit/animation/targets.ts'
import { CONSTRAINT_VALUES } from '../../../../shared/pose/constraint-values.ts'
import type { Animation } from '../../../../shared/rig/animation.ts'
import { byId, placementsOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import type { Item } from '../../state/selection.ts'

/** What keying a whole item keys: the values that it has animated, or else its main ones. Bones are keyed apart. */
export function targetsOfItem(rig: Rig, animation: Animation, { kind, id }: Item): TimelineTarget[] {
  if (kind === 'event') return [{ kind, event: id }]
  if (kind !== 'slot' && kind !== 'attachment' && kind !== 'constraint') return []
  const slot = kind === 'attachment' ? placementsOf(rig).get(id)?.slot.id : id
  const attachment = kind === 'attachment' ? byId(rig.attachments, id) : undefined
  const morphs = attachment?.kind === 'mesh' ? attachment.morphs.map((morph) => morph.id) : []
  const owners = new Set([id, slot, ...morphs])
  const animated = animation.timelines.filter((timeline) => owners.has(ownerOf(timeline) ?? '') && !isTrigger(timeline))
  if (animated.length > 0) return animated
  if (kind !== 'constraint') return slot ? [{ kind: 'attachment', slot }] : []
  const constraint = byId(rig.constraints, id)
  return CONSTRAINT_VALUES[constraint.kind].map((name) => constraintTarget(constraint, name))
}
