import { useView } from '../../state/view.ts'
import { moveTool, rotateTool, selectTool } from './basic-tools.ts'
import { createTool } from './bones/create-tool.ts'
import { scaleTool, shearTool } from './bones/tools.ts'
import { jointsTool } from './joints-tool.ts'
import { MESH_TOOLS } from './mesh/tools.ts'
import { PART_TOOLS } from './parts/tools.ts'
import { poseTool } from './pose-tool.ts'
import { shakeTool } from './shake-tool.ts'
import type { Tool } from './tool.ts'
import { withReadouts } from './vertices/readouts.ts'
import { VERTEX_TOOLS } from './vertices/tools.ts'
import { FIX_TOOLS } from './weights/fix-tools.ts'
import { BRUSH_TOOLS } from './weights/tools.ts'
import { ZONE_TOOLS } from './zones/tools.ts'

/** In the groups and the order of the tool bar. */
export const TOOL_GROUPS: readonly (readonly Tool[])[] = [
  [selectTool, moveTool, rotateTool, scaleTool, shearTool, poseTool, shakeTool],
  [createTool, jointsTool, ...PART_TOOLS, ...MESH_TOOLS],
  [...ZONE_TOOLS, ...VERTEX_TOOLS, ...BRUSH_TOOLS, ...FIX_TOOLS],
]

export const TOOLS: readonly Tool[] = TOOL_GROUPS.flat()

/** Those that start with weight shading. They stay weight tools when the user gives them another. */
const WEIGHT_TOOLS = new Map(
  TOOLS.filter(({ display }) => display?.shading === 'weights').map((tool) => [tool.id, withReadouts(tool)]),
)

export function isWeightToolActive(): boolean {
  return WEIGHT_TOOLS.has(useView().tool)
}

export function activeTool(): Tool {
  return WEIGHT_TOOLS.get(useView().tool) ?? TOOLS.find(({ id }) => id === useView().tool) ?? selectTool
}
