import { shallowRef, type Ref, type ShallowRef } from 'vue'
import { followRowDrag } from '../../controls/row-drag.ts'
import { useOutline } from '../../state/outline.ts'
import { usePlayback } from '../../state/playback.ts'
import { useSelection, type Item } from '../../state/selection.ts'
import { SKINNABLE, useSkins } from '../../state/skins.ts'
import { itemDropAt, skinSpotAt } from '../skins/skin-drops.ts'
import { dropFor, type TreeDrop } from './tree-drops.ts'
import { ROW_PIXELS, type TreeRow } from './tree-rows.ts'

/** Near the top or the bottom, the list scrolls by itself. */
const EDGE_PIXELS = 18
/** How long the pointer rests on a tab before it opens. Passing over it does nothing. */
const TAB_MILLISECONDS = 200

export interface TreeDrag {
  /** The row under the pointer, and what letting go there would do. */
  readonly target: ShallowRef<{ index: number; drop: TreeDrop } | null>
  /** For a press on the list. `click` is called instead when the pointer does not move. */
  readonly press: (event: PointerEvent, click: (index: number) => void) => void
}

export function useTreeDrag(rows: Readonly<Ref<readonly TreeRow[]>>): TreeDrag {
  const selection = useSelection()
  const playback = usePlayback()
  const skins = useSkins()
  const outline = useOutline()
  const target: TreeDrag['target'] = shallowRef(null)
  let lastOffTabs = 0

  function aimAtSkins(pointer: PointerEvent, items: readonly Item[]): (() => void) | undefined {
    const tab = document.elementFromPoint(pointer.clientX, pointer.clientY)?.closest<HTMLElement>('[data-outline-tab]')
    if (!tab) lastOffTabs = performance.now()
    else if (performance.now() - lastOffTabs > TAB_MILLISECONDS)
      outline.tab = tab.dataset.outlineTab === 'Skins' ? 'Skins' : 'Tree'
    const spot = skinSpotAt(pointer)
    skins.dragging = { drop: spot && itemDropAt(spot, items, pointer.altKey), isFromTree: true }
    if (tab?.dataset.outlineTab !== 'Skins') return skins.dragging.drop?.run
    return () => {
      selection.select(items)
      skins.isPickerOpen = true
    }
  }

  function press(event: PointerEvent, click: (index: number) => void): void {
    const list = event.currentTarget as HTMLElement
    const rowAt = (clientY: number): number =>
      (clientY - list.getBoundingClientRect().top + list.scrollTop) / ROW_PIXELS
    const pressed = Math.floor(rowAt(event.clientY))
    const row = rows.value.at(pressed)
    const isOnRow =
      (event.target as Element).closest('[role=treeitem]') && !(event.target as Element).closest('button, input, .fold')
    if (!row || !isOnRow) return
    lastOffTabs = performance.now()

    const aimAtRows = ({ clientX, clientY }: PointerEvent, items: readonly Item[]): (() => void) | undefined => {
      const { top, bottom, left } = list.getBoundingClientRect()
      list.scrollTop += (Math.max(0, clientY - bottom + EDGE_PIXELS) - Math.max(0, top + EDGE_PIXELS - clientY)) / 3
      const along = rowAt(clientY)
      const over = clientX >= left && clientY >= top && clientY <= bottom ? rows.value.at(Math.floor(along)) : undefined
      const drop = over && dropFor(playback.posed(), items, over, along % 1 < 0.5 ? 'above' : 'below')
      target.value = drop ? { index: Math.floor(along), drop } : null
      return drop?.run
    }
    followRowDrag(event, {
      aim(pointer) {
        if (row.kind === 'heading') return undefined
        const items = selection.ids.has(row.id) ? selection.items : [{ kind: row.kind, id: row.id }]
        target.value = null
        const toSkin = SKINNABLE.includes(row.kind) ? aimAtSkins(pointer, items) : undefined
        return toSkin ?? (outline.tab === 'Tree' ? aimAtRows(pointer, items) : undefined)
      },
      click: () => click(pressed),
      end: () => (target.value = skins.dragging = null),
    })
  }

  return { target, press }
}
