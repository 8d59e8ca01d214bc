import { Copy, Eye, EyeOff, Focus, Lock, Trash2 } from '@lucide/vue'
import { count, listNames } from '../../../shared/base/words.ts'
import { duplicateBones } from '../../../shared/edit/bones/duplicate-bones.ts'
import { duplicateConstraints } from '../../../shared/edit/constraints/change.ts'
import { deleteVertices } from '../../../shared/edit/mesh/edit-vertices.ts'
import { duplicateParts } from '../../../shared/edit/parts/duplicate-parts.ts'
import { removeItems } from '../../../shared/edit/remove/remove.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { nameOfItem, useSelection, type ItemKind } from '../state/selection.ts'
import { useView } from '../state/view.ts'
import { useVisibility } from '../state/visibility.ts'
import type { Command } from './command.ts'

const IN_VIEWPORT: readonly ItemKind[] = ['bone', 'slot', 'attachment', 'anchor']
const HIDEABLE: readonly ItemKind[] = [...IN_VIEWPORT, 'constraint']
const COPYABLE: readonly ItemKind[] = ['bone', 'slot', 'attachment', 'constraint']

function selectedIds(): string[] {
  return useSelection().items.map(({ id }) => id)
}

function needsOneOf(kinds: readonly ItemKind[]): string | undefined {
  const { active } = useSelection()
  return active && kinds.includes(active.kind)
    ? undefined
    : 'Select a bone, a slot, an attachment or a constraint first.'
}

function deletesVertices(): boolean {
  return useView().tool === 'mesh' && useSelection().vertices.size > 0
}

function deleteSelection(): void {
  const project = useProject()
  const selection = useSelection()
  if (deletesVertices()) {
    const chosen = [...selection.vertices]
    project.edit('Delete Vertices', (rig) =>
      chosen.reduce((next, [mesh, vertices]) => deleteVertices(next, mesh, [...vertices]), rig),
    )
    selection.selectVertices(new Map())
    return
  }
  const names = selection.items.map((item) => nameOfItem(project.rig, item) ?? '')
  const what = names.length > 3 ? count(names.length, selection.items[0].kind) : listNames(names)
  const { rig, alsoRemoved } = removeItems(project.rig, selectedIds(), usePlayback().activeSkins)
  project.edit('Delete', () => rig)
  useNotices().say(`Deleted ${what}${alsoRemoved.length > 0 ? `, together with ${alsoRemoved.join(', ')}` : ''}.`)
}

export const ITEM_COMMANDS: readonly Command[] = [
  {
    id: 'edit.duplicate',
    title: 'Duplicate',
    description: 'Copy the selected bones, slots, attachments or constraints.',
    icon: Copy,
    shortcuts: ['Mod+D'],
    menu: ['Edit'],
    contexts: COPYABLE,
    disabledReason: () => needsOneOf(COPYABLE),
    run() {
      const { kind } = useSelection().items[0]
      const duplicate = kind === 'bone' ? duplicateBones : kind === 'constraint' ? duplicateConstraints : duplicateParts
      const { rig, ids } = duplicate(useProject().rig, selectedIds())
      useProject().edit('Duplicate', () => rig)
      useSelection().select(ids.map((id) => ({ kind, id })))
    },
  },
  {
    id: 'edit.delete',
    title: 'Delete',
    description: "Remove what is selected. A bone's children, slots and weights go to its parent.",
    icon: Trash2,
    shortcuts: ['Delete', 'Backspace'],
    menu: ['Edit'],
    contexts: [...IN_VIEWPORT, 'constraint', 'event', 'material'],
    disabledReason() {
      if (deletesVertices()) return undefined
      if (selectedIds().some((id) => useVisibility().locked.has(id))) return 'The selection is locked. Unlock it first.'
      return useSelection().active ? undefined : 'Select something first.'
    },
    run: deleteSelection,
  },
  {
    id: 'view.hide',
    title: 'Hide or Show',
    description: 'Take the selection out of the viewport while you work. Exports still have it.',
    icon: EyeOff,
    shortcuts: ['H'],
    menu: ['Edit', 'Visibility'],
    contexts: HIDEABLE,
    disabledReason: () => needsOneOf(HIDEABLE),
    run: () => useVisibility().toggleHidden(selectedIds()),
  },
  {
    id: 'view.isolate',
    title: 'Isolate',
    description: 'Hide all others of the same kind, or bring them back.',
    icon: Focus,
    shortcuts: ['Shift+H'],
    menu: ['Edit', 'Visibility'],
    contexts: HIDEABLE,
    checked: () => useVisibility().isolated.length > 0,
    disabledReason: () => (useVisibility().isolated.length > 0 ? undefined : needsOneOf(HIDEABLE)),
    run: () => (useVisibility().isolated = useVisibility().isolated.length > 0 ? [] : useSelection().items),
  },
  {
    id: 'view.showAll',
    title: 'Show All',
    description: 'Bring back all that was hidden.',
    icon: Eye,
    shortcuts: ['Alt+H'],
    menu: ['Edit', 'Visibility'],
    disabledReason: () => (useVisibility().hidden.size === 0 ? 'Nothing is hidden.' : undefined),
    run: () => useVisibility().showAll(),
  },
  {
    id: 'view.lock',
    title: 'Lock or Unlock',
    description: 'Keep the pointer from selecting or moving the selection in the viewport.',
    icon: Lock,
    shortcuts: ['Mod+L'],
    menu: ['Edit', 'Visibility'],
    contexts: HIDEABLE,
    disabledReason: () => needsOneOf(HIDEABLE),
    run: () => useVisibility().toggleLocked(selectedIds()),
  },
]
