import { useNotices } from '../state/notices.ts'
import { ANIMATION_COMMANDS } from './animation-commands.ts'
import { whyDisabled, type Command } from './command.ts'
import { EDIT_COMMANDS } from './edit-commands.ts'
import { EXAMPLE_COMMANDS, FILE_COMMANDS, recentCommands } from './file-commands.ts'
import { VIEW_COMMANDS } from './view-commands.ts'

export const COMMANDS: readonly Command[] = [
  ...FILE_COMMANDS,
  ...EDIT_COMMANDS,
  ...ANIMATION_COMMANDS,
  ...VIEW_COMMANDS,
  ...EXAMPLE_COMMANDS,
]

export function commandById(id: string): Command {
  const command = COMMANDS.find((other) => other.id === id) ?? recentCommands().find((other) => other.id === id)
  if (!command) throw new RangeError(`There is no command "${id}".`)
  return command
}

/** A command that cannot run now says why. */
export function runCommand(id: string): void {
  const notices = useNotices()
  notices.attempt(() => {
    const command = commandById(id)
    const reason = whyDisabled(command)
    if (reason === undefined) return command.run()
    notices.say(reason, true)
  })
}
