import { range } from '../../../../shared/base/arrays.ts'
import { clamp } from '../../../../shared/math/scalar.ts'
import { CANVAS_FONTS } from '../../i18n/fonts.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { roundStep } from './key-rows.ts'

// Canvases cannot read the CSS tokens.
export const INK = {
  chosen: '#ffffff',
  accent: '#ffab4d',
  wash: '#ffab4d1c',
  ground: '#16171b',
  line: '#ffffff0d',
  text: '#a0a6b4',
} as const

export const SMALL_FONT = `10px ${CANVAS_FONTS}`

/** Pixels between two numbers on the ruler, at least. */
const LABEL_ROOM = 44

export interface Point {
  readonly x: number
  readonly y: number
}

/** The frames that the ruler numbers. */
export function labelledFrames(): number[] {
  const view = useSheetView()
  const step = roundStep(Math.max(1, LABEL_ROOM / view.shown.pixelsPerFrame))
  const first = Math.max(0, Math.floor(view.frameAt(0) / step))
  return range(Math.max(0, Math.floor(view.frameAt(view.width) / step) - first + 1)).map((at) => (first + at) * step)
}

/** From seconds to pixels, as of now. It reads no store, so it suits loops over many keys. */
export function timeScale(): (seconds: number) => number {
  const view = useSheetView()
  const [origin, pixelsPerSecond] = [view.xOf(0), view.shown.pixelsPerFrame * useProject().rig.frameRate]
  return (seconds) => origin + seconds * pixelsPerSecond
}

/** The animation's length, and a line under each number of the ruler. */
export function paintFrames(canvas: CanvasRenderingContext2D): void {
  const view = useSheetView()
  const [start, end] = [view.xOf(0), view.xOf(usePlayback().lastFrame)]
  canvas.fillStyle = '#ffffff08'
  canvas.fillRect(start, 0, end - start, view.height)
  canvas.fillStyle = INK.line
  for (const frame of labelledFrames()) canvas.fillRect(Math.round(view.xOf(frame)), 0, 1, view.height)
}

/** Pixels from a key's middle to its corners. Keys shrink when that many of them crowd a row. */
export function keySize(largest: number, count: number): number {
  return clamp((0.42 * useSheetView().width) / count, 2, largest)
}

export function traceDiamond(canvas: CanvasRenderingContext2D, x: number, y: number, size: number): void {
  canvas.moveTo(x, y - size)
  canvas.lineTo(x + size, y)
  canvas.lineTo(x, y + size)
  canvas.lineTo(x - size, y)
  canvas.closePath()
}
