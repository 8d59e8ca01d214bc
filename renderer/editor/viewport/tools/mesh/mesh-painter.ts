import { range } from '../../../../../shared/base/arrays.ts'
import { fillOutline } from '../../../../../shared/geometry/fill-outline.ts'
import { between, edgesOf, extentOf, ringEdges, type Edge, type Point } from '../../../../../shared/geometry/plane.ts'
import { memoize } from '../../../../../shared/base/memo.ts'
import type { Tracing } from '../../../../../shared/image/trace.ts'
import { useMeshEditing } from '../../../state/mesh-editing.ts'
import { useTracing } from '../../../state/tracing.ts'
import { SELECTED_EDGES, SELECTED_VERTICES } from '../../colors.ts'
import { paintDots } from '../../layers/outline-painter.ts'
import type { Stage } from '../../stage.ts'
import { edgeToClick, pointsToAdd } from './mesh-pointer.ts'
import { pixelOf, pointOf, stageArt, stageMesh, type StagedMesh } from './staged-mesh.ts'
import { gizmoFrame } from './vertex-gizmo.ts'

const DRAWN_EDGES = '#ffab4d'
const TRACED = '#6ff0b0'
const GUIDE = '#e6e9ef90'
const DASHES = [4, 4]
/** A straight line on the image bends with the mesh, so it is drawn in this many pieces. */
const PIECES = 8

type Canvas = CanvasRenderingContext2D

const edgesOfTracing = memoize((tracing: Tracing) => edgesOf(fillOutline(tracing)))

export function paintMesh(canvas: Canvas, stage: Stage): void {
  const { isOpen, preview } = useTracing()
  const mesh = isOpen ? stageArt(stage) : stageMesh(stage)
  if (!mesh) return
  if (preview) paintTracing(canvas, mesh, preview)
  if (isOpen) return
  paintGuides(canvas, mesh)
  strokeEdges(canvas, mesh.spots, mesh.layout.edges, DRAWN_EDGES, 2)
  paintVertices(canvas, mesh)
  paintAim(canvas, mesh)
}

function paintTracing(canvas: Canvas, mesh: StagedMesh, tracing: Tracing): void {
  const [{ width, height }, from] = [mesh.layout.size, tracing.size]
  const spots = tracing.points.map(([x, y]) => mesh.toScreen([(x / from.width) * width, (y / from.height) * height]))
  strokeEdges(canvas, spots, edgesOfTracing(tracing), '#10121870', 2.5)
  strokeEdges(canvas, spots, edgesOfTracing(tracing), `${TRACED}c0`, 1)
  strokeEdges(canvas, spots, ringEdges(tracing.outlineCount), TRACED, 1.5)
  paintDots(canvas, spots.map(pixelOf), TRACED, 2.5)
}

/** The border of the image, the mirror, and the gizmo's frame. */
function paintGuides(canvas: Canvas, mesh: StagedMesh): void {
  const { layout, mirror } = mesh
  const along = (from: Point, to: Point): Point[] =>
    range(PIECES + 1).map((piece) => mesh.toScreen(between(from, to, piece / PIECES)))
  const { mode } = useMeshEditing()
  if (mode === 'add' || mode === 'slide') {
    const corners = cornersOf([0, 0], [layout.size.width, layout.size.height])
    const border = ringEdges(4).map(([from, to]) => along(corners[from], corners[to]))
    strokeLines(canvas, border, '#e6e9ef50', 1, DASHES)
  }
  if (mirror) {
    const [from, to] = extentOf(layout.points).map((corner) => between(corner, mirror.reflect(corner), 0.5))
    strokeLines(canvas, [along(from, to)], TRACED, 1.5, [8, 4])
  }
  const frame = gizmoFrame(mesh)
  if (frame) strokeEdges(canvas, cornersOf(...frame), ringEdges(4), GUIDE, 1)
}

function paintVertices(canvas: Canvas, mesh: StagedMesh): void {
  const { vertices, mode } = useMeshEditing()
  const pixels = mesh.spots.map(pixelOf)
  paintDots(canvas, pixels, SELECTED_EDGES, 2.5)
  const pulls = mode === 'edge' || mode === 'delete' ? new Map(vertices.map((at) => [at, 1])) : mesh.pullsOf(vertices)
  for (const [vertex, pull] of pulls) {
    canvas.globalAlpha = 0.25 + 0.75 * pull
    paintDots(canvas, [pixels[vertex]], SELECTED_VERTICES, 2.5 + 1.5 * pull)
  }
  canvas.globalAlpha = 1
  const partners = mesh.withPartners(vertices).filter((vertex) => !vertices.includes(vertex))
  for (const vertex of partners) strokeCircle(canvas, mesh.spots[vertex], 5, SELECTED_VERTICES)
}

/** What a press would do where the pointer is, and how far soft selection reaches. */
function paintAim(canvas: Canvas, mesh: StagedMesh): void {
  const { pointer, mode, edgeStart, isSoft, softRadius, vertices } = useMeshEditing()
  const spot = pointer && pointOf(pointer)
  const vertex = spot && mesh.vertexAt(spot)
  if (isSoft && mode !== 'edge' && mode !== 'delete') {
    const around = vertex ?? vertices.at(0)
    const centre = around === undefined ? spot : mesh.spots[around]
    if (centre) strokeCircle(canvas, centre, softRadius, GUIDE, DASHES)
  }
  if (!spot) return
  if (edgeStart !== undefined) {
    strokeLines(canvas, [[mesh.spots[edgeStart], vertex === undefined ? spot : mesh.spots[vertex]]], DRAWN_EDGES, 2)
  }
  if (vertex !== undefined) strokeCircle(canvas, mesh.spots[vertex], 6.5, '#fff')
  else if (mode === 'add') {
    const added = pointsToAdd(mesh, spot).map((point) => pixelOf(mesh.toScreen(point)))
    paintDots(canvas, added, '#fff', 3)
  } else if (edgeStart === undefined) {
    const edge = edgeToClick(mesh, spot)
    if (edge) strokeEdges(canvas, mesh.spots, [edge], '#fff', 2)
  }
}

function cornersOf(low: Point, high: Point): Point[] {
  return [low, [high[0], low[1]], high, [low[0], high[1]]]
}

function strokeEdges(
  canvas: Canvas,
  spots: readonly Point[],
  edges: readonly Edge[],
  color: string,
  width: number,
): void {
  const lines = edges.map((edge) => edge.map((end) => spots[end]))
  strokeLines(canvas, lines, color, width)
}

function strokeLines(
  canvas: Canvas,
  lines: readonly Point[][],
  color: string,
  width: number,
  dashes: number[] = [],
): void {
  canvas.beginPath()
  for (const [first, ...rest] of lines) {
    canvas.moveTo(...first)
    for (const spot of rest) canvas.lineTo(...spot)
  }
  stroke(canvas, color, width, dashes)
}

function strokeCircle(canvas: Canvas, centre: Point, radius: number, color: string, dashes: number[] = []): void {
  canvas.beginPath()
  canvas.arc(...centre, radius, 0, 2 * Math.PI)
  stroke(canvas, color, 1.5, dashes)
}

function stroke(canvas: Canvas, strokeStyle: string, lineWidth: number, dashes: number[]): void {
  Object.assign(canvas, { strokeStyle, lineWidth })
  canvas.setLineDash(dashes)
  canvas.stroke()
  canvas.setLineDash([])
}
