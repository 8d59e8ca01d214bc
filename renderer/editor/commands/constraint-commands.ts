import type { Command } from './command.ts'

export const CONSTRAINT_COMMANDS: readonly Command[] = []
