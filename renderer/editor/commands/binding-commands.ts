import type { Command } from './command.ts'

export const BINDING_COMMANDS: readonly Command[] = []
