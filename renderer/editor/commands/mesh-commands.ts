import type { Command } from './command.ts'

export const MESH_COMMANDS: readonly Command[] = []
