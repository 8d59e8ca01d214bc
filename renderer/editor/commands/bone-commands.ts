import type { Command } from './command.ts'

export const BONE_COMMANDS: readonly Command[] = []
