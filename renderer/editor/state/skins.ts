import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { EditError } from '../../../shared/base/errors.ts'
import { count } from '../../../shared/base/words.ts'
import { copyToSkin, standIn } from '../../../shared/edit/skins/skin-art.ts'
import { addToSkin, attachmentsAmong, removeFromSkin } from '../../../shared/edit/skins/skin-members.ts'
import { folderOf } from '../../../shared/edit/skins/skin-names.ts'
import { addSkin } from '../../../shared/edit/skins/skins.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { byId, findById } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { useNotices } from './notices.ts'
import { useOutline } from './outline.ts'
import { usePlayback } from './playback.ts'
import { useProject } from './project.ts'
import { nameOfItem, useSelection, type Item, type ItemKind } from './selection.ts'

export const SKINNABLE: readonly ItemKind[] = ['attachment', 'slot', 'bone', 'constraint']

/** How attachments get into a skin. Bones and constraints are simply listed. */
export interface Joining {
  readonly copies?: boolean
  /** The attachment that the skin is to show the one item in place of. */
  readonly replaces?: Id
}

/** What letting go over a row of the Skins panel would do. */
export interface SkinDrop {
  readonly key: string
  readonly hint: string
  readonly place: 'on' | 'above' | 'below'
  readonly run: () => void
}

/** What the Skins panel has in hand. A folder's key is its path, which ends in a slash; a skin's is its id. */
export const useSkins = defineStore('skins', () => {
  const project = useProject()
  const playback = usePlayback()
  const isPickerOpen = ref(false)
  const chosen = ref<string | null>(null)
  const renaming = ref<string | null>(null)
  /** Folders start open and skins closed. */
  const opened = reactive(new Map<string, boolean>())
  /** Null unless a skin, a folder or something that a skin can hold is being dragged. */
  const dragging = shallowRef<{ drop: SkinDrop | undefined; isFromTree?: boolean } | null>(null)

  const skin = computed(() => findById(project.rig.skins, chosen.value))
  const folder = computed(() => {
    const path = chosen.value
    return path?.endsWith('/') && project.rig.skins.some(({ name }) => name.startsWith(path)) ? path : undefined
  })

  /** It then wins over the others. */
  function wear(id: Id): void {
    if (id !== project.rig.skins[0].id) playback.activeSkins = [...playback.activeSkins.filter((one) => one !== id), id]
  }

  function toggle(id: Id): void {
    if (playback.activeSkins.includes(id)) playback.activeSkins = playback.activeSkins.filter((other) => other !== id)
    else wear(id)
  }

  function moveWorn(id: Id, place: number): void {
    const others = playback.activeSkins.filter((other) => other !== id)
    playback.activeSkins = [...others.slice(0, place), id, ...others.slice(place)]
  }

  /** Brings a skin or a folder into view, ready for its name to be typed. */
  function startRenaming(key: string): void {
    const name = findById(project.rig.skins, key)?.name ?? key
    for (let path = folderOf(name); path !== ''; path = folderOf(path.slice(0, -1))) opened.set(path, true)
    useOutline().tab = 'Skins'
    chosen.value = renaming.value = key
  }

  /** One undo step. `target` is a skin's id, or the name for a new one. The skin is put on, so that nothing vanishes. */
  function put(items: readonly Item[], target: Id | { name: string }, { copies, replaces }: Joining = {}): Id {
    const { rig, id } =
      typeof target === 'string' ? { rig: project.rig, id: target } : addSkin(project.rig, target.name)
    const ids = items.map((item) => item.id)
    const art = attachmentsAmong(rig, ids)
    if (items[0].kind === 'slot' && art.length === 0)
      throw new EditError('The default skin has nothing in that slot. Open the slot, and choose an attachment.')
    const copy = copies && art.length > 0 ? copyToSkin(rig, id, art) : undefined
    const joined = (): Rig => (replaces ? standIn(rig, id, ids[0], replaces, playback.moment) : addToSkin(rig, id, ids))
    const next = copy?.rig ?? joined()
    const { name } = byId(next.skins, id)
    const what = items.length === 1 ? `"${nameOfItem(rig, items[0])}"` : count(items.length, items[0].kind)
    useNotices().say(next === project.rig ? `The skin "${name}" has that already.` : `Added ${what} to "${name}".`)
    project.edit('Add to Skin', () => next)
    if (copy) useSelection().select(copy.ids.map((made) => ({ kind: 'attachment', id: made })))
    if (art.length > 0 || !playback.activeSkins.includes(id)) wear(id)
    chosen.value = id
    opened.set(id, true)
    return id
  }

  function takeOut(skinId: Id, ids: readonly Id[]): void {
    project.edit('Remove from Skin', (rig) => removeFromSkin(rig, skinId, ids))
  }

  watch(
    () => project.generation,
    () => {
      isPickerOpen.value = false
      chosen.value = renaming.value = null
      opened.clear()
    },
    { flush: 'sync' },
  )

  return {
    ...{ isPickerOpen, chosen, renaming, opened, dragging, skin, folder },
    ...{ wear, toggle, moveWorn, startRenaming, put, takeOut },
  }
})
