import type { Rgb } from '../../../../../shared/math/color.ts'
import { clamp } from '../../../../../shared/math/scalar.ts'
import type { Vec3 } from '../../../../../shared/math/vec3.ts'
import { toHex } from '../../colors.ts'
import { pixelDistance, type Lens, type Pixel } from '../../lens.ts'
import { circlePath, linePath } from '../handle.ts'

/** A bone that is not made yet. */
export function paintDraft(
  canvas: CanvasRenderingContext2D,
  lens: Lens,
  head: Vec3,
  tail: Vec3,
  color: Rgb,
  opacity: number = 0.9,
): void {
  const [from, to] = [lens.project(head), lens.project(tail)]
  const span = pixelDistance(from, to) || 1
  const [dx, dy] = [(to.x - from.x) / span, (to.y - from.y) / span]
  const [waist, halfWidth] = [Math.min(span * 0.22, 16), clamp(span * 0.085, 2, 7)]
  const corner = (across: number): Pixel => ({
    x: from.x + dx * waist - dy * across,
    y: from.y + dy * waist + dx * across,
  })
  const shape = new Path2D(`${linePath([from, corner(halfWidth), to, corner(-halfWidth)])}z`)
  canvas.save()
  canvas.globalAlpha = opacity
  canvas.fillStyle = toHex(color)
  canvas.fill(shape)
  outline(canvas, shape)
  canvas.restore()
}

/** Where the next bone starts: a wide ring on a tail, else a small one with dashes to its parent. */
export function paintJoint(canvas: CanvasRenderingContext2D, at: Pixel, isOnTail: boolean, parent?: Pixel): void {
  if (parent && !isOnTail) dashes(canvas, parent, at)
  outline(canvas, new Path2D(circlePath(at, isOnTail ? 8 : 4)))
}

export function paintMirrorLine(canvas: CanvasRenderingContext2D, lens: Lens, x: number): void {
  const { target } = lens.orbit
  const reach = (lens.unitsPerPixel(target) * lens.height) / 2
  const [from, to] = [-reach, reach].map((rise): Vec3 => [x, target[1] + rise, target[2]])
  if (lens.sees(from) && lens.sees(to)) dashes(canvas, lens.project(from), lens.project(to))
}

function outline(canvas: CanvasRenderingContext2D, path: Path2D): void {
  for (const [strokeStyle, lineWidth] of [['#10121899', 3.5] as const, ['#fff', 1.5] as const]) {
    Object.assign(canvas, { strokeStyle, lineWidth }).stroke(path)
  }
}

function dashes(canvas: CanvasRenderingContext2D, from: Pixel, to: Pixel): void {
  canvas.setLineDash([4, 5])
  Object.assign(canvas, { strokeStyle: '#ffffff90', lineWidth: 1 }).stroke(new Path2D(linePath([from, to])))
  canvas.setLineDash([])
}
