const IS_MAC = /Mac/.test(navigator.userAgent)

const KEY_NAMES: Record<string, string | undefined> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  Delete: 'Del',
}
const MAC_NAMES: Record<string, string | undefined> = { Mod: '⌘', Shift: '⇧', Alt: '⌥' }

/** What these keys type while an input method writes Japanese. */
const JAPANESE_KEYS: Record<string, string | undefined> = { '「': '[', '」': ']', '、': ',', '。': '.', '・': '/' }
/** For when the input method hides the key altogether. The brackets are left out: they lie elsewhere on a JIS keyboard. */
const HIDDEN_KEYS: Record<string, string | undefined> = { Comma: ',', Period: '.', Slash: '/' }

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

/** In the form that commands declare. */
export function shortcutOf({ key: typed, code, ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string {
  const isHidden = typed === 'Process' || /^[ぁ-ヶ]$/.test(typed)
  const key = isHidden ? (HIDDEN_KEYS[code] ?? code) : (JAPANESE_KEYS[typed] ?? typed.normalize('NFKC'))
  // Letters go by the layout. Digits, and letters that Alt or a non-Latin layout changed, go by the key's place.
  const place = /^(?:Digit|Numpad|Key)(.)$/.exec(code === 'NumpadDecimal' ? 'Numpad.' : code)?.[1]
  const name = /^[a-z[\]]$/i.test(key) ? key.toUpperCase() : (place ?? (key === ' ' ? 'Space' : key))
  return [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+')
}

export function formatShortcut(shortcut: string): string {
  const parts = shortcut.split('+').map((part) => KEY_NAMES[part] ?? part)
  return IS_MAC ? parts.map((part) => MAC_NAMES[part] ?? part).join('') : parts.join('+').replace('Mod', 'Ctrl')
}
