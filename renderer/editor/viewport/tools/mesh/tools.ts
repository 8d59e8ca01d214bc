import type { Tool } from '../tool.ts'

export const MESH_TOOLS: readonly Tool[] = []
