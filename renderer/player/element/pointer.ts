/** Where the pointer last was, in the viewport's pixels. */
export const pointer = { x: 0, y: 0 }

export type PointerEventType = 'down' | 'up' | 'enter' | 'leave' | 'move' | 'drag'

export interface PointerTarget {
  /** Whether it is being dragged or orbited. */
  readonly isGrabbed: boolean
  /** With `mayGrab` false, another rig has this press. */
  handle(event: PointerEvent, mayGrab: boolean): void
}

const EVENTS = ['pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'pointerout']
/** What the browser would do with a drag. */
const DEFAULTS = ['touchmove', 'selectstart', 'dragstart']

/** The page's only listeners. The overlay lets events through, so they are heard at the document. */
export class PointerRouter {
  private hears = false
  private blocks = false

  /** `targets` gives them from back to front. */
  constructor(private readonly targets: () => readonly PointerTarget[]) {}

  /** Blocking slows scrolling by touch, so it is on only while something can be grabbed. */
  listen(hears: boolean, blocks: boolean): void {
    if (hears !== this.hears) toggle(EVENTS, this.route as EventListener, (this.hears = hears))
    if (blocks !== this.blocks) toggle(DEFAULTS, this.block, (this.blocks = blocks))
  }

  private readonly route = (event: PointerEvent): void => {
    if (event.isTrusted && !event.isPrimary) return
    if (event.type === 'pointerout' && event.relatedTarget) return
    if (event.type !== 'pointercancel') Object.assign(pointer, { x: event.clientX, y: event.clientY })
    let mayGrab = true
    for (const target of this.targets().toReversed()) {
      try {
        target.handle(event, mayGrab)
      } catch (error) {
        reportError(error)
      }
      mayGrab &&= !target.isGrabbed
    }
  }

  private readonly block = (event: Event): void => {
    if (event.cancelable && this.targets().some(({ isGrabbed }) => isGrabbed)) event.preventDefault()
  }
}

function toggle(types: readonly string[], listener: EventListener, isOn: boolean): void {
  for (const type of types) {
    if (isOn) document.addEventListener(type, listener, { capture: true, passive: false })
    else document.removeEventListener(type, listener, { capture: true })
  }
}
