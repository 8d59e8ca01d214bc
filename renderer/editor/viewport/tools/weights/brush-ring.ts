import type { BrushMode } from '../../../../../shared/edit/weights/brush-settings.ts'
import { useBrush } from '../../../state/brush.ts'

const COLORS: Record<BrushMode, string> = {
  add: '#ffffff',
  remove: '#ff8f85',
  replace: '#ffffff',
  smooth: '#8fd0ff',
  erase: '#ffc46b',
}

/** The brush's edge, and dashed inside it, where its feather begins. */
export function paintRing(canvas: CanvasRenderingContext2D): void {
  const { pointer, size, settings, inUse, obstacle } = useBrush()
  if (!pointer || (obstacle && !inUse)) return
  const { mode, feather } = inUse ?? settings
  canvas.save()
  for (const [radius, dashes] of [
    [size, []],
    [size * (1 - feather), [3, 4]],
  ] as const) {
    canvas.beginPath()
    canvas.arc(pointer.x, pointer.y, radius, 0, 2 * Math.PI)
    canvas.setLineDash([...dashes])
    Object.assign(canvas, { strokeStyle: '#000000a0', lineWidth: 3 }).stroke()
    Object.assign(canvas, { strokeStyle: COLORS[mode], lineWidth: 1.25 }).stroke()
  }
  canvas.restore()
}
