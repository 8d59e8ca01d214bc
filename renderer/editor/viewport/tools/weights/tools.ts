import type { Tool } from '../tool.ts'

export const BRUSH_TOOLS: readonly Tool[] = []
