import type { Command } from './command.ts'

export const SKIN_COMMANDS: readonly Command[] = []
