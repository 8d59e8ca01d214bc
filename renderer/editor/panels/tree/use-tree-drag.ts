import { shallowRef, type Ref, type ShallowRef } from 'vue'
import { followDrag } from '../../controls/pointer-drag.ts'
import { useNotices } from '../../state/notices.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { dropFor, type TreeDrop } from './tree-drops.ts'
import { ROW_PIXELS, type TreeRow } from './tree-rows.ts'

const THRESHOLD_PIXELS = 5
/** Near the top or the bottom, the list scrolls by itself. */
const EDGE_PIXELS = 18

export interface TreeDrag {
  /** The row under the pointer, and what letting go there would do. */
  readonly target: ShallowRef<{ index: number; drop: TreeDrop } | null>
  /** For a press on the list. `click` is called instead when the pointer does not move. */
  readonly press: (event: PointerEvent, click: (index: number) => void) => void
}

export function useTreeDrag(rows: Readonly<Ref<readonly TreeRow[]>>): TreeDrag {
  const selection = useSelection()
  const playback = usePlayback()
  const target: TreeDrag['target'] = shallowRef(null)

  function press(event: PointerEvent, click: (index: number) => void): void {
    const list = event.currentTarget as HTMLElement
    const rowAt = (clientY: number): number =>
      (clientY - list.getBoundingClientRect().top + list.scrollTop) / ROW_PIXELS
    const pressed = Math.floor(rowAt(event.clientY))
    const row = rows.value.at(pressed)
    const isOnRow =
      (event.target as Element).closest('[role=treeitem]') && !(event.target as Element).closest('button, input, .fold')
    if (!row || !isOnRow) return
    let pointer: PointerEvent | undefined
    let request = 0

    const aim = (): void => {
      if (!pointer || row.kind === 'heading') return
      const { top, bottom, left } = list.getBoundingClientRect()
      const { clientX, clientY } = pointer
      list.scrollTop += (Math.max(0, clientY - bottom + EDGE_PIXELS) - Math.max(0, top + EDGE_PIXELS - clientY)) / 3
      const along = rowAt(clientY)
      const over = clientX >= left && clientY >= top && clientY <= bottom ? rows.value.at(Math.floor(along)) : undefined
      const items = selection.ids.has(row.id) ? selection.items : [{ kind: row.kind, id: row.id }]
      const drop = over && dropFor(playback.posed(), items, over, along % 1 < 0.5 ? 'above' : 'below')
      target.value = drop ? { index: Math.floor(along), drop } : null
      cancelAnimationFrame(request)
      request = requestAnimationFrame(aim)
    }
    followDrag(event, {
      move(dx, dy, moved) {
        if (pointer || Math.hypot(dx, dy) > THRESHOLD_PIXELS) pointer = moved
        aim()
      },
      end(isCancelled) {
        cancelAnimationFrame(request)
        const drop = target.value?.drop
        target.value = null
        if (isCancelled) return
        if (!pointer) click(pressed)
        else if (drop)
          useNotices().attempt(() => useProject().edit(drop.label, (rig) => drop.edit(rig, playback.momentToEdit())))
      },
    })
  }

  return { target, press }
}
