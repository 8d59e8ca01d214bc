import type { Size } from '../../image/pixels.ts'
import type { Rect } from '../../image/raster.ts'
import { FreeSpace, type Rule } from './free-space.ts'

/** Counter-clockwise. */
export type QuarterTurns = 0 | 1 | 3

/** Something to find room for. */
export interface Box extends Size {
  /** The one way in which it may be turned; 0 keeps it upright. */
  readonly mayTurn: QuarterTurns
  /** The parts that it needs for itself, if not the whole. Smaller boxes may lie in the rest. */
  readonly cover?: readonly Rect[]
}

export interface PlacedBox<T extends Box> {
  readonly box: T
  /** The top left corner on the page, as the box lies. */
  readonly x: number
  readonly y: number
  readonly quarterTurns: QuarterTurns
}

/** One way to try to fill a page of this size. */
export interface Plan<T extends Box> extends Size {
  readonly order: readonly T[]
  readonly rule: Rule
  /** The boxes that must, or must not, be turned. The rule decides for the others. */
  readonly turned?: ReadonlyMap<T, boolean>
}

/** Its size is as much of the page as was used. */
export interface Filling<T extends Box> extends Size {
  readonly plan: Plan<T>
  readonly placed: readonly PlacedBox<T>[]
  readonly leftOver: readonly T[]
  readonly leftOverArea: number
  /** See `FreeSpace.work`. */
  readonly work: number
}

/** Where a part of something of this size lies once that is turned. */
export function turnedRect(rect: Rect, whole: Size, quarterTurns: QuarterTurns): Rect {
  const { left, top, width, height } = rect
  if (quarterTurns === 0) return rect
  if (quarterTurns === 1) return { left: top, top: whole.width - left - width, width: height, height: width }
  return { left: whole.height - top - height, top: left, width: height, height: width }
}

/** Gives up once more than `mostLeftOver` of area has found no room. */
export function fillPage<T extends Box>(plan: Plan<T>, padding: number, mostLeftOver: number = Infinity): Filling<T> {
  // Each box brings the padding to its right and below it, and the page the rest.
  const space = new FreeSpace(plan.width - padding, plan.height - padding)
  const placed: PlacedBox<T>[] = []
  const leftOver: T[] = []
  let [width, height, leftOverArea] = [0, 0, 0]
  for (const box of plan.order) {
    const isTurned = box.mayTurn === 0 ? false : plan.turned?.get(box)
    const spot = space.find(box.width + padding, box.height + padding, isTurned, plan.rule)
    if (!spot) {
      leftOver.push(box)
      leftOverArea += box.width * box.height
      if (leftOverArea > mostLeftOver) break
      continue
    }
    const quarterTurns = spot.isTurned ? box.mayTurn : 0
    for (const part of box.cover ?? [{ left: 0, top: 0, width: box.width, height: box.height }]) {
      const rect = turnedRect(part, box, quarterTurns)
      space.take(spot.left + rect.left, spot.top + rect.top, rect.width + padding, rect.height + padding)
    }
    placed.push({ box, x: spot.left + padding, y: spot.top + padding, quarterTurns })
    width = Math.max(width, spot.left + (spot.isTurned ? box.height : box.width) + 2 * padding)
    height = Math.max(height, spot.top + (spot.isTurned ? box.width : box.height) + 2 * padding)
  }
  return { plan, placed, leftOver, leftOverArea, width, height, work: space.work }
}
