import { useNotices } from '../state/notices.ts'
import { ANIMATION_COMMANDS } from './animation-commands.ts'
import { AUTO_COMMANDS } from './auto-commands.ts'
import { BINDING_COMMANDS } from './binding-commands.ts'
import { BRUSH_COMMANDS } from './brush-commands.ts'
import { BONE_COMMANDS } from './bone-commands.ts'
import { CHECK_COMMANDS } from './check-commands.ts'
import { whyDisabled, type Command } from './command.ts'
import { CONSTRAINT_COMMANDS } from './constraint-commands.ts'
import { EDIT_COMMANDS } from './edit-commands.ts'
import { EXPORT_COMMANDS } from './export-commands.ts'
import { EXAMPLE_COMMANDS, FILE_COMMANDS, recentCommands } from './file-commands.ts'
import { IMAGE_COMMANDS } from './image-commands.ts'
import { ITEM_COMMANDS } from './item-commands.ts'
import { LANGUAGE_COMMANDS } from './language-commands.ts'
import { MESH_COMMANDS } from './mesh-commands.ts'
import { PART_COMMANDS } from './part-commands.ts'
import { SKIN_COMMANDS } from './skin-commands.ts'
import { TEMPLATE_COMMANDS } from './template-commands.ts'
import { VIEW_COMMANDS } from './view-commands.ts'
import { TRANSFER_COMMANDS } from './transfer-commands.ts'
import { VERTEX_COMMANDS } from './vertex-commands.ts'
import { WEIGHT_COMMANDS } from './weight-commands.ts'
import { ZONE_COMMANDS } from './zone-commands.ts'

/** A menu draws a line between the commands of two groups. */
export const COMMAND_GROUPS: readonly (readonly Command[])[] = [
  FILE_COMMANDS,
  EXPORT_COMMANDS,
  IMAGE_COMMANDS,
  EDIT_COMMANDS,
  ITEM_COMMANDS,
  BONE_COMMANDS,
  TEMPLATE_COMMANDS,
  CONSTRAINT_COMMANDS,
  SKIN_COMMANDS,
  CHECK_COMMANDS,
  PART_COMMANDS,
  MESH_COMMANDS,
  [...AUTO_COMMANDS, ...TRANSFER_COMMANDS],
  BINDING_COMMANDS,
  ZONE_COMMANDS,
  BRUSH_COMMANDS,
  WEIGHT_COMMANDS,
  VERTEX_COMMANDS,
  ANIMATION_COMMANDS,
  VIEW_COMMANDS,
  LANGUAGE_COMMANDS,
  EXAMPLE_COMMANDS,
]

export const COMMANDS: readonly Command[] = COMMAND_GROUPS.flat()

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
