import type { Command } from './command.ts'

export const ZONE_COMMANDS: readonly Command[] = []
