import { useNotices } from '../state/notices.ts'
import { followDrag } from './pointer-drag.ts'

const THRESHOLD_PIXELS = 5

export interface RowDrag {
  /** Called on every frame once the pointer has moved. It returns what letting go would do. */
  aim(pointer: PointerEvent): (() => void) | undefined
  /** Called instead when the pointer does not move. */
  click?(): void
  /** Called first, however the drag ends. */
  end(): void
}

/** Tells a click on a row of a list from a drag. */
export function followRowDrag(press: PointerEvent, drag: RowDrag): void {
  let pointer: PointerEvent | undefined
  let drop: (() => void) | undefined
  let request = 0
  const aim = (): void => {
    if (!pointer) return
    drop = drag.aim(pointer)
    cancelAnimationFrame(request)
    request = requestAnimationFrame(aim)
  }
  followDrag(press, {
    move(dx, dy, moved) {
      if (pointer || Math.hypot(dx, dy) > THRESHOLD_PIXELS) pointer = moved
      aim()
    },
    end(isCancelled) {
      cancelAnimationFrame(request)
      drag.end()
      if (isCancelled) return
      if (!pointer) drag.click?.()
      else if (drop) useNotices().attempt(drop)
    },
  })
}
