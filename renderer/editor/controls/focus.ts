/**
 * For the mouse-down of a button that takes no focus, so that Space still plays after it was clicked.
 * Leaving the field applies whatever was being typed in it.
 */
export function blurField(): void {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur()
}
