import type { Tool } from '../tool.ts'

export const PART_TOOLS: readonly Tool[] = []
