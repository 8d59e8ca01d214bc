import type { Rgb } from '../../../../shared/math/color.ts'
import { transformVector } from '../../../../shared/math/mat4.ts'
import { clamp } from '../../../../shared/math/scalar.ts'
import { addScaled, cross, distance, lerp, normalize, perpendicular, subtract } from '../../../../shared/math/vec3.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { CANVAS_FONTS } from '../../i18n/fonts.ts'
import { OUTLINE, toHex } from '../colors.ts'
import { pixelDistance, type Lens, type Pixel } from '../lens.ts'
import type { Stage, StagedBone } from '../stage.ts'

export interface BoneLook {
  readonly showsBones: boolean
  readonly showsCapsules: boolean
  readonly selected: ReadonlySet<Id>
  readonly hovered: Id | undefined
}

const UNWORN_COLOR: Rgb = [0.7, 0.72, 0.76]
/** A bone that is shorter than this on screen is drawn as a marker. */
const MARKER_PIXELS = 0.5

/** Draws bones and capsules over the picture, on a 2D canvas: they stay sharp, and nothing hides them. */
export function paintBones(canvas: CanvasRenderingContext2D, stage: Stage, look: BoneLook): void {
  const { lens, bones } = stage
  const isSelected = ({ bone }: StagedBone): boolean => look.selected.has(bone.id)
  const selected = bones.filter(isSelected)
  canvas.lineJoin = canvas.lineCap = 'round'
  if (look.showsCapsules) {
    for (const staged of bones) {
      paintCapsule(canvas, lens, staged, isSelected(staged) ? 1 : look.selected.size > 0 ? 0.14 : 0.4)
    }
  }
  if (look.showsBones) {
    paintLinks(canvas, bones)
    for (const staged of bones) {
      if (!isSelected(staged)) paintBone(canvas, lens, staged, staged.bone.id === look.hovered ? '#ffffffb0' : OUTLINE)
    }
  }
  for (const staged of selected) paintBone(canvas, lens, staged, '#fff')
  const hovered = bones.find(({ bone }) => bone.id === look.hovered)
  if (hovered) paintName(canvas, hovered)
}

/** The bones of skins that are not worn: faint, and without their colours. */
export function paintUnwornBones(
  canvas: CanvasRenderingContext2D,
  lens: Lens,
  bones: readonly StagedBone[],
  selected: ReadonlySet<Id>,
): void {
  canvas.lineJoin = canvas.lineCap = 'round'
  for (const staged of bones) {
    const grey = { ...staged, bone: { ...staged.bone, color: UNWORN_COLOR } }
    if (selected.has(staged.bone.id)) paintBone(canvas, lens, grey, '#fff', 0.55)
    else paintBone(canvas, lens, grey, OUTLINE, 0.2)
  }
}

/** Dashes from a parent's tail to a head that is not on it. */
function paintLinks(canvas: CanvasRenderingContext2D, bones: readonly StagedBone[]): void {
  const tails = new Map<Id | null, Pixel>(bones.map(({ bone, to }) => [bone.id, to]))
  canvas.beginPath()
  for (const { bone, from } of bones) {
    const tail = tails.get(bone.parent)
    if (!tail || pixelDistance(tail, from) < 4) continue
    canvas.moveTo(tail.x, tail.y)
    canvas.lineTo(from.x, from.y)
  }
  canvas.setLineDash([2, 4])
  stroke(canvas, '#ffffff70', 1)
  canvas.setLineDash([])
}

/** An octahedron, so that its roll shows. Its width on screen is held within limits, so that it never hides the model. */
function paintBone(
  canvas: CanvasRenderingContext2D,
  lens: Lens,
  staged: StagedBone,
  outline: string,
  opacity: number = 1,
): void {
  const { bone, matrix, head, tail, from, to } = staged
  const units = lens.unitsPerPixel(head)
  const pixelsLong = distance(head, tail) / units
  if (pixelsLong < MARKER_PIXELS) {
    canvas.globalAlpha = opacity
    paintMarker(canvas, staged, outline)
    canvas.globalAlpha = 1
    return
  }
  const halfWidth = clamp(pixelsLong * 0.085, 2, 7)
  const side = normalize(transformVector(matrix, perpendicular(bone.axis)))
  const sides = [side, normalize(cross(subtract(tail, head), side))]
  const waist = lerp(head, tail, Math.min(0.22, 16 / pixelsLong))
  const ring = [1, 1, -1, -1].map((sign, at) => lens.project(addScaled(waist, sides[at % 2], sign * halfWidth * units)))
  const faces = ring
    .flatMap((corner, at) => [
      [from, ring[(at + 1) % 4], corner],
      [to, corner, ring[(at + 1) % 4]],
    ])
    .map((corners, at) => ({ corners, light: [0.82, 1, 0.62, 0.76][at % 4] }))
    .filter(({ corners: [a, b, c] }) => (b.x - a.x) * (c.y - a.y) < (b.y - a.y) * (c.x - a.x))

  canvas.globalAlpha = opacity * (outline === OUTLINE ? 0.85 : 1)
  canvas.beginPath()
  for (const { corners } of faces) trace(canvas, corners)
  stroke(canvas, outline, outline === OUTLINE ? 2 : 3)
  for (const { corners, light } of faces) {
    canvas.beginPath()
    trace(canvas, corners)
    canvas.fillStyle = toHex(shaded(bone.color, light))
    canvas.fill()
  }
  canvas.beginPath()
  canvas.arc(from.x, from.y, clamp(halfWidth * 0.62, 2.2, 4), 0, 2 * Math.PI)
  stroke(canvas, outline, 2.5)
  canvas.fillStyle = toHex(bone.color)
  canvas.fill()
  canvas.globalAlpha = 1
}

/** A ring with four ticks, for a bone without length such as a root or an IK target. */
function paintMarker(canvas: CanvasRenderingContext2D, { bone, from: { x, y } }: StagedBone, outline: string): void {
  canvas.beginPath()
  canvas.arc(x, y, 5.5, 0, 2 * Math.PI)
  for (const side of [-1, 1]) {
    canvas.moveTo(x + side * 5.5, y)
    canvas.lineTo(x + side * 9, y)
    canvas.moveTo(x, y + side * 5.5)
    canvas.lineTo(x, y + side * 9)
  }
  stroke(canvas, outline, 4.5)
  stroke(canvas, toHex(bone.color), 2)
}

/** The two radii of a capsule on screen. */
export function capsuleRadii(lens: Lens, { bone, head, tail, size }: StagedBone): [number, number] {
  const { headRadius, tailRadius } = bone.capsule
  return [(headRadius * size) / lens.unitsPerPixel(head), (tailRadius * size) / lens.unitsPerPixel(tail)]
}

function paintCapsule(canvas: CanvasRenderingContext2D, lens: Lens, staged: StagedBone, strength: number): void {
  const { bone, from, to } = staged
  const [headRadius, tailRadius] = capsuleRadii(lens, staged)
  const heading = Math.atan2(to.y - from.y, to.x - from.x)
  // Where the outline leaves each circle; 0 or π when one circle holds the other.
  const opening = Math.acos(clamp((headRadius - tailRadius) / (pixelDistance(from, to) || 1e-6), -1, 1))
  canvas.beginPath()
  if (opening < Math.PI) canvas.arc(from.x, from.y, headRadius, heading + opening, heading + 2 * Math.PI - opening)
  if (opening > 0) canvas.arc(to.x, to.y, tailRadius, heading - opening, heading + opening)
  canvas.closePath()
  canvas.globalAlpha = 0.12 * strength
  canvas.fillStyle = toHex(bone.color)
  canvas.fill()
  canvas.globalAlpha = strength
  stroke(canvas, strength === 1 ? '#fff' : toHex(bone.color), strength === 1 ? 1.5 : 1)
  canvas.globalAlpha = 1
}

function paintName(canvas: CanvasRenderingContext2D, { bone, from, to }: StagedBone): void {
  paintLabel(canvas, bone.name, { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 })
}

export function paintLabel(canvas: CanvasRenderingContext2D, text: string, beside: Pixel): void {
  const [x, y] = [beside.x + 16, beside.y - 16]
  canvas.font = `500 12px ${CANVAS_FONTS}`
  canvas.beginPath()
  canvas.roundRect(x - 6, y - 14, canvas.measureText(text).width + 12, 20, 4)
  canvas.fillStyle = '#101218e0'
  canvas.fill()
  canvas.fillStyle = '#fff'
  canvas.fillText(text, x, y)
}

function shaded([red, green, blue]: Rgb, light: number): Rgb {
  return [red * light, green * light, blue * light]
}

function trace(canvas: CanvasRenderingContext2D, corners: readonly Pixel[]): void {
  canvas.moveTo(corners[2].x, corners[2].y)
  for (const { x, y } of corners) canvas.lineTo(x, y)
}

function stroke(canvas: CanvasRenderingContext2D, color: string, width: number): void {
  canvas.strokeStyle = color
  canvas.lineWidth = width
  canvas.stroke()
}
