import { Waypoints } from '@lucide/vue'
import { useMeshEditing, type MeshMode } from '../../../state/mesh-editing.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import { useTracing } from '../../../state/tracing.ts'
import type { Tool } from '../tool.ts'
import { MESH_DISPLAY, NEEDS_2D } from './mesh-actions.ts'
import { paintMesh } from './mesh-painter.ts'
import { clickMesh, dragMesh } from './mesh-pointer.ts'
import { stageMesh, whyNotEditable } from './staged-mesh.ts'
import { vertexHandles } from './vertex-gizmo.ts'

const HINTS: Record<MeshMode, string> = {
  deform: 'Drag vertices to bend the art, or drag a box round them',
  slide: 'Drag vertices over the art, or drag a box round them',
  add: 'Click inside, on an edge, or outside to extend the outline',
  edge: 'Drag from vertex to vertex, or click an edge to keep or release it',
  delete: 'Click a vertex or a drawn edge',
}

const meshTool: Tool = {
  id: 'mesh',
  title: 'Mesh Tool',
  description: "Add, move and delete a 2D mesh's vertices, draw its edges, and deform it.",
  icon: Waypoints,
  shortcut: 'M',
  options: 'mesh',
  display: MESH_DISPLAY,
  hint() {
    if (useTracing().isOpen) return 'Set the outline and the inside, then apply the trace'
    const { mode } = useMeshEditing()
    const keys = mode === 'deform' && usePlayback().mode === 'animate'
    return whyNotEditable() ?? (keys ? 'Drag vertices to key a deform, or drag a box round them' : HINTS[mode])
  },
  disabledReason: () => (useProject().rig.space === '3d' ? NEEDS_2D : undefined),
  handles(stage) {
    const mesh = useTracing().isOpen ? undefined : stageMesh(stage)
    return mesh ? vertexHandles(mesh) : []
  },
  paint: paintMesh,
  click: clickMesh,
  beginDrag: dragMesh,
  hover: (pixel) => (useMeshEditing().pointer = pixel),
  escape() {
    const [tracing, editing] = [useTracing(), useMeshEditing()]
    if (tracing.isOpen) tracing.close()
    else if (editing.vertices.length > 0) editing.selectVertices([])
    else return false
    return true
  },
}

export const MESH_TOOLS: readonly Tool[] = [meshTool]
