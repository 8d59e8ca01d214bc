import { shadowWith } from './dom.ts'

const CSS = `
:host { display: inline-block; position: relative }
:host([hidden]) { display: none }
div { position: absolute; box-sizing: border-box; display: grid; place-items: safe center; overflow: auto }
[role=alert] { padding: 8px; min-width: 8em; min-height: 2.5em; font: 12px/1.35 system-ui, sans-serif; text-align: center;
  overflow-wrap: anywhere; white-space: normal; color: #7a1616; background: #fdecec; border: 1px solid #e0a3a3 }
[role=progressbar] { pointer-events: none; overflow: hidden }
[role=progressbar]::after { content: ''; width: 24px; height: 24px; border: 4px solid #8884; border-top-color: #888;
  border-radius: 50%; animation: turn 0.9s linear infinite }
@keyframes turn { to { rotate: 1turn } }`

/** What an element shows in place of its rig: a message, or a spinner. */
export class Notice {
  private readonly root: ShadowRoot
  private panel: HTMLElement | undefined
  private message: string | undefined

  constructor(private readonly host: HTMLElement) {
    this.root = shadowWith(host, CSS)
  }

  get isShown(): boolean {
    return this.panel !== undefined
  }

  /** An empty message is the spinner, and undefined is nothing. */
  show(message: string | undefined): void {
    if (message === this.message) return
    this.message = message
    this.panel?.remove()
    this.panel = undefined
    if (message === undefined) return
    const panel = (this.panel = this.root.appendChild(document.createElement('div')))
    panel.setAttribute('part', message ? 'message' : 'spinner')
    panel.setAttribute('role', message ? 'alert' : 'progressbar')
    if (!message) panel.setAttribute('aria-label', 'Loading')
    panel.textContent = message
  }

  /** `box` is in the viewport's pixels. Without any size, the notice takes its own. */
  cover(box: DOMRect): void {
    if (!this.panel) return
    const own = this.host.getBoundingClientRect()
    Object.assign(this.panel.style, {
      left: `${box.left - own.left}px`,
      top: `${box.top - own.top}px`,
      width: box.width > 0 ? `${box.width}px` : '20em',
      height: box.height > 20 ? `${box.height}px` : '',
    })
  }
}
