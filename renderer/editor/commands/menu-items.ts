import type { MenuItem } from '../../../shared/host/host.ts'
import { labelOf, whyDisabled } from './command.ts'
import { commandById } from './registry.ts'

/** For a panel's own menu. "-" is a separator, and `shortcuts` has the keys that work only in that panel, by id. */
export function commandItems(
  ids: readonly string[],
  shortcuts: Readonly<Partial<Record<string, string>>> = {},
): MenuItem[] {
  return ids.map((id): MenuItem => {
    if (id === '-') return { kind: 'separator' }
    const command = commandById(id)
    const state = { enabled: whyDisabled(command) === undefined, checked: command.checked?.() }
    return { kind: 'command', id, label: labelOf(command), shortcut: shortcuts[id] ?? command.shortcuts?.[0], ...state }
  })
}
