import { useVertexPicking } from '../../../state/vertex-picking.ts'
import { paintReadouts } from '../../layers/pie-painter.ts'
import type { Tool } from '../tool.ts'

/** The same tool, with pies under whatever it paints and the weights of the vertex under the pointer read out. */
export function withReadouts(tool: Tool): Tool {
  return {
    ...tool,
    paint(canvas, stage) {
      paintReadouts(canvas, stage)
      tool.paint?.(canvas, stage)
    },
    hover(pixel, viewport) {
      useVertexPicking().pointer = pixel
      tool.hover?.(pixel, viewport)
    },
    beginDrag(press, viewport) {
      useVertexPicking().pointer = undefined
      return tool.beginDrag?.(press, viewport)
    },
  }
}
