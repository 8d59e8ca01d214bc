import type { Tool } from '../tool.ts'

export const BONE_TOOLS: readonly Tool[] = []
