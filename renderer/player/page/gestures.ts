import type { View } from './view.ts'

const ZOOM_PER_PIXEL = 0.0015
/** Trackpads report a pinch as a small wheel movement with Ctrl. */
const PINCH_BOOST = 6
const PIXELS_PER_LINE = 16

/** One pointer drags, and two pinch and pan. */
export function listenForGestures(stage: HTMLElement, view: View, changed: () => void): void {
  const pointers = new Map<number, PointerEvent>()
  stage.addEventListener('pointerdown', (event) => {
    stage.setPointerCapture(event.pointerId)
    pointers.set(event.pointerId, event)
  })
  stage.addEventListener('lostpointercapture', ({ pointerId }) => pointers.delete(pointerId))
  stage.addEventListener('pointermove', (event) => {
    const before = pointers.get(event.pointerId)
    if (!before) return
    pointers.set(event.pointerId, event)
    const other = [...pointers.values()].find((one) => one !== event)
    const [x, y] = [event.clientX - before.clientX, event.clientY - before.clientY]
    if (other) {
      const spanTo = (one: PointerEvent): number =>
        Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY) || 1
      view.drag(x / 2, y / 2, true)
      view.magnify(
        spanTo(event) / spanTo(before),
        (event.clientX + other.clientX) / 2,
        (event.clientY + other.clientY) / 2,
      )
    } else view.drag(x, y, event.shiftKey || event.buttons > 1)
    changed()
  })
  stage.addEventListener('contextmenu', (event) => event.preventDefault())
  stage.addEventListener(
    'wheel',
    (event) => {
      // In a frame, the wheel scrolls the page round it until the viewer has clicked here.
      if (window.parent !== window && !document.hasFocus() && !event.ctrlKey) return
      event.preventDefault()
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : PIXELS_PER_LINE)
      const isPinch = event.ctrlKey && Math.abs(pixels) < 50
      view.magnify(Math.exp(-pixels * ZOOM_PER_PIXEL * (isPinch ? PINCH_BOOST : 1)), event.clientX, event.clientY)
      changed()
    },
    { passive: false },
  )
}
