import { ChartPie } from '@lucide/vue'
import { useProject } from '../state/project.ts'
import { useVertexPicking } from '../state/vertex-picking.ts'
import type { Command } from './command.ts'

export const VERTEX_COMMANDS: readonly Command[] = [
  {
    id: 'show.pies',
    title: 'Show Weight Pies',
    description: "In the weight tools, draw a pie chart of each vertex's weights. Zoom in where they are too close.",
    icon: ChartPie,
    menu: ['Weights'],
    disabledReason: () => (useProject().rig.space === '3d' ? 'Pies are drawn on 2D rigs only.' : undefined),
    checked: () => useVertexPicking().showsPies,
    run: () => (useVertexPicking().showsPies = !useVertexPicking().showsPies),
  },
]
