export interface DragListeners {
  /** With the pixels from where the drag began. */
  move(dx: number, dy: number, event: PointerEvent): void
  /** Escape, lost pointer capture and window blur cancel. */
  end?(isCancelled: boolean): void
}

/** Follows the pointer from this press until it is released. */
export function followDrag(press: PointerEvent, listeners: DragListeners): void {
  if (press.button !== 0) return
  const element = press.currentTarget as HTMLElement
  const stop = new AbortController()
  const options = { signal: stop.signal, capture: true }
  const end = (isCancelled: boolean): void => {
    stop.abort()
    listeners.end?.(isCancelled)
  }
  const move = (event: PointerEvent): void =>
    listeners.move(event.clientX - press.clientX, event.clientY - press.clientY, event)
  const escape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return
    event.preventDefault()
    end(true)
  }
  element.setPointerCapture(press.pointerId)
  window.addEventListener('pointermove', move, options)
  window.addEventListener('pointerup', () => end(false), options)
  window.addEventListener('lostpointercapture', () => end(true), options)
  window.addEventListener('keydown', escape, options)
  window.addEventListener('blur', () => end(true), { signal: stop.signal })
}
