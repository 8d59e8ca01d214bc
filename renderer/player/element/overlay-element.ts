import { BaseElement, parentOf, shadowWith } from './dom.ts'
import { Painter } from './painter.ts'
import { pointer } from './pointer.ts'
import { Surface } from './surface.ts'

const CSS = `
:host { position: absolute !important; left: 0; top: 0; width: 0; height: 0; margin: 0 !important; padding: 0 !important;
  border: 0 !important; max-width: none !important; overflow: clip; overflow-anchor: none; pointer-events: none;
  transition: none !important }
canvas { display: block; width: 100%; height: 100% }
::slotted(*) { pointer-events: auto; width: max-content }`

/** By id, with '' for the default one. */
const overlays = new Map<string, SinewOverlay>()

/** `<sinew-overlay>`: the transparent canvas that rigs are drawn on, over its parent. */
export class SinewOverlay extends BaseElement {
  static readonly observedAttributes = ['overlay-id']
  readonly canvas = document.createElement('canvas')
  /** @internal */
  readonly surface: Surface = new Surface(this)
  /** @internal The rigs that were last drawn here, whether or not they are still in the page. */
  readonly rigs = new Set<{ dispose(): void }>()
  private madePainter: Painter | undefined
  private isAutomatic = false
  private isDisposed = false
  private readonly observer = new MutationObserver(() => this.keepLast())

  constructor() {
    super()
    shadowWith(this, CSS).append(this.canvas, document.createElement('slot'))
  }

  /** @internal One is added to the body if the page has placed none with this id. */
  static withId(id: string = ''): SinewOverlay {
    const known = overlays.get(id)
    if (known?.isConnected) return known
    const overlay = known?.isAutomatic ? known : new SinewOverlay()
    overlay.isAutomatic = true
    if (id) overlay.overlayId = id
    return (document.querySelector('body') ?? document.documentElement).appendChild(overlay)
  }

  get overlayId(): string {
    return this.getAttribute('overlay-id') ?? ''
  }

  set overlayId(id: string) {
    this.setAttribute('overlay-id', id)
  }

  /** In CSS pixels from the canvas's top left. */
  get pointerCanvasX(): number {
    return ((pointer.x - this.surface.left) * this.surface.ratio) / this.surface.density
  }

  get pointerCanvasY(): number {
    return ((pointer.y - this.surface.top) * this.surface.ratio) / this.surface.density
  }

  /** In device pixels from the canvas's centre, with Y up. */
  get pointerWorldX(): number {
    return this.surface.worldX(pointer.x)
  }

  get pointerWorldY(): number {
    return this.surface.worldY(pointer.y)
  }

  /** @internal Throws without WebGL. */
  openPainter(): Painter {
    return (this.madePainter ??= new Painter(this.canvas, this.surface))
  }

  /** @internal */
  endFrame(): void {
    this.madePainter?.endFrame()
  }

  /** Disposes of all its rigs, gives up its WebGL context and leaves the page. */
  dispose(): void {
    for (const rig of this.rigs) rig.dispose()
    this.retire()
  }

  connectedCallback(): void {
    if (this.isDisposed) return
    const other = overlays.get(this.overlayId)
    if (other !== this && other?.isAutomatic) {
      this.append(...other.children)
      other.retire()
    }
    overlays.set(this.overlayId, this)
    if (this.parentNode) this.observer.observe(this.parentNode, { childList: true })
    // The container must carry the overlay as it scrolls, and clip it.
    const parent = parentOf(this)
    if (parent && !parent.matches('body, html') && getComputedStyle(parent).position === 'static') {
      parent.style.position = 'relative'
    }
    queueMicrotask(() => this.keepLast())
  }

  disconnectedCallback(): void {
    this.observer.disconnect()
  }

  attributeChangedCallback(): void {
    this.unregister()
    if (this.isConnected) this.connectedCallback()
  }

  private keepLast(): void {
    let next = this.nextElementSibling
    while (next?.localName === this.localName) next = next.nextElementSibling
    if (next) this.parentNode?.append(this)
  }

  private retire(): void {
    this.isDisposed = true
    this.unregister()
    this.madePainter?.dispose()
    this.madePainter = undefined
    this.remove()
  }

  private unregister(): void {
    for (const [id, overlay] of overlays) if (overlay === this) overlays.delete(id)
  }
}
