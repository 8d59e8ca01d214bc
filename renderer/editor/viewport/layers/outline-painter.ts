import { drawnEdgePairs, type Surface } from '../../../../shared/geometry/surface.ts'
import { memoize } from '../../../../shared/base/memo.ts'
import { range } from '../../../../shared/base/arrays.ts'
import { normalize, pointAt, subtract, addScaled } from '../../../../shared/math/vec3.ts'
import { cubic } from '../../../../shared/pose/sample-keys.ts'
import type { Attachment } from '../../../../shared/rig/attachment.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { shapeOf, sourceMeshOf } from '../../../../shared/rig/shapes.ts'
import { useTracing } from '../../state/tracing.ts'
import { SELECTED_EDGES, SELECTED_VERTICES, toHex } from '../colors.ts'
import type { Pixel } from '../lens.ts'
import type { Stage } from '../stage.ts'

export interface OutlineLook {
  /** How strongly the edges of meshes that are not selected are drawn; 0 for not at all. */
  readonly edgeOpacity: number
  /** Whether paths, clipping, boxes and points are drawn when they are not selected. */
  readonly showsGuides: boolean
  readonly selected: ReadonlySet<Id>
  readonly vertices: ReadonlyMap<Id, Uint32Array>
}

const CURVE_STEPS = 16

const allEdges = memoize(({ triangles, drawnEdges }: Surface) =>
  drawnEdgePairs({ triangles, drawnEdges: drawnEdges.map(() => 7) }),
)

export function pixelsOf({ poser, lens }: Stage, attachment: Id): Pixel[] {
  const vertices = poser.verticesOf(attachment)
  return range(vertices.length / 3).map((vertex) => lens.project(pointAt(vertices, vertex)))
}

/** The line that stands for a path, a clipping polygon, a box or a point. Empty for art. */
export function guideLineOf(stage: Stage, attachment: Attachment): Pixel[] {
  if (attachment.kind === 'point') {
    const { poser, lens } = stage
    const [origin, ahead] = [0, 1].map((index) => pointAt(poser.verticesOf(attachment.id), index))
    const tip = addScaled(origin, normalize(subtract(ahead, origin)), 20 * lens.unitsPerPixel(origin))
    return [lens.project(origin), lens.project(tip)]
  }
  if (!('positions' in attachment)) return []
  const points = pixelsOf(stage, attachment.id)
  if (attachment.kind !== 'path') return [...points, ...points.slice(0, 1)]
  return range(points.length / 3 - (attachment.closed ? 0 : 1)).flatMap((knot) => {
    const [a, b, c, d] = [1, 2, 3, 4].map((step) => points[(knot * 3 + step) % points.length])
    return range(CURVE_STEPS + 1).map((step) => ({
      x: cubic(a.x, b.x, c.x, d.x, step / CURVE_STEPS),
      y: cubic(a.y, b.y, c.y, d.y, step / CURVE_STEPS),
    }))
  })
}

/** Draws what a 2D rig has besides its art: the edges of meshes, selected vertices, and guides. */
export function paintOutlines(canvas: CanvasRenderingContext2D, stage: Stage, look: OutlineLook): void {
  for (const attachment of stage.attachments) {
    // A trace that is being tried out is drawn in place of the edges that it would replace.
    if (attachment.id === useTracing().attachment) continue
    const isSelected = look.selected.has(attachment.id)
    const surface = shapeOf(stage.poser.rig, attachment)?.surface
    if (!surface && 'color' in attachment && (isSelected || look.showsGuides)) {
      paintGuide(canvas, guideLineOf(stage, attachment), isSelected ? '#fff' : toHex(attachment.color), attachment.kind)
    }
    const marked = look.vertices.get((sourceMeshOf(stage.poser.rig, attachment) ?? attachment).id)
    if (!marked && (!surface || (!isSelected && look.edgeOpacity === 0))) continue
    const pixels = pixelsOf(stage, attachment.id)
    if (surface && (isSelected || look.edgeOpacity > 0)) {
      const [color, opacity] = isSelected ? [SELECTED_EDGES, 1] : ['#dfe4ee', look.edgeOpacity]
      const strokePairs = (pairs: Uint32Array, share: number): void => {
        canvas.beginPath()
        for (let at = 0; at < pairs.length; at++) {
          const { x, y } = pixels[surface.wedgeVertices[pairs[at]]]
          if (at % 2 === 0) canvas.moveTo(x, y)
          else canvas.lineTo(x, y)
        }
        Object.assign(canvas, { strokeStyle: color, lineWidth: 1, globalAlpha: opacity * share })
        canvas.stroke()
      }
      if (attachment.kind !== 'region') strokePairs(allEdges(surface), 0.45)
      strokePairs(drawnEdgePairs(surface), 1)
      canvas.globalAlpha = 1
    }
    if (marked)
      paintDots(
        canvas,
        Array.from(marked, (vertex) => pixels[vertex]),
        SELECTED_VERTICES,
        3,
      )
  }
}

export function paintDots(
  canvas: CanvasRenderingContext2D,
  pixels: readonly Pixel[],
  color: string,
  radius: number,
): void {
  canvas.beginPath()
  for (const { x, y } of pixels) {
    canvas.moveTo(x + radius, y)
    canvas.arc(x, y, radius, 0, 2 * Math.PI)
  }
  Object.assign(canvas, { fillStyle: color, strokeStyle: '#101218cc', lineWidth: 2 })
  canvas.stroke()
  canvas.fill()
}

function paintGuide(
  canvas: CanvasRenderingContext2D,
  line: readonly Pixel[],
  color: string,
  kind: Attachment['kind'],
): void {
  canvas.beginPath()
  for (const { x, y } of line) canvas.lineTo(x, y)
  canvas.setLineDash(kind === 'clipping' ? [6, 4] : [])
  Object.assign(canvas, { strokeStyle: color, lineWidth: 1.25 })
  canvas.stroke()
  canvas.setLineDash([])
  if (kind === 'point') paintDots(canvas, line.slice(0, 1), color, 3.5)
}
