import { minBy } from '../../../../../shared/base/arrays.ts'
import {
  addVertex,
  deleteVertices,
  drawEdge,
  onImage,
  releaseEdge,
} from '../../../../../shared/edit/mesh/edit-vertices.ts'
import { layoutOf } from '../../../../../shared/edit/mesh/layout.ts'
import { between, edgeKey, extentOf, gap, ringEdges, shareAlong } from '../../../../../shared/geometry/plane.ts'
import type { Edge, Point } from '../../../../../shared/geometry/plane.ts'
import { useMeshEditing } from '../../../state/mesh-editing.ts'
import { useNotices } from '../../../state/notices.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import { useSelection } from '../../../state/selection.ts'
import { useTracing } from '../../../state/tracing.ts'
import type { ToolViewport } from '../tool-viewport.ts'
import { editRig } from '../edit-drag.ts'
import type { Drag, Press } from '../pointer.ts'
import { EDGE_REACH_PIXELS, pointOf, stageMesh, type StagedMesh } from './staged-mesh.ts'
import { shiftVertices } from './vertex-drag.ts'
import { gizmoFrame } from './vertex-gizmo.ts'

/** In pixels of the image: a point that was put on an edge is this near to it, whatever the rounding. */
const ON_EDGE = 0.01

export function clickMesh({ pixel, mod, shift, handle }: Press, viewport: ToolViewport): boolean {
  if (useTracing().isOpen) return true
  const editing = useMeshEditing()
  const mesh = stageMesh(viewport.stage())
  const spot = pointOf(pixel)
  const vertex = mesh?.vertexAt(spot)
  if (mesh && editing.mode === 'delete' && vertex !== undefined) {
    const doomed = mesh.withPartners(editing.vertices.includes(vertex) ? editing.vertices : [vertex])
    useProject().edit('Delete Vertices', (rig) => deleteVertices(rig, mesh.id, doomed))
  } else if (vertex !== undefined) {
    const kept = mod || shift ? editing.vertices : []
    editing.selectVertices(kept.includes(vertex) ? kept.filter((other) => other !== vertex) : [...kept, vertex])
  } else if (mesh && editing.mode === 'add') add(mesh, spot)
  else if (!(mesh && clickEdge(mesh, spot)) && !mod && !shift && handle === undefined) {
    const under = viewport.itemsAt(pixel).filter(({ kind }) => kind === 'attachment')
    const hadVertices = editing.vertices.length > 0
    editing.selectVertices([])
    // A click that just misses a vertex should not leave the mesh.
    if (!hadVertices && !(mesh && under.some(({ id }) => id === mesh.id))) useSelection().select(under.slice(0, 1))
  }
  return true
}

/** Where on the image a click would add vertices: on the edge that it is near, and across the mirror too. */
export function pointsToAdd(mesh: StagedMesh, spot: Point): Point[] {
  const { layout, spots, mirror } = mesh
  const edge = mesh.edgeAt(spot, [...ringEdges(layout.outlineCount), ...layout.edges])
  const share = edge ? shareAlong(spot, spots[edge[0]], spots[edge[1]]) : 0
  const point = edge
    ? between(layout.points[edge[0]], layout.points[edge[1]], share)
    : onImage(mesh.toImage(spot), layout.size)
  if (!mirror) return [point]
  const reflected = mirror.reflect(point)
  const areClose = gap(mesh.toScreen(point), mesh.toScreen(reflected)) < 2 * EDGE_REACH_PIXELS
  return areClose ? [between(point, reflected, 0.5)] : [point, reflected]
}

function add(mesh: StagedMesh, spot: Point): void {
  const project = useProject()
  const points = pointsToAdd(mesh, spot)
  project.edit('Add Vertex', (rig) => points.reduce((next, point) => addVertex(next, mesh.id, point, ON_EDGE), rig))
  const after = layoutOf(project.rig, mesh.id).points
  useMeshEditing().selectVertices([minBy(after.keys(), (vertex) => gap(after[vertex], points[0])) ?? 0])
}

/** The edge that a click would keep or release. */
export function edgeToClick(mesh: StagedMesh, spot: Point): Edge | undefined {
  const { mode } = useMeshEditing()
  return mode === 'edge' ? mesh.edgeAt(spot) : mode === 'delete' ? mesh.edgeAt(spot, mesh.layout.edges) : undefined
}

function clickEdge(mesh: StagedMesh, spot: Point): boolean {
  const edge = edgeToClick(mesh, spot)
  if (edge) changeEdge(mesh, edge, !mesh.layout.edges.some((drawn) => edgeKey(drawn) === edgeKey(edge)))
  return edge !== undefined
}

function changeEdge({ id, mirror }: StagedMesh, edge: Edge, keeps: boolean): void {
  const [from, to] = edge.map((vertex) => mirror?.partnerOf(vertex))
  const edges: Edge[] = from === undefined || to === undefined ? [edge] : [[from, to], edge]
  useProject().edit(keeps ? 'Draw Edge' : 'Release Edge', (rig) =>
    edges.reduce((next, each) => (keeps ? drawEdge : releaseEdge)(next, id, each), rig),
  )
}

export function dragMesh({ pixel, mod, shift }: Press, viewport: ToolViewport): Drag | undefined {
  if (useTracing().isOpen) return undefined
  usePlayback().pause()
  const mesh = stageMesh(viewport.stage())
  if (!mesh) return undefined
  const editing = useMeshEditing()
  const spot = pointOf(pixel)
  const vertex = mesh.vertexAt(spot)
  if (vertex !== undefined && editing.mode === 'edge') return dragEdge(mesh, vertex)
  const frame = gizmoFrame(mesh)
  const grabs = vertex !== undefined || (frame && isWithin(frame, spot) && !mod && !shift)
  if (!grabs || editing.mode === 'delete') return dragBox(mesh, viewport, spot, mod || shift)
  if (vertex !== undefined && !editing.vertices.includes(vertex)) {
    editing.selectVertices([...(shift ? editing.vertices : []), vertex])
  }
  editing.pointer = undefined
  return editRig(shiftVertices(mesh, spot))
}

function isWithin([low, high]: readonly Point[], spot: Point): boolean {
  return spot.every((value, axis) => value >= low[axis] && value <= high[axis])
}

function dragBox({ spots }: StagedMesh, viewport: ToolViewport, origin: Point, adds: boolean): Drag {
  const editing = useMeshEditing()
  const before = editing.vertices
  const finish = (): void => {
    viewport.box.value = null
  }
  editing.pointer = undefined
  return {
    move(pixel) {
      viewport.box.value = [{ x: origin[0], y: origin[1] }, pixel]
      const box = extentOf([origin, pointOf(pixel)])
      editing.selectVertices([...(adds ? before : []), ...[...spots.keys()].filter((at) => isWithin(box, spots[at]))])
    },
    finish,
    cancel() {
      editing.selectVertices(before)
      finish()
    },
  }
}

function dragEdge(mesh: StagedMesh, from: number): Drag {
  const editing = useMeshEditing()
  const cancel = (): void => {
    editing.edgeStart = undefined
  }
  editing.edgeStart = from
  return {
    move: (pixel) => (editing.pointer = pixel),
    finish() {
      cancel()
      const to = editing.pointer && mesh.vertexAt(pointOf(editing.pointer))
      if (to === undefined) useNotices().say('End the edge on another vertex.', true)
      else if (to !== from) useNotices().attempt(() => changeEdge(mesh, [from, to], true))
    },
    cancel,
  }
}
