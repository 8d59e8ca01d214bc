import type { Command } from './command.ts'

export const VERTEX_COMMANDS: readonly Command[] = []
