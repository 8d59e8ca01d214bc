import type { Command } from './command.ts'

export const WEIGHT_COMMANDS: readonly Command[] = []
