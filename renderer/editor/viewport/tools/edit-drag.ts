import { useNotices } from '../../state/notices.ts'
import { useProject } from '../../state/project.ts'
import { useView } from '../../state/view.ts'
import type { EditDrag } from './handle.ts'
import type { Drag } from './pointer.ts'

/** Runs the drag as one undo step, with its amount in the status bar. */
export function editRig(drag: EditDrag): Drag {
  const view = useView()
  const gesture = useProject().beginGesture(drag.label)
  const end = (how: 'commit' | 'rollBack'): void => {
    gesture[how]()
    view.hint = ''
  }
  return {
    move: (pixel, snaps) =>
      useNotices().attempt(() => {
        const { edit, readout } = drag.to(pixel, snaps)
        view.hint = `${drag.label}: ${readout}`
        gesture.preview(edit)
      }),
    finish: () => end('commit'),
    cancel: () => end('rollBack'),
  }
}
