import type { Rect } from '../../image/raster.ts'

/** Which of the places that a box fits is taken. */
export const RULES = ['topmost', 'shortSide', 'area'] as const
export type Rule = (typeof RULES)[number]

export interface Spot {
  readonly left: number
  readonly top: number
  readonly isTurned: boolean
}

/** Puts a score's first term before its second, which is a length. */
const FIRST = 2 ** 16

/** What is left of a page, as all the largest empty rectangles, which overlap (the MaxRects method). */
export class FreeSpace {
  /** Rectangles looked at so far: a measure of time that is the same on every machine. */
  work = 0
  private readonly rects: Rect[]

  constructor(width: number, height: number) {
    this.rects = [{ left: 0, top: 0, width, height }]
  }

  /** `isTurned` is left to the rule when it is undefined. */
  find(width: number, height: number, isTurned: boolean | undefined, rule: Rule): Spot | undefined {
    let best: Spot | undefined
    let lowest = Infinity
    for (const rect of this.rects) {
      const upright = isTurned === true ? Infinity : scoreOf(rect, width, height, rule)
      const turned = isTurned === false ? Infinity : scoreOf(rect, height, width, rule)
      if (upright >= lowest && turned >= lowest) continue
      lowest = Math.min(upright, turned)
      best = { left: rect.left, top: rect.top, isTurned: turned < upright }
    }
    this.work += this.rects.length
    return best
  }

  take(left: number, top: number, width: number, height: number): void {
    const { rects } = this
    const [right, bottom] = [left + width, top + height]
    const parts: Rect[] = []
    // Only a rectangle that borders on what is taken can hold one of the new parts.
    const bordering: Rect[] = []
    let kept = 0
    for (const rect of rects) {
      const toRight = rect.left + rect.width - right
      const below = rect.top + rect.height - bottom
      const overlap = Math.min(right - rect.left, bottom - rect.top, toRight + width, below + height)
      if (overlap === 0) bordering.push(rect)
      if (overlap <= 0) {
        rects[kept++] = rect
        continue
      }
      if (left > rect.left) parts.push({ left: rect.left, top: rect.top, width: left - rect.left, height: rect.height })
      if (top > rect.top) parts.push({ left: rect.left, top: rect.top, width: rect.width, height: top - rect.top })
      if (toRight > 0) parts.push({ left: right, top: rect.top, width: toRight, height: rect.height })
      if (below > 0) parts.push({ left: rect.left, top: bottom, width: rect.width, height: below })
    }
    this.work += rects.length + parts.length * (parts.length + bordering.length)
    rects.length = kept
    for (let at = 0; at < parts.length; at++) {
      if (isHeld(parts[at], bordering, 0) || isHeld(parts[at], parts, at + 1)) continue
      rects.push(parts[at])
      bordering.push(parts[at])
    }
  }
}

function scoreOf(rect: Rect, width: number, height: number, rule: Rule): number {
  const spareX = rect.width - width
  const spareY = rect.height - height
  if (spareX < 0 || spareY < 0) return Infinity
  if (rule === 'topmost') return (rect.top + height) * FIRST + rect.left
  if (rule === 'area') return rect.width * rect.height * FIRST + Math.min(spareX, spareY)
  return Math.min(spareX, spareY) * FIRST + Math.max(spareX, spareY)
}

function isHeld({ left, top, width, height }: Rect, others: readonly Rect[], from: number): boolean {
  for (let at = from; at < others.length; at++) {
    const other = others[at]
    const reaches = other.left + other.width >= left + width && other.top + other.height >= top + height
    if (reaches && other.left <= left && other.top <= top) return true
  }
  return false
}
