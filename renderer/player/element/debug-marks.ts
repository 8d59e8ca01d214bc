import type { Rgba } from '../../../shared/math/color.ts'
import type { Point } from '../script/values.ts'
import type { Actor } from './actor.ts'
import type { Framing } from './framing.ts'
import type { Painter } from './painter.ts'

const ORIGIN: Rgba = [0, 1, 0, 1]
const ROOT: Rgba = [1, 0, 0, 1]
const BOUNDS: Rgba = [0, 0, 1, 1]
const DRAG_AREA: Rgba = [0, 1, 0, 0.25]

/** `unit` is a CSS pixel. */
export function paintDebug(painter: Painter, actor: Actor, framing: Framing, drags: boolean, unit: number): void {
  const dot = ({ x, y }: Point, size: number, color: Rgba): void =>
    painter.fill({ x: x - size / 2, y: y - size / 2, width: size, height: size }, color)
  const { x, y, width, height } = framing.area
  const line = 2 * unit
  if (drags) painter.fill(framing.area, DRAG_AREA)
  for (const side of [0, 1]) {
    painter.fill({ x, y: y + side * (height - line), width, height: line }, BOUNDS)
    painter.fill({ x: x + side * (width - line), y, width: line, height }, BOUNDS)
  }
  dot({ x: x + width / 2, y: y + height / 2 }, 6 * unit, BOUNDS)
  dot(framing.toOverlay(actor.camera, 0, 0, 0), 12 * unit, ORIGIN)
  const root = actor.skeleton.getRootBone()
  if (root) dot(framing.toOverlay(actor.camera, root.worldX, root.worldY, root.worldZ), 6 * unit, ROOT)
}
