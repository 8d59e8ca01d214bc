import type { Edit } from '../../state/project.ts'
import type { Pixel } from '../lens.ts'

/** A drag that edits the rig. */
export interface EditDrag {
  /** Names the undo step. */
  readonly label: string
  /** It moves an IK target in place of what the tool usually does, so no constraint is in its way. */
  readonly isRedirected?: boolean
  /** The whole edit from the start of the drag to here, and how to put its amount to the user. */
  to(pixel: Pixel, snaps: boolean): { readonly edit: Edit; readonly readout: string }
}

/** A part of a gizmo. */
export interface Handle {
  readonly id: string
  readonly hint: string
  readonly color: string
  /** SVG path data, in pixels: a line, a filled shape, or both. */
  readonly line?: string
  readonly shape?: string
  begin(origin: Pixel): EditDrag
}

export function linePath(points: readonly Pixel[]): string {
  return points.map(({ x, y }, at) => `${at === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`).join('')
}

export function circlePath({ x, y }: Pixel, radius: number): string {
  const half = `a${radius} ${radius} 0 1 0`
  return `M${(x - radius).toFixed(1)} ${y.toFixed(1)}${half} ${2 * radius} 0${half} ${-2 * radius} 0z`
}

/** With `snaps`, the nearest multiple of a power of ten that is a few pixels long. */
export function snapLength(value: number, unitsPerPixel: number, snaps: boolean): number {
  const step = 10 ** Math.ceil(Math.log10(unitsPerPixel * 4))
  return snaps ? Math.round(value / step) * step : value
}

export function formatLength(value: number): string {
  return String(Number(value.toPrecision(4)))
}
