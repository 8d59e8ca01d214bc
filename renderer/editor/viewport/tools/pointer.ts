import { pixelDistance, type Pixel } from '../lens.ts'

const DRAG_THRESHOLD_PIXELS = 3

export interface Press {
  readonly pixel: Pixel
  readonly button: 'left' | 'middle' | 'right'
  /** Ctrl, or Command on macOS. */
  readonly mod: boolean
  readonly shift: boolean
  readonly alt: boolean
  /** The id of the gizmo's handle that was pressed. */
  readonly handle: string | undefined
  /** From 0 to 1, for a pen only. */
  readonly pressure?: number
}

export interface Drag {
  move(pixel: Pixel, mod: boolean, pressure?: number): void
  finish(): void
  cancel(): void
}

/** Escape, lost pointer capture and window blur all arrive as 'cancel'. */
export type PointerInput =
  | { readonly type: 'down'; readonly press: Press }
  | { readonly type: 'move'; readonly pixel: Pixel; readonly mod: boolean; readonly pressure?: number }
  | { readonly type: 'up' | 'cancel' }

export type PointerState =
  | { readonly kind: 'idle' }
  | { readonly kind: 'pressed'; readonly press: Press }
  | { readonly kind: 'dragging'; readonly drag: Drag }

export interface PointerActions {
  /** A drag that starts without waiting for the pointer to move. */
  press?(press: Press): Drag | undefined
  click(press: Press): void
  beginDrag(press: Press): Drag
}

export const IDLE: PointerState = { kind: 'idle' }

/** Tells clicks from drags, and ends each drag exactly once. */
export function stepPointer(state: PointerState, input: PointerInput, actions: PointerActions): PointerState {
  switch (state.kind) {
    case 'idle': {
      if (input.type !== 'down') return state
      const drag = actions.press?.(input.press)
      return drag ? { kind: 'dragging', drag } : { kind: 'pressed', press: input.press }
    }
    case 'pressed':
      if (input.type === 'up') actions.click(state.press)
      if (input.type !== 'move') return IDLE
      if (pixelDistance(state.press.pixel, input.pixel) < DRAG_THRESHOLD_PIXELS) return state
      return stepPointer({ kind: 'dragging', drag: actions.beginDrag(state.press) }, input, actions)
    case 'dragging':
      if (input.type === 'move') {
        state.drag.move(input.pixel, input.mod, input.pressure)
        return state
      }
      if (input.type === 'up') state.drag.finish()
      else state.drag.cancel()
      return IDLE
  }
}
