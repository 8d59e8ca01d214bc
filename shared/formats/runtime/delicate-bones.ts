import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'

/**
 * The bones whose errors a constraint may magnify, as IK does near full reach: those that one reads or moves, and all
 * above them.
 */
export function delicateBones(rig: Rig): Set<Id> {
  const delicate = new Set(rig.constraints.flatMap((constraint) => bonesReadBy(rig, constraint)))
  for (const { id, parent } of rig.bones.toReversed()) if (parent !== null && delicate.has(id)) delicate.add(parent)
  return delicate
}

function bonesReadBy(rig: Rig, constraint: Constraint): readonly Id[] {
  switch (constraint.kind) {
    case 'ik':
      return [...constraint.bones, constraint.target, constraint.pole ?? constraint.target]
    case 'transform':
      return [...constraint.bones, constraint.source]
    case 'physics':
      return constraint.collide ? rig.bones.map(({ id }) => id) : [constraint.bone]
    case 'slider':
      return constraint.driver ? [constraint.driver.bone] : []
    case 'path':
      return rig.attachments.flatMap((path) => {
        const slot = placementsOf(rig).get(path.id)?.slot
        if (path.kind !== 'path' || slot?.id !== constraint.slot) return []
        return [
          ...constraint.bones,
          ...(path.binding?.bones ?? []).map(({ bone }) => bone),
          ...(slot.bone ? [slot.bone] : []),
        ]
      })
  }
}
