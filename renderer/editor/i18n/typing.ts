// Text as it comes from an input method (IME).

import { foldName } from '../../../shared/base/paths.ts'

/** What the keys for a minus, a point and a comma type while an input method writes Japanese. */
const NUMBER_SIGNS: Readonly<Record<string, string>> = { ー: '-', '−': '-', '‐': '-', '。': '.', '、': '.', ',': '.' }
const KATAKANA_TO_HIRAGANA = -0x60

/**
 * Enter, Escape and the arrows belong to the input method while it composes, so no field, dialog or tool may hear them.
 * Call it before anything else listens on the window.
 */
export function hideComposingKeys(): void {
  window.addEventListener('keydown', (event) => isComposing(event) && event.stopImmediatePropagation(), true)
}

function isComposing(event: KeyboardEvent): boolean {
  // The key that starts a composition, and in Safari the one that ends it, are told only by this code.
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  return event.isComposing || (event.keyCode === 229 && isTextField(event.target))
}

export function isTextField(target: EventTarget | null): boolean {
  return (
    target instanceof HTMLElement && target.matches('input:not([type=checkbox], [type=color], [type=range]), textarea')
  )
}

/** NaN unless it is a number. Digits may be full-width, and a comma is a decimal point. */
export function parseNumber(typed: string): number {
  const text = typed.normalize('NFKC').replace(/[ー−‐。、,]/g, (sign) => NUMBER_SIGNS[sign])
  return text.trim() === '' ? NaN : Number(text)
}

/** A search ignores case, width, and whether kana are hiragana or katakana. */
export function foldForSearch(text: string): string {
  return foldName(text).replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + KATAKANA_TO_HIRAGANA))
}
