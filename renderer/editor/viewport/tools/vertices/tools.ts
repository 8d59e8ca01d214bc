import type { Tool } from '../tool.ts'

export const VERTEX_TOOLS: readonly Tool[] = []
