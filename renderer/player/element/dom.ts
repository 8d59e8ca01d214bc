/** Lets a server import the module, though only a page can use it. */
export const BaseElement: typeof HTMLElement = 'HTMLElement' in globalThis ? HTMLElement : (Object as never)

const sheets = new Map<string, CSSStyleSheet>()

/** A constructed style sheet passes any content security policy. */
export function shadowWith(host: HTMLElement, css: string): ShadowRoot {
  const sheet = sheets.get(css) ?? new CSSStyleSheet()
  if (!sheets.has(css)) sheet.replaceSync(css)
  sheets.set(css, sheet)
  const root = host.attachShadow({ mode: 'open' })
  root.adoptedStyleSheets = [sheet]
  return root
}

/** Through a shadow root, to its host. */
export function parentOf({ parentNode }: Element): HTMLElement | null {
  const parent = parentNode instanceof ShadowRoot ? parentNode.host : parentNode
  return parent instanceof HTMLElement ? parent : null
}

/** Safari has `checkVisibility` only from 17.4. */
export function isVisible(element: Element): boolean {
  const { checkVisibility } = element as Partial<Element>
  return checkVisibility?.call(element, { visibilityProperty: true }) ?? element.getClientRects().length > 0
}
