import { folderOf, leafOf, moveSkins, renameSkinFolder } from '../../../../shared/edit/skins/skin-names.ts'
import { findById } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { useProject } from '../../state/project.ts'
import type { Item } from '../../state/selection.ts'
import { useSkins, type SkinDrop } from '../../state/skins.ts'
import type { SkinListRow } from './skin-rows.ts'

/** Near the top or the bottom, the list scrolls by itself. */
const EDGE_PIXELS = 18

/** A row of the Skins panel. The key is "" below the last row. */
export interface SkinSpot {
  readonly key: string
  readonly half: 'above' | 'below'
}

/** Call it on every frame of a drag. It scrolls the list too. */
export function skinSpotAt({ clientX, clientY }: PointerEvent): SkinSpot | undefined {
  const element = document.elementFromPoint(clientX, clientY)
  const list = element?.closest('[data-skin-list]')
  if (!element || !list) return undefined
  const { top, bottom } = list.getBoundingClientRect()
  list.scrollTop += (Math.max(0, clientY - bottom + EDGE_PIXELS) - Math.max(0, top + EDGE_PIXELS - clientY)) / 3
  const row = element.closest<HTMLElement>('[data-skin-key]')
  const { y = 0, height = 0 } = row?.getBoundingClientRect() ?? {}
  return { key: row?.dataset.skinKey ?? '', half: clientY < y + height / 2 ? 'above' : 'below' }
}

/** For attachments, slots, bones or constraints, all of one kind. */
export function itemDropAt({ key }: SkinSpot, items: readonly Item[], wantsCopy: boolean): SkinDrop | undefined {
  const { rig } = useProject()
  const skins = useSkins()
  const isArt = items[0].kind === 'attachment' || items[0].kind === 'slot'
  const copies = wantsCopy && isArt
  if (key === '') {
    const run = (): void => skins.startRenaming(skins.put(items, { name: 'skin' }, { copies }))
    return { key, hint: 'Put it in a new skin', place: 'on', run }
  }
  const skin = findById(rig.skins, key)
  if (!skin || (skin === rig.skins[0] && !isArt)) return undefined
  const moving = isArt ? `Move it to ${skin.name}. Hold Alt to copy` : `Add it to ${skin.name}`
  const hint = copies ? `Give ${skin.name} a copy` : moving
  return { key, hint, place: 'on', run: () => void skins.put(items, key, { copies }) }
}

/** For a row of the Skins panel itself. */
export function rowDropAt(spot: SkinSpot, row: SkinListRow, wantsCopy: boolean): SkinDrop | undefined {
  if (row.kind === 'member') return spot.key === row.skin.id ? undefined : itemDropAt(spot, [row.item], wantsCopy)
  const { rig: shown } = useProject()
  const { key, half } = spot
  const beside = findById(shown.skins, key)
  const folder = beside ? folderOf(beside.name) : key
  const isFolder = row.kind === 'folder'
  if (key === row.key || row.key === shown.skins[0].id || (isFolder && folder.startsWith(row.key))) return undefined

  const moved = shown.skins.slice(1).filter(({ id, name }) => (isFolder ? name.startsWith(row.key) : id === row.key))
  const last = beside ?? shown.skins.findLast(({ name }) => name.startsWith(folder)) ?? shown.skins[0]
  const following = shown.skins.slice(shown.skins.indexOf(last) + 1).find((skin) => !moved.includes(skin))
  const before = (beside && half === 'above' ? beside : following)?.id ?? null
  const edit = (rig: Rig): Rig => {
    if (!isFolder) return moveSkins(rig, [row.key], folder, before)
    const renamed = renameSkinFolder(rig, row.key, folder + leafOf(row.key))
    const own = renamed.skins.filter((_, at) => moved.includes(shown.skins[at]))
    return own.reduce((next, { id, name }) => moveSkins(next, [id], folderOf(name), before), renamed)
  }
  const inFolder = folder === '' ? 'List it last, in no folder' : `Put it in the folder ${leafOf(folder)}`
  const next = half === 'above' ? `List it above ${beside?.name}` : `List it below ${beside?.name}`
  return {
    key,
    hint: beside ? next : inFolder,
    place: beside ? half : 'on',
    run: () => useProject().edit(isFolder ? 'Move Skin Folder' : 'Move Skin', edit),
  }
}
