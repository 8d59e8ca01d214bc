import { folderOf, leafOf } from '../../../../shared/edit/skins/skin-names.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import type { Skin } from '../../../../shared/rig/slot.ts'
import { foldForSearch } from '../../i18n/typing.ts'
import { nameOfItem, type Item } from '../../state/selection.ts'

interface RowBase {
  readonly key: string
  readonly name: string
  readonly depth: number
  /** Undefined for a row without children. */
  readonly isOpen?: boolean
}

export type SkinListRow =
  | (RowBase & { readonly kind: 'folder' })
  | (RowBase & { readonly kind: 'skin'; readonly skin: Skin; readonly size: number })
  | (RowBase & { readonly kind: 'member'; readonly skin: Skin; readonly item: Item })

function membersOf({ entries, bones, constraints }: Skin): Item[] {
  return [
    ...constraints.map((id): Item => ({ kind: 'constraint', id })),
    ...entries.map(({ attachment }): Item => ({ kind: 'attachment', id: attachment })),
    ...bones.map((id): Item => ({ kind: 'bone', id })),
  ]
}

/** The rows in view. A folder stands where its first skin does, and a search opens every folder. */
export function skinRowsOf(rig: Rig, opened: ReadonlyMap<string, boolean>, search: string): SkinListRow[] {
  const wanted = foldForSearch(search.trim())

  function skinRows(skin: Skin, depth: number): SkinListRow[] {
    const members = membersOf(skin)
    const isOpen = members.length > 0 ? (opened.get(skin.id) ?? false) : undefined
    return [
      { kind: 'skin', key: skin.id, name: leafOf(skin.name), depth, isOpen, skin, size: members.length },
      ...(isOpen ? members : []).map((item): SkinListRow => {
        const name = nameOfItem(rig, item) ?? ''
        return { kind: 'member', key: `${skin.id} ${item.id}`, name, depth: depth + 1, skin, item }
      }),
    ]
  }

  function folderRows(folder: string, skins: readonly Skin[], depth: number): SkinListRow[] {
    const seen = new Set<string>()
    return skins.flatMap((skin): SkinListRow[] => {
      if (folderOf(skin.name) === folder) return skinRows(skin, depth)
      const key = skin.name.slice(0, skin.name.indexOf('/', folder.length) + 1)
      if (seen.has(key)) return []
      seen.add(key)
      const isOpen = wanted !== '' || (opened.get(key) ?? true)
      const inside = isOpen ? skins.filter(({ name }) => name.startsWith(key)) : []
      return [{ kind: 'folder', key, name: leafOf(key), depth, isOpen }, ...folderRows(key, inside, depth + 1)]
    })
  }

  const matches = rig.skins.filter(({ name }) => foldForSearch(name).includes(wanted))
  return folderRows('', matches, 0)
}
