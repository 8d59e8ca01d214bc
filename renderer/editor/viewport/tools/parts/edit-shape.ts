import { minBy, range } from '../../../../../shared/base/arrays.ts'
import { isLineShape, type LineShape } from '../../../../../shared/edit/parts/shape-points.ts'
import { cornerCountOf, extendPath, insertCorner, removeCorner } from '../../../../../shared/edit/parts/shapes.ts'
import { distanceToSegment, lerp, pointAt, shareAlongSegment, type Vec3 } from '../../../../../shared/math/vec3.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import { useShapes } from '../../../state/shapes.ts'
import { useVisibility } from '../../../state/visibility.ts'
import { guideLineOf, paintDots, pixelsOf } from '../../layers/outline-painter.ts'
import { pixelDistance, type Pixel } from '../../lens.ts'
import type { Stage } from '../../stage.ts'
import type { Handle } from '../handle.ts'
import type { Press } from '../pointer.ts'
import { worldAt } from './draw-shape.ts'
import { cornerOfHandle, lineHandles, pointHandles } from './shape-handles.ts'

const LINE_REACH_PIXELS = 6
/** Nearer than this to a point, the pointer is on that point's handle. */
const HANDLE_REACH_PIXELS = 10

/** A place on a shape's line: after which corner, and how far towards the next. */
interface Spot {
  readonly span: number
  readonly along: number
  readonly pixel: Pixel
}

function editableShape({ attachments }: Stage): ReturnType<typeof useShapes>['shape'] {
  const { shape } = useShapes()
  return shape && attachments.includes(shape) && !useVisibility().locked.has(shape.id) ? shape : undefined
}

export function shapeHandles(stage: Stage): Handle[] {
  const shape = editableShape(stage)
  if (!shape) return []
  return shape.kind === 'point' ? pointHandles(stage, shape) : lineHandles(stage, shape)
}

/** False leaves the click to select things. */
export function clickShape(stage: Stage, { pixel, handle, alt, shift }: Press): boolean {
  const shapes = useShapes()
  const shape = editableShape(stage)
  if (!isLineShape(shape)) return handle !== undefined
  usePlayback().pause()
  if (handle !== undefined) {
    shapes.chosenCorner = cornerOfHandle(handle)
    if (alt) removeChosenCorner()
    return true
  }
  const spot = spotAt(stage, shape, pixel)
  if (spot) {
    useProject().edit(`Add ${nounOf(shape)}`, (rig) => insertCorner(rig, shape.id, spot.span, spot.along))
    shapes.chosenCorner = spot.span + 1
    return true
  }
  if (!shift || shape.kind !== 'path' || shape.closed) return false
  extendTo(stage, shape, pixel)
  return true
}

export function removeChosenCorner(): void {
  const shapes = useShapes()
  const { shape, corner } = shapes
  if (!isLineShape(shape) || corner === undefined) return
  useProject().edit(`Remove ${nounOf(shape)}`, (rig) => removeCorner(rig, shape.id, corner))
  // A neighbour takes over, so that pressing Delete again cannot take the whole shape.
  shapes.chosenCorner = Math.max(0, corner - 1)
}

/** The arms of a path's handles, and a dot where a click would add a corner. */
export function paintEditing(canvas: CanvasRenderingContext2D, stage: Stage): void {
  const shape = editableShape(stage)
  if (!isLineShape(shape)) return
  if (shape.kind === 'path') {
    canvas.beginPath()
    pixelsOf(stage, shape.id).forEach(({ x, y }, point) => canvas[point % 3 === 0 ? 'moveTo' : 'lineTo'](x, y))
    Object.assign(canvas, { strokeStyle: '#fff7', lineWidth: 1 })
    canvas.stroke()
  }
  const { pointer } = useShapes()
  const spot = pointer && !useProject().gesture ? spotAt(stage, shape, pointer) : undefined
  if (spot) paintDots(canvas, [spot.pixel], '#fffb', 3.5)
}

function nounOf({ kind }: LineShape): string {
  return kind === 'path' ? 'Knot' : 'Corner'
}

function spotAt(stage: Stage, shape: LineShape, pixel: Pixel): Spot | undefined {
  if (pixelsOf(stage, shape.id).some((point) => pixelDistance(point, pixel) < HANDLE_REACH_PIXELS)) return undefined
  const flat = ({ x, y }: Pixel): Vec3 => [x, y, 0]
  const line = guideLineOf(stage, shape).map(flat)
  const gapTo = (piece: number): number => distanceToSegment(flat(pixel), line[piece], line[piece + 1])
  const piece = minBy(range(Math.max(0, line.length - 1)), gapTo)
  if (piece === undefined || gapTo(piece) > LINE_REACH_PIXELS) return undefined
  const share = shareAlongSegment(flat(pixel), line[piece], line[piece + 1])
  const [x, y] = lerp(line[piece], line[piece + 1], share)
  if (shape.kind !== 'path') return { span: piece, along: share, pixel: { x, y } }
  // Each curve of a path's line has both its ends.
  const perCurve = line.length / (cornerCountOf(shape) - (shape.closed ? 0 : 1))
  const along = Math.min(1, ((piece % perCurve) + share) / (perCurve - 1))
  return { span: Math.floor(piece / perCurve), along, pixel: { x, y } }
}

/** From the nearer end. The new knot's handles aim along the line from that end's own handle. */
function extendTo(stage: Stage, path: LineShape, pixel: Pixel): void {
  const pixels = pixelsOf(stage, path.id)
  const isStart = pixelDistance(pixels[1], pixel) < pixelDistance(pixels[pixels.length - 2], pixel)
  const from = pointAt(stage.poser.verticesOf(path.id), isStart ? 0 : pixels.length - 1)
  const knot = worldAt(stage.lens, pixel)
  const points = [lerp(knot, from, 0.4), knot, lerp(knot, from, -0.4)]
  const { moment } = usePlayback()
  useProject().edit('Add Knot', (rig) =>
    extendPath(rig, path.id, isStart ? 'start' : 'end', isStart ? points.toReversed() : points, moment),
  )
  useShapes().chosenCorner = isStart ? 0 : cornerCountOf(path)
}
