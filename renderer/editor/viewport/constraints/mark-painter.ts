import type { Constraint } from '../../../../shared/rig/constraint.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { CONSTRAINT_COLORS, OUTLINE } from '../colors.ts'
import { paintLabel } from '../layers/bone-painter.ts'
import { pixelDistance, type Pixel } from '../lens.ts'
import { linePath } from '../tools/handle.ts'
import { GOAL_PIXELS } from '../tools/pick-bones.ts'
import type { ConstraintMark } from './marks.ts'

export interface MarkLook {
  readonly selected: ReadonlySet<Id>
  /** A constraint or a bone. */
  readonly hovered: Id | undefined
}

/** SVG path data round the origin, in pixels. */
const GLYPHS: Record<Constraint['kind'], string> = {
  ik: 'M-3 2.5L0 -2.5L3 2.5',
  transform: 'M-2.5 -1.7H2.5M-2.5 1.7H2.5',
  path: 'M-3 2.5C3 2.5 -3 -2.5 3 -2.5',
  physics: 'M-6 0Q-4 -5 -2 0T2 0T6 0',
  slider: 'M-3.5 0H3.5M1 -2.5V2.5',
}
const RING = GOAL_PIXELS - 1
const INPUTS = {
  target: `M${-RING} 0a${RING} ${RING} 0 1 0 ${2 * RING} 0a${RING} ${RING} 0 1 0 ${-2 * RING} 0`,
  pole: `M${-GOAL_PIXELS} 0L0 ${-GOAL_PIXELS}L${GOAL_PIXELS} 0L0 ${GOAL_PIXELS}z`,
  source: 'M-9 -4V-9H-4M4 -9H9V-4M9 4V9H4M-4 9H-9V4',
}

function isLit({ constraint }: ConstraintMark, { selected, hovered }: MarkLook): boolean {
  return selected.has(constraint.id) || hovered === constraint.id
}

function stroke(canvas: CanvasRenderingContext2D, path: string, color: string, width: number, alpha: number): void {
  Object.assign(canvas, { strokeStyle: color, lineWidth: width, globalAlpha: alpha })
  canvas.stroke(new Path2D(path))
}

/** With a dark rim, so that it reads on any art. */
function paintSign(
  canvas: CanvasRenderingContext2D,
  at: Pixel,
  turn: number,
  path: string,
  color: string,
  alpha: number,
): void {
  canvas.save()
  canvas.translate(at.x, at.y)
  canvas.rotate(turn)
  stroke(canvas, path, OUTLINE, 3.5, alpha * 0.8)
  stroke(canvas, path, color, 1.5, alpha)
  canvas.restore()
}

/** What lies beneath the bones: chains, links and paths. */
export function paintMarkLines(
  canvas: CanvasRenderingContext2D,
  marks: readonly ConstraintMark[],
  look: MarkLook,
): void {
  canvas.save()
  canvas.lineJoin = canvas.lineCap = 'round'
  for (const mark of marks) {
    const { constraint, acts, bones, inputs, links, path } = mark
    const color = CONSTRAINT_COLORS[constraint.kind]
    const isStrong = isLit(mark, look) || inputs.some(({ bone }) => look.selected.has(bone) || bone === look.hovered)
    if (!acts && !isStrong) continue
    const band = bones.map(({ from, to }) => linePath([from, to])).join('')
    if (isStrong || constraint.kind === 'ik') stroke(canvas, band, color, isStrong ? 18 : 14, isStrong ? 0.42 : 0.2)
    stroke(canvas, linePath(path), color, isStrong ? 6 : 4, isStrong ? 0.5 : 0.25)
    const dashes = links.filter(([from, to]) => pixelDistance(from, to) > GOAL_PIXELS).map(linePath)
    canvas.setLineDash([5, 4])
    stroke(canvas, dashes.join(''), color, isStrong ? 1.5 : 1, isStrong ? 1 : constraint.kind === 'ik' ? 0.7 : 0.35)
    canvas.setLineDash([])
  }
  canvas.restore()
}

/** What lies over the bones: targets, poles, sources and badges. A constraint that does nothing now is dimmed. */
export function paintMarkSigns(
  canvas: CanvasRenderingContext2D,
  marks: readonly ConstraintMark[],
  look: MarkLook,
): void {
  canvas.save()
  canvas.lineJoin = canvas.lineCap = 'round'
  for (const mark of marks) {
    const { constraint, badge } = mark
    const own = CONSTRAINT_COLORS[constraint.kind]
    const color = isLit(mark, look) ? '#fff' : own
    const alpha = isLit(mark, look) ? 1 : mark.acts ? 0.9 : 0.4
    for (const { at, role, bone } of mark.inputs)
      paintSign(canvas, at, 0, INPUTS[role], bone === look.hovered ? '#fff' : color, alpha)
    if (!badge) continue
    if (constraint.kind !== 'physics') {
      canvas.beginPath()
      canvas.arc(badge.x, badge.y, 6.5, 0, 2 * Math.PI)
      Object.assign(canvas, { fillStyle: OUTLINE, strokeStyle: color, lineWidth: 1, globalAlpha: alpha })
      canvas.fill()
      canvas.stroke()
    }
    paintSign(canvas, badge, constraint.kind === 'physics' ? badge.heading : 0, GLYPHS[constraint.kind], color, alpha)
  }
  canvas.restore()
  const hovered = marks.find(({ constraint }) => constraint.id === look.hovered)
  if (hovered?.badge) paintLabel(canvas, hovered.constraint.name, hovered.badge)
}
