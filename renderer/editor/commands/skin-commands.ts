import { Copy, FolderPlus, Plus, Shirt, Trash2 } from '@lucide/vue'
import { listNames, uniqueName } from '../../../shared/base/words.ts'
import { removeFromSkin, skinsHolding } from '../../../shared/edit/skins/skin-members.ts'
import { folderOf, leafOf, renameSkin } from '../../../shared/edit/skins/skin-names.ts'
import { addSkin, duplicateSkin, removeSkins, setSkinExported } from '../../../shared/edit/skins/skins.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import type { Skin } from '../../../shared/rig/slot.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { SKINNABLE, useSkins } from '../state/skins.ts'
import type { Command } from './command.ts'

const menu = ['Rig', 'Skins'] as const

/** The chosen skin, or those in the chosen folder. Never the default skin. */
function chosenSkins(): Skin[] {
  const { skin, folder } = useSkins()
  return useProject()
    .rig.skins.slice(1)
    .filter((other) => other === skin || (folder !== undefined && other.name.startsWith(folder)))
}

function needsSkins(): string | undefined {
  if (useSkins().skin === useProject().rig.skins[0]) return 'The default skin is always there. Click another skin.'
  return chosenSkins().length > 0 ? undefined : 'Click a skin in the Skins panel first.'
}

function needsOneSkin(): string | undefined {
  return useSkins().folder ? 'Click a skin, not a folder.' : needsSkins()
}

function create(label: string, { rig, id }: { rig: Rig; id: Id }): void {
  useProject().edit(label, () => rig)
  useSkins().wear(id)
  useSkins().startRenaming(id)
}

function skinsOfSelection(): Skin[] {
  const { rig } = useProject()
  const holders = useSelection().items.flatMap(({ id }) => skinsHolding(rig, id))
  return [...new Set(holders)].filter((skin) => skin !== rig.skins[0])
}

export const SKIN_COMMANDS: readonly Command[] = [
  {
    id: 'skin.addSelection',
    title: 'Add to Skin',
    description: 'Make the selected attachments, bones or constraints apply only while a skin is worn.',
    icon: Shirt,
    menu,
    contexts: SKINNABLE,
    disabledReason: () =>
      SKINNABLE.some((kind) => kind === useSelection().active?.kind)
        ? undefined
        : 'Select attachments, bones or constraints first.',
    run: () => (useSkins().isPickerOpen = true),
  },
  {
    id: 'skin.removeSelection',
    title: 'Remove from Skins',
    description: 'Take the selection out of its skins, so that it always applies.',
    menu,
    contexts: SKINNABLE,
    disabledReason: () => (skinsOfSelection().length > 0 ? undefined : 'Select something that is in a skin first.'),
    run() {
      const [skins, ids] = [skinsOfSelection(), [...useSelection().ids]]
      useProject().edit('Remove from Skins', (rig) =>
        skins.reduce((next, { id }) => removeFromSkin(next, id, ids), rig),
      )
    },
  },
  {
    id: 'skin.add',
    title: 'New Skin',
    description: 'Add an empty skin, and put it on.',
    icon: Plus,
    menu,
    run() {
      const { skin, folder } = useSkins()
      create('New Skin', addSkin(useProject().rig, `${folder ?? folderOf(skin?.name ?? '')}skin`))
    },
  },
  {
    id: 'skin.duplicate',
    title: 'Duplicate Skin',
    description: 'Copy the skin with its attachments, as the start of a variant.',
    icon: Copy,
    menu,
    disabledReason: () => (useSkins().skin ? undefined : needsOneSkin()),
    run() {
      const original = useSkins().skin?.id ?? ''
      const playback = usePlayback()
      playback.activeSkins = playback.activeSkins.filter((id) => id !== original)
      create('Duplicate Skin', duplicateSkin(useProject().rig, original))
    },
  },
  {
    id: 'skin.group',
    title: 'Put Skin in New Folder',
    description: 'Start a folder with this skin. Then drag others into it.',
    icon: FolderPlus,
    menu,
    disabledReason: needsOneSkin,
    run() {
      const [{ id, name }] = chosenSkins()
      const parent = folderOf(name)
      const taken = namesOf(useProject().rig.skins).map((other) => other.slice(parent.length).split('/')[0])
      const folder = `${parent}${uniqueName('folder', new Set(taken))}/`
      useProject().edit('New Skin Folder', (rig) => renameSkin(rig, id, folder + leafOf(name)))
      useSkins().startRenaming(folder)
    },
  },
  {
    id: 'skin.rename',
    title: 'Rename Skin',
    description: 'Type a new name for the skin or the folder. A slash in it makes a folder.',
    menu,
    label: () => (useSkins().folder ? 'Rename Folder' : 'Rename Skin'),
    disabledReason: needsSkins,
    run: () => useSkins().startRenaming(useSkins().folder ?? chosenSkins()[0].id),
  },
  {
    id: 'skin.export',
    title: 'Include Skin in Exports',
    description: 'A skin that is left out stays in the project.',
    menu,
    disabledReason: needsSkins,
    checked: () => chosenSkins().some(({ exported }) => exported),
    run() {
      const skins = chosenSkins()
      const isOn = !skins.some(({ exported }) => exported)
      useProject().edit('Change Export', (rig) => skins.reduce((next, { id }) => setSkinExported(next, id, isOn), rig))
    },
  },
  {
    id: 'skin.delete',
    title: 'Delete Skin',
    description: 'Remove the skin with its attachments, and the constraints that only it has. Its bones stay.',
    icon: Trash2,
    menu,
    label: () => (useSkins().folder ? 'Delete Folder and Its Skins' : 'Delete Skin'),
    disabledReason: needsSkins,
    run() {
      const skins = chosenSkins()
      const ids = skins.map(({ id }) => id)
      const { rig, alsoRemoved } = removeSkins(useProject().rig, ids)
      const names = listNames(namesOf(skins), 3)
      useProject().edit('Delete Skin', () => rig)
      useNotices().say(
        alsoRemoved.length > 0 ? `Deleted ${names}, together with ${alsoRemoved.join(', ')}.` : `Deleted ${names}.`,
      )
    },
  },
]
