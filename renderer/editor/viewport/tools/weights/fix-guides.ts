import type { Display } from '../../../state/view.ts'
import type { Drag } from '../pointer.ts'

export const weightDisplay = (shading: Display['shading']): Display => ({
  shading,
  overlays: { bones: true, capsules: false, anchors: false, edges: true, grid: true },
})

/** White on a dark edge, so that it shows on any weight colour. */
export function strokeGuide(canvas: CanvasRenderingContext2D, path: string, isDashed: boolean = false): void {
  canvas.setLineDash(isDashed ? [4, 5] : [])
  for (const [strokeStyle, lineWidth] of [['#10121899', 3.5] as const, ['#fff', 1.5] as const]) {
    Object.assign(canvas, { strokeStyle, lineWidth }).stroke(new Path2D(path))
  }
  canvas.setLineDash([])
}

/** The drag, with `end` run after it, whether it is finished or cancelled. */
export function endingWith(drag: Drag, end: () => void): Drag {
  const closing = (how: 'finish' | 'cancel') => (): void => {
    drag[how]()
    end()
  }
  return { ...drag, finish: closing('finish'), cancel: closing('cancel') }
}
