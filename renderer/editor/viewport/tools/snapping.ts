import { RADIANS_PER_DEGREE } from '../../../../shared/math/scalar.ts'
import { useBoneTools } from '../../state/bone-tools.ts'
import { snapLength } from './handle.ts'

// `mod` is whether Ctrl is held, which reverses the Snap toggle.

export function snapDistance(value: number, unitsPerPixel: number, mod: boolean): number {
  const { snaps, steps } = useBoneTools()
  return steps.length > 0 ? snapTo(value, steps.length, mod) : snapLength(value, unitsPerPixel, snaps !== mod)
}

export function snapRadians(radians: number, mod: boolean): number {
  return snapTo(radians, useBoneTools().steps.degrees * RADIANS_PER_DEGREE, mod)
}

/** Never to 0, from which no drag could scale a thing back. */
export function snapFactor(factor: number, mod: boolean): number {
  const step = useBoneTools().steps.scale
  return snapTo(factor, step, mod) || step
}

export function formatDegrees(radians: number): string {
  return `${(radians / RADIANS_PER_DEGREE).toFixed(1)}°`
}

function snapTo(value: number, step: number, mod: boolean): number {
  return useBoneTools().snaps === mod ? value : Math.round(value / step) * step
}
