import type * as Electron from 'electron'
import type { Menu, MenuItem } from '../../shared/host/host.ts'

type Template = Electron.MenuItemConstructorOptions
type TextAction = 'undo' | 'redo' | 'selectAll'

export interface MenuActions {
  runCommand(id: string): void
  /** Acts on the text field that has the focus. */
  editText(action: TextAction): void
}

const SEPARATOR: Template = { type: 'separator' }

/** On macOS these keys reach a text field only by way of the menu. */
const TEXT_ACTIONS = new Map<string | undefined, TextAction>([
  ['Mod+Z', 'undo'],
  ['Mod+Shift+Z', 'redo'],
  ['Mod+A', 'selectAll'],
])

/** On macOS the clipboard's own items hold these keys, and an item that came before them would take them away. */
const CLIPBOARD_KEYS: readonly string[] = ['Mod+X', 'Mod+C', 'Mod+V']

const ACCELERATOR =
  /^((CommandOrControl|Ctrl|Alt|Shift)\+)*([!-*,-~]|F\d\d?|Space|Tab|Backspace|Delete|Enter|Escape|Up|Down|Left|Right|Home|End|PageUp|PageDown)$/

/** The page's menus, with what each system expects around them. */
export function menuTemplate(menus: readonly Menu[], platform: NodeJS.Platform, actions: MenuActions): Template[] {
  const isMac = platform === 'darwin'

  function convert(item: MenuItem): Template {
    if (item.kind === 'separator') return SEPARATOR
    // A single ampersand would mark the next letter as the item's access key.
    const label = item.label.replaceAll('&', '&&')
    if (item.kind === 'submenu') return { label, submenu: item.items.map(convert), enabled: item.items.length > 0 }
    const textAction = isMac ? TEXT_ACTIONS.get(item.shortcut) : undefined
    return {
      label,
      // Typing can be undone even when the document cannot.
      enabled: item.enabled || textAction !== undefined,
      ...(item.checked === undefined ? {} : { type: 'checkbox', checked: item.checked }),
      accelerator: acceleratorOf(item.shortcut, isMac),
      // The page handles keys itself. macOS binds them regardless, and sends here those that the page left alone.
      registerAccelerator: false,
      click(_item, _window, { triggeredByAccelerator, metaKey }) {
        // Electron takes all but a click for an accelerator, also Return in an open menu.
        const isKeyLeftByPage = isMac && triggeredByAccelerator && metaKey
        if (isKeyLeftByPage) {
          if (textAction) actions.editText(textAction)
        } else if (item.enabled) actions.runCommand(item.id)
      },
    }
  }

  const additions = new Map<string, Template[]>(
    isMac
      ? [
          ['File', [SEPARATOR, { role: 'close' }]],
          ['Edit', [SEPARATOR, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }]],
        ]
      : [['File', [SEPARATOR, { role: 'quit' }]]],
  )
  const ours = menus.map(({ label, items }) => ({
    label,
    submenu: [...items.map(convert), ...(additions.get(label) ?? [])],
  }))
  if (!isMac) return ours
  const isHelp = ({ label }: Template): boolean => label === 'Help'
  return [{ role: 'appMenu' }, ...ours.filter((menu) => !isHelp(menu)), { role: 'windowMenu' }, ...ours.filter(isHelp)]
}

/** Undefined for a key that Electron has no name for, and on macOS for one that would fire during typing. */
function acceleratorOf(shortcut: string | undefined, isMac: boolean): string | undefined {
  if (shortcut === undefined) return undefined
  if (isMac && (!shortcut.includes('Mod+') || CLIPBOARD_KEYS.includes(shortcut))) return undefined
  const accelerator = shortcut.replace('Mod+', 'CommandOrControl+').replace('Arrow', '')
  return ACCELERATOR.test(accelerator) ? accelerator : undefined
}
