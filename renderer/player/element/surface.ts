import { parentOf } from './dom.ts'

/**
 * Keeps an overlay over the visible part of its container. It lies in the scrolled content and is moved in each frame,
 * so that rigs stay with the page while the browser scrolls ahead of the script.
 *
 * The overlay's world is in device pixels from the canvas's centre, with Y up.
 */
export class Surface {
  /** In device pixels. */
  width = 0
  height = 0
  /** Device pixels in one of the overlay's own CSS pixels. */
  density = 1
  /** The top left corner in the viewport, and device pixels in one of the viewport's. */
  left = 0
  top = 0
  ratio = 1
  private shiftX = 0
  private shiftY = 0
  private size = ''

  constructor(private readonly host: HTMLElement) {}

  worldX(clientX: number): number {
    return (clientX - this.left) * this.ratio - this.width / 2
  }

  worldY(clientY: number): number {
    return this.height / 2 - (clientY - this.top) * this.ratio
  }

  clientX(worldX: number): number {
    return this.left + (worldX + this.width / 2) / this.ratio
  }

  clientY(worldY: number): number {
    return this.top + (this.height / 2 - worldY) / this.ratio
  }

  update(): void {
    const page = document.scrollingElement ?? document.documentElement
    const parent = parentOf(this.host)
    const container = parent === document.body || parent === document.documentElement ? null : parent
    this.letShrink(container ?? page)

    const box = container?.getBoundingClientRect()
    const isScaled = container && box && Math.abs(box.width - container.offsetWidth) > 1
    const scale = (isScaled && box.width / container.offsetWidth) || 1
    const inner = container ?? page
    const [left, width] = visibleSpan(box && box.left + inner.clientLeft * scale, inner.clientWidth * scale, page.clientWidth) // prettier-ignore
    const [top, height] = visibleSpan(box && box.top + inner.clientTop * scale, inner.clientHeight * scale, page.clientHeight) // prettier-ignore
    this.density = devicePixelRatio
    this.ratio = this.density / scale
    this.width = Math.floor(width * this.ratio)
    this.height = Math.floor(height * this.ratio)
    const size = [this.width / this.density, this.height / this.density]
    if (String(size) !== this.size) Object.assign(this.host.style, { width: `${size[0]}px`, height: `${size[1]}px` })
    this.size = String(size)

    const now = this.host.getBoundingClientRect()
    if (now.width > 0) this.shift(this.shiftX + (left - now.left) / scale, this.shiftY + (top - now.top) / scale)
    this.left = left
    this.top = top
  }

  /** Takes it out of the layout, while it has nothing to show. */
  collapse(): void {
    this.size = this.host.style.width = this.host.style.height = ''
    this.shift(0, 0)
  }

  /** At the end of a scroll, the overlay alone may be what keeps the content so long. */
  private letShrink(scroller: Element): void {
    const { scrollLeft, scrollTop } = scroller
    const endsRight = scrollLeft !== 0 && Math.abs(scrollLeft) + scroller.clientWidth >= scroller.scrollWidth - 1
    const endsBelow = scrollTop > 0 && scrollTop + scroller.clientHeight >= scroller.scrollHeight - 1
    if (endsRight || endsBelow) this.shift(0, 0)
  }

  private shift(x: number, y: number): void {
    if (Math.abs(x - this.shiftX) + Math.abs(y - this.shiftY) < 0.01) return
    this.shiftX = x
    this.shiftY = y
    this.host.style.transform = `translate(${x}px, ${y}px)`
  }
}

/** The start and length of as much of a span as the viewport could show. */
function visibleSpan(start: number = 0, length: number, viewport: number): [number, number] {
  const shown = Math.min(length, viewport)
  return [Math.max(start, Math.min(0, start + length - shown)), shown]
}
