import { useView } from '../../state/view.ts'
import { moveTool, rotateTool, selectTool, zonesTool } from './basic-tools.ts'
import { BONE_TOOLS } from './bones/tools.ts'
import { jointsTool } from './joints-tool.ts'
import { MESH_TOOLS } from './mesh/tools.ts'
import { PART_TOOLS } from './parts/tools.ts'
import { poseTool } from './pose-tool.ts'
import type { Tool } from './tool.ts'

/** In the groups and the order of the tool bar. */
export const TOOL_GROUPS: readonly (readonly Tool[])[] = [
  [selectTool, moveTool, rotateTool, poseTool],
  [...BONE_TOOLS, jointsTool],
  PART_TOOLS,
  MESH_TOOLS,
  [zonesTool],
]

export const TOOLS: readonly Tool[] = TOOL_GROUPS.flat()

export function activeTool(): Tool {
  return TOOLS.find(({ id }) => id === useView().tool) ?? selectTool
}
