import { addShape, FEWEST_CORNERS, SHAPE_COLORS, type ShapeKind } from '../../../../../shared/edit/parts/shapes.ts'
import { add, addScaled, distance, normalize, subtract, type Vec3 } from '../../../../../shared/math/vec3.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import { useSelection } from '../../../state/selection.ts'
import { useShapes, type DraftCorner } from '../../../state/shapes.ts'
import { toHex } from '../../colors.ts'
import { paintDots } from '../../layers/outline-painter.ts'
import { pixelDistance, type Lens, type Pixel } from '../../lens.ts'
import type { Drag } from '../pointer.ts'
import { homeOf } from './new-parts.ts'

const REACH_PIXELS = 8

export const SHAPE_TITLES: Readonly<Record<ShapeKind, string>> = {
  path: 'Path',
  clipping: 'Clipping',
  box: 'Box',
  point: 'Point',
}

export function worldAt(lens: Lens, pixel: Pixel): Vec3 {
  const [x, y] = lens.pointUnder(pixel, lens.orbit.target)
  return [x, y, 0]
}

export function whyUnfinished(): string | undefined {
  const { mode, draft } = useShapes()
  if (mode === 'edit') return 'No shape is being drawn.'
  if (draft.length >= FEWEST_CORNERS[mode]) return undefined
  return mode === 'path' ? 'Place at least two knots first.' : 'Place at least three corners first.'
}

export function finishDraft(closed: boolean = false): void {
  const { mode: kind, draft } = useShapes()
  if (kind === 'edit' || whyUnfinished()) return
  const project = useProject()
  usePlayback().pause()
  const shape = { kind, closed, points: pointsOf(kind, draft, closed), ...homeOf(kind) }
  const { rig, id } = addShape(project.rig, shape, usePlayback().moment)
  project.edit(`New ${SHAPE_TITLES[kind]}`, () => rig)
  useShapes().clearWork()
  useSelection().select([{ kind: 'attachment', id }])
}

/** A click on the first corner closes the shape, and a second click on the last ends it. */
export function clickCorner(kind: ShapeKind, lens: Lens, pixel: Pixel): void {
  const shapes = useShapes()
  usePlayback().pause()
  if (isOn(lens, pixel, shapes.draft.at(-1))) finishDraft()
  else if (isOn(lens, pixel, shapes.draft.at(0))) finishDraft(true)
  else {
    shapes.draft = [...shapes.draft, { at: worldAt(lens, pixel) }]
    if (kind === 'point') finishDraft()
  }
}

/** Dragging pulls out a knot's handles, aims a point, or carries a corner to its place. */
export function dragCorner(kind: ShapeKind, lens: Lens, origin: Pixel): Drag {
  const shapes = useShapes()
  const before = shapes.draft
  const start = worldAt(lens, origin)
  usePlayback().pause()
  shapes.pointer = undefined
  return {
    move(pixel) {
      const end = worldAt(lens, pixel)
      const pulls = kind === 'path' || kind === 'point'
      shapes.draft = [...before, pulls ? { at: start, pull: subtract(end, start) } : { at: end }]
    },
    finish: () => (kind === 'point' ? finishDraft() : undefined),
    cancel: () => (shapes.draft = before),
  }
}

/** The shape as it would be after a click where the pointer is. */
export function paintDraft(canvas: CanvasRenderingContext2D, kind: ShapeKind, lens: Lens): void {
  const { draft, pointer } = useShapes()
  const closes = pointer !== undefined && !whyUnfinished() && isOn(lens, pointer, draft.at(0))
  const adds = pointer && !closes && !isOn(lens, pointer, draft.at(-1))
  const corners = adds ? [...draft, { at: worldAt(lens, pointer) }] : draft
  const pixels = pointsOf(kind, corners, closes).map((point) => lens.project(point))
  const color = toHex(SHAPE_COLORS[kind])
  canvas.beginPath()
  if (kind === 'path') traceCurves(canvas, pixels, closes)
  else {
    for (const { x, y } of pixels) canvas.lineTo(x, y)
    canvas.closePath()
    canvas.fillStyle = `${color}26`
    canvas.fill()
  }
  Object.assign(canvas, { strokeStyle: color, lineWidth: 1.5 })
  canvas.stroke()
  if (kind === 'path' && draft.at(-1)?.pull) {
    const handles = [-3, -1].map((back) => pixels[draft.length * 3 + back])
    canvas.beginPath()
    for (const { x, y } of handles) canvas.lineTo(x, y)
    Object.assign(canvas, { strokeStyle: '#fffa', lineWidth: 1 })
    canvas.stroke()
    paintDots(canvas, handles, '#fff', 2.5)
  }
  const dots = corners.map(({ at }) => lens.project(at))
  paintDots(canvas, dots, color, 3.5)
  if (closes) paintDots(canvas, dots.slice(0, 1), '#fff', 6)
}

function traceCurves(canvas: CanvasRenderingContext2D, pixels: readonly Pixel[], closed: boolean): void {
  for (let knot = 0; knot < pixels.length / 3 - (closed ? 0 : 1); knot++) {
    const [from, first, second, to] = [1, 2, 3, 4].map((step) => pixels[(knot * 3 + step) % pixels.length])
    canvas.moveTo(from.x, from.y)
    canvas.bezierCurveTo(first.x, first.y, second.x, second.y, to.x, to.y)
  }
}

function isOn(lens: Lens, pixel: Pixel, corner: DraftCorner | undefined): boolean {
  return corner !== undefined && pixelDistance(lens.project(corner.at), pixel) < REACH_PIXELS
}

/** Knots that were only clicked get smooth handles, which reach a third of the way to each neighbour. */
function pointsOf(kind: ShapeKind, corners: readonly DraftCorner[], closed: boolean): Vec3[] {
  return corners.flatMap(({ at, pull }, index) => {
    if (kind !== 'path') return pull ? [at, add(at, pull)] : [at]
    if (pull) return [subtract(at, pull), at, add(at, pull)]
    const [before, after] = [index - 1, index + 1].map((other) =>
      closed || other in corners ? corners[(other + corners.length) % corners.length].at : at,
    )
    const direction = normalize(subtract(after, before))
    const [behind, ahead] = [distance(at, before), distance(at, after)]
    return [addScaled(at, direction, -(behind || ahead) / 3), at, addScaled(at, direction, (ahead || behind) / 3)]
  })
}
