import { isTextField } from '../i18n/typing.ts'
import { useProject } from '../state/project.ts'
import { shortcutsOf } from './keymaps.ts'
import { COMMANDS, runCommand } from './registry.ts'
import { shortcutOf } from './shortcuts.ts'

const OWN_KEYS = '[role=dialog], [role=alertdialog], [role=menu], [role=menubar]'

export function runShortcut(event: KeyboardEvent): void {
  const target = event.target instanceof HTMLElement ? event.target : document.body
  if (event.defaultPrevented || target.closest(OWN_KEYS)) return
  const shortcut = shortcutOf(event)
  const command = COMMANDS.find((other) => shortcutsOf(other).includes(shortcut))
  if (!command || (!command.always && !useProject().isOpen)) return
  if (isTextField(target)) {
    if (!/^(file|help)\./.test(command.id)) return
    // Leaving the field applies what was typed, so that it is saved too.
    target.blur()
  }
  // On a control that was reached by keyboard, these keep their usual meaning.
  if (['Space', 'Tab'].includes(shortcut) && target.matches('button:focus-visible, input:focus-visible')) return
  event.preventDefault()
  if (!useProject().gesture) runCommand(command.id)
}
