import css from './page.css?inline'
import markup from './page.html?raw'

/** The markup is ours alone. Whatever comes from the rig is put in as text. */
export function buildPage(): void {
  document.head.append(Object.assign(document.createElement('style'), { textContent: css }))
  document.body.insertAdjacentHTML('beforeend', markup)
}

export function part<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, id: string): HTMLElementTagNameMap[Tag] {
  const element = document.querySelector<HTMLElementTagNameMap[Tag]>(`${tag}#${id}`)
  if (!element) throw new RangeError(`The page has no ${tag} "${id}".`)
  return element
}

/** Flips a button that stays pressed, and gives its new state. */
export function toggle(button: HTMLButtonElement): boolean {
  const isPressed = button.getAttribute('aria-pressed') !== 'true'
  button.setAttribute('aria-pressed', String(isPressed))
  return isPressed
}
