import type { Rgb, Rgba } from '../../../shared/math/color.ts'

// Canvases cannot read the CSS tokens, so the viewport's own colours are here.

export const AXIS_COLORS = ['#f2596b', '#84cc4b', '#4c9bff'] as const
export const SELECTED_EDGES = '#7dbcff'
export const SELECTED_VERTICES = '#ff2e88'
export const FLAT_BACKGROUND = '#3a3e47'
export const OUTLINE = '#101218cc'
export const CONSTRAINT_COLORS = {
  ik: '#ffb454',
  transform: '#c9a2ff',
  path: '#ff8fb1',
  physics: '#6fe3e1',
  slider: '#b5e36f',
} as const
export const CLAY = '#b9bcc2'

/** From no weight to full weight. It rises evenly in lightness, so it reads with any colour vision. */
export const HEAT: readonly Rgb[] = [
  [0.33, 0.31, 0.52],
  [0.22, 0.45, 0.7],
  [0.13, 0.6, 0.56],
  [0.45, 0.8, 0.35],
  [0.99, 0.9, 0.2],
]

export function toHex(color: Rgb | Rgba): string {
  const bytes = color.slice(0, 3).map((channel) => Math.round(Math.max(0, Math.min(1, channel)) * 255))
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`
}

export function fromHex(hex: string): Rgb {
  const channel = (at: number): number => parseInt(hex.slice(at, at + 2), 16) / 255
  return [channel(1), channel(3), channel(5)]
}

/** Mixed with as much white as it needs to be read on a dark panel. */
export function legible([red, green, blue]: Rgb | Rgba): string {
  const white = Math.max(0, 0.42 - (0.25 * red + 0.65 * green + 0.1 * blue)) * 1.3
  return toHex([red + (1 - red) * white, green + (1 - green) * white, blue + (1 - blue) * white])
}
