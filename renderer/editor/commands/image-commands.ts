import type { Command } from './command.ts'

export const IMAGE_COMMANDS: readonly Command[] = []
