export type BrushMode = 'add' | 'remove' | 'replace' | 'smooth' | 'erase'

/** From 0 at the ring to 1 where the feather ends. */
export const FALLOFFS = {
  smooth: (inward: number) => inward * inward * (3 - 2 * inward),
  linear: (inward: number) => inward,
  sharp: (inward: number) => inward * inward,
  round: (inward: number) => Math.sqrt(inward * (2 - inward)),
}

export interface Brush {
  readonly mode: BrushMode
  /** From 0 to 1: the most that one stroke does. For `replace`, the weight that it paints. */
  readonly strength: number
  /** The share of the radius over which the brush fades. */
  readonly feather: number
  readonly falloff: keyof typeof FALLOFFS
  /** Whether it spreads along the surface from where it touches, or paints all that is under its ring. */
  readonly reach: 'surface' | 'through'
  /** Paints the other side of X too, with the twin bone. */
  readonly mirrors: boolean
  readonly pins: boolean
}

export const DEFAULT_BRUSH: Brush = {
  mode: 'add',
  strength: 0.5,
  feather: 0.7,
  falloff: 'smooth',
  reach: 'surface',
  mirrors: false,
  pins: false,
}

export function needsBone(mode: BrushMode): boolean {
  return mode !== 'smooth' && mode !== 'erase'
}

/** `distance` is a share of the radius. */
export function fadeAt({ feather, falloff }: Brush, distance: number): number {
  return distance >= 1 ? 0 : distance <= 1 - feather ? 1 : FALLOFFS[falloff]((1 - distance) / feather)
}

export function inverted(brush: Brush): Brush {
  if (brush.mode === 'replace') return { ...brush, strength: 1 - brush.strength }
  return needsBone(brush.mode) ? { ...brush, mode: brush.mode === 'add' ? 'remove' : 'add' } : brush
}
