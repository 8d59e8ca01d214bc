import type { Command } from './command.ts'

export const EXPORT_COMMANDS: readonly Command[] = []
