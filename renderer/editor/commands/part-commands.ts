import type { Command } from './command.ts'

export const PART_COMMANDS: readonly Command[] = []
