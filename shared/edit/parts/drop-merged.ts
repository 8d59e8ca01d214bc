import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sweep } from '../remove/sweep.ts'
import { vacateSlot } from './placeholders.ts'
import { placementOf } from './spaces.ts'
import { mapTimelines } from '../replace.ts'

/** Takes out a mesh whose morphs, anchors and materials live on in another, and its slot unless that has another use. */
export function dropMerged(rig: Rig, id: Id): Rig {
  const slot = placementOf(rig, id).slot.id
  const vacated = mapTimelines(vacateSlot(rig, id), (line) =>
    'attachment' in line && line.attachment === id ? [] : line,
  )
  const next = { ...vacated, attachments: rig.attachments.filter((other) => other.id !== id) }
  const isNeeded =
    byId(next.slots, slot).placeholders.length > 0 ||
    next.attachments.some((other) => other.kind === 'clipping' && other.endSlot === slot) ||
    next.constraints.some((constraint) => constraint.kind === 'path' && constraint.slot === slot)
  return isNeeded ? next : sweep(next, new Set([slot]))
}
