import type { Timeline } from '../../rig/animation.ts'
import type { Attachment } from '../../rig/attachment.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id, Named } from '../../rig/id.ts'
import { indexOfId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { patched } from '../replace.ts'

const OWNERS = ['bone', 'slot', 'attachment', 'morph', 'constraint'] as const

/** Takes out everything with one of these ids, and every mention of them. Whatever had no mention stays shared. */
export function sweep(rig: Rig, gone: ReadonlySet<Id>): Rig {
  const kept = <T extends Named>(items: readonly T[]): T[] => items.filter(({ id }) => !gone.has(id))
  const keptIds = (ids: readonly Id[]): Id[] => ids.filter((id) => !gone.has(id))
  const orNull = (id: Id | null): Id | null => (id !== null && gone.has(id) ? null : id)

  function sweepAttachment(attachment: Attachment): Attachment {
    if (attachment.kind === 'mesh') {
      return patched(attachment, {
        parts: attachment.parts.map((part) => patched(part, { material: orNull(part.material) })),
      })
    }
    if (attachment.kind !== 'clipping' || attachment.endSlot === null) return attachment
    // The clipping then ends one slot sooner, instead of running on over everything in front.
    const upToEnd = rig.slots.slice(0, indexOfId(rig.slots, attachment.endSlot) + 1)
    return patched(attachment, { endSlot: kept(upToEnd).at(-1)?.id ?? null })
  }

  function sweepConstraint(constraint: Constraint): Constraint {
    if (constraint.kind === 'ik') {
      const { pole, ...poleless } = constraint
      return pole !== undefined && gone.has(pole) ? poleless : constraint
    }
    if (constraint.kind === 'physics' && constraint.colliders)
      return patched(constraint, { colliders: keptIds(constraint.colliders) })
    return 'bones' in constraint ? patched(constraint, { bones: keptIds(constraint.bones) }) : constraint
  }

  function sweepTimeline(timeline: Timeline): Timeline[] {
    const fields: Partial<Record<(typeof OWNERS)[number], Id | null>> & Pick<Timeline, 'kind'> = timeline
    if (OWNERS.some((owner) => gone.has(fields[owner] ?? ''))) return []
    if (timeline.kind === 'attachment') return [patched(timeline, { placeholders: timeline.placeholders.map(orNull) })]
    if (timeline.kind === 'drawOrder') {
      if (!(timeline.folder ?? rig.slots.map(({ id }) => id)).some((id) => gone.has(id))) return [timeline]
      const folder = timeline.folder && keptIds(timeline.folder)
      return folder?.length === 0
        ? []
        : [{ ...timeline, folder, orders: timeline.orders.map((order) => order && keptIds(order)) }]
    }
    if (timeline.kind !== 'event') return [timeline]
    const stays = (_: unknown, key: number): boolean => !gone.has(timeline.events[key].event)
    if (timeline.events.every(stays)) return [timeline]
    return timeline.events.some(stays)
      ? [{ ...timeline, times: timeline.times.filter(stays), events: timeline.events.filter(stays) }]
      : []
  }

  return patched(rig, {
    bones: kept(rig.bones),
    slots: kept(rig.slots).map((slot) =>
      patched(slot, { placeholders: kept(slot.placeholders), shown: orNull(slot.shown) }),
    ),
    attachments: kept(rig.attachments).map(sweepAttachment),
    skins: rig.skins.map((skin) =>
      patched(skin, {
        entries: skin.entries.filter(({ attachment }) => !gone.has(attachment)),
        bones: keptIds(skin.bones),
        constraints: keptIds(skin.constraints),
      }),
    ),
    constraints: kept(rig.constraints).map(sweepConstraint),
    materials: kept(rig.materials),
    images: kept(rig.images),
    events: kept(rig.events),
    animations: rig.animations.map((animation) =>
      patched(animation, { timelines: animation.timelines.flatMap(sweepTimeline) }),
    ),
  })
}
