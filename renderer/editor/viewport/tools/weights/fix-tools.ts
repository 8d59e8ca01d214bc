import type { Tool } from '../tool.ts'

export const FIX_TOOLS: readonly Tool[] = []
