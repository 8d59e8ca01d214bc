import { reparentBones } from '../../../../shared/edit/bones/reparent-bones.ts'
import type { Moment } from '../../../../shared/edit/moment.ts'
import { moveInDrawOrder } from '../../../../shared/edit/parts/draw-order.ts'
import { skinOf } from '../../../../shared/edit/parts/placeholders.ts'
import { moveAttachmentToSlot, setSlotBone } from '../../../../shared/edit/parts/rehang.ts'
import { reorderConstraints } from '../../../../shared/edit/reorder-constraints.ts'
import type { Poser } from '../../../../shared/pose/poser.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId, placementsOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { verbatim } from '../../i18n/language.ts'
import { useBoneTools } from '../../state/bone-tools.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import type { Item } from '../../state/selection.ts'
import { useSkins } from '../../state/skins.ts'
import type { TreeRow } from './tree-rows.ts'

/** What letting go over a row would do. */
export interface TreeDrop {
  readonly hint: string
  readonly place: 'on' | 'above' | 'below'
  readonly run: () => void
}

/** `label` names the undo step. */
function editing(label: string, edit: (rig: Rig, moment: Moment) => Rig): () => void {
  return () => useProject().edit(label, (rig) => edit(rig, usePlayback().momentToEdit()))
}

/** The skin is the dragged attachment's own, or else the one that is worn last. */
function standInDrop(rig: Rig, item: Item, row: TreeRow): TreeDrop | undefined {
  const taken = [rig.skins[0].id, skinOf(rig, row.id).id]
  const id = [...usePlayback().activeSkins, skinOf(rig, item.id).id].findLast((skin) => !taken.includes(skin))
  if (!id) return undefined
  const hint = `Show it in place of ${row.name} in the skin ${byId(rig.skins, id).name}`
  return { hint, place: 'on', run: () => void useSkins().put([item], id, { replaces: row.id }) }
}

/** `items` are all of one kind. Undefined when they cannot go there. */
export function dropFor(
  poser: Poser,
  items: readonly Item[],
  row: TreeRow,
  half: 'above' | 'below',
): TreeDrop | undefined {
  const { rig: shown } = poser
  const { kind } = items[0]
  const ids = items.map(({ id }) => id)
  if (ids.includes(row.id)) return undefined
  const following = (order: readonly Id[]): Id | null =>
    order.slice(order.indexOf(row.id) + 1).find((id) => !ids.includes(id)) ?? null

  if (kind === 'bone' && (row.kind === 'bone' || row.id === 'Bones')) {
    const parent = row.kind === 'bone' ? row.id : null
    const hint = parent ? `Make it a child of ${row.name}` : 'Make it a root'
    return {
      hint,
      place: 'on',
      run: editing('Reparent', (rig, moment) => reparentBones(rig, ids, parent, moment, { ...useBoneTools().options })),
    }
  }
  if ((kind === 'slot' || kind === 'attachment') && row.kind === 'bone') {
    const slots = new Set(kind === 'slot' ? ids : ids.flatMap((id) => placementsOf(shown).get(id)?.slot.id ?? []))
    const edit = (rig: Rig, moment: Moment): Rig =>
      [...slots].reduce((next, slot) => setSlotBone(next, slot, row.id, moment), rig)
    return { hint: `Hang it on ${verbatim(row.name)}`, place: 'on', run: editing('Hang on Bone', edit) }
  }
  if (kind === 'attachment' && row.kind === 'slot') {
    const edit = (rig: Rig, moment: Moment): Rig =>
      ids.reduce((next, id) => moveAttachmentToSlot(next, id, row.id, moment), rig)
    return { hint: `Put it in the slot ${verbatim(row.name)}`, place: 'on', run: editing('Move to Slot', edit) }
  }
  if (kind === 'attachment' && row.kind === 'attachment' && ids.length === 1) return standInDrop(shown, items[0], row)
  if (kind === 'slot' && row.kind === 'slot' && shown.space === '2d') {
    // The tree lists slots from front to back.
    const before = half === 'above' ? following(poser.drawOrder()) : row.id
    const hint = `Draw it ${half === 'above' ? 'in front of' : 'behind'} ${row.name}`
    return {
      hint,
      place: half,
      run: editing('Change Draw Order', (rig, moment) => moveInDrawOrder(rig, ids, before, moment)),
    }
  }
  if (kind === 'constraint' && row.kind === 'constraint') {
    const before = half === 'above' ? row.id : following(shown.constraints.map(({ id }) => id))
    const hint = `Run it ${half === 'above' ? 'before' : 'after'} ${row.name}`
    return {
      hint,
      place: half,
      run: () => useProject().edit('Reorder Constraints', (rig) => reorderConstraints(rig, ids, before)),
    }
  }
  return undefined
}
