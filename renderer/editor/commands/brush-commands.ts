import type { Command } from './command.ts'

export const BRUSH_COMMANDS: readonly Command[] = []
