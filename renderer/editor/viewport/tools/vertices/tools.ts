import { LassoSelect } from '@lucide/vue'
import { useVertexPicking } from '../../../state/vertex-picking.ts'
import { useWeighting } from '../../../state/weighting.ts'
import { SELECTED_EDGES } from '../../colors.ts'
import type { Tool } from '../tool.ts'
import { clickVertex, dragOutline, dropVertices } from './vertex-pointer.ts'

export function whyNoMeshes(): string | undefined {
  const { meshes, attachments } = useWeighting()
  if (meshes.length > 0) return undefined
  return attachments.some(({ kind }) => kind === 'region')
    ? 'This is a plain image. Trace it to give it vertices.'
    : 'Select a mesh that is not locked.'
}

function paintOutline(canvas: CanvasRenderingContext2D): void {
  const { outline } = useVertexPicking()
  if (outline.length < 2) return
  canvas.save()
  canvas.beginPath()
  for (const { x, y } of outline) canvas.lineTo(x, y)
  canvas.closePath()
  canvas.setLineDash([4, 3])
  Object.assign(canvas, { fillStyle: `${SELECTED_EDGES}22`, strokeStyle: '#fff', lineWidth: 1 })
  canvas.fill('evenodd')
  canvas.stroke()
  canvas.restore()
}

const verticesTool: Tool = {
  id: 'vertices',
  title: 'Select Vertices Tool',
  description: 'Select vertices by click, box or lasso, to set their weights or to mask a brush.',
  icon: LassoSelect,
  shortcut: 'L',
  selectsByDrag: true,
  options: 'vertex',
  display: { shading: 'weights', overlays: { bones: true, capsules: false, anchors: false, edges: true, grid: true } },
  hint: () => whyNoMeshes() ?? 'Click or drag round vertices; Shift adds, Ctrl+Shift removes',
  paint: paintOutline,
  click: clickVertex,
  beginDrag: dragOutline,
  // In a field, a menu or a dialog, Escape is meant for that.
  escape: () =>
    !document.activeElement?.closest('input:not([type=range], [type=checkbox]), [role=menu], [role=dialog]') &&
    dropVertices(),
}

export const VERTEX_TOOLS: readonly Tool[] = [verticesTool]
