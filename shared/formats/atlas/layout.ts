import { minBy } from '../../base/arrays.ts'
import type { Size } from '../../image/pixels.ts'
import type { AtlasSettings } from '../../rig/atlas-settings.ts'
import { fillPage, type Box, type Filling, type PlacedBox, type Plan } from './fill-page.ts'
import { RULES } from './free-space.ts'

export type LayoutSettings = Pick<AtlasSettings, 'maxWidth' | 'maxHeight' | 'padding' | 'powerOfTwo'>

export interface PageLayout<T extends Box> extends Size {
  readonly placed: readonly PlacedBox<T>[]
}

/** What the search may spend, in the units of `FreeSpace.work`. */
const WORK = 20_000_000
const TRIES_PER_BOX = 400
/** The share of the search that tries fresh plans. The rest varies the best one. */
const EXPLORING = 0.4
/** Pages are tried up to this many times as wide as a square one, and as narrow. */
const STRETCH = 1.8

/** Boxes are placed from the largest down, by one of these measures. */
const MEASURES: readonly ((box: Size) => number)[] = [
  ({ width, height }) => Math.sqrt(width * height),
  ({ width, height }) => Math.max(width, height),
  ({ width, height }) => width + height,
  ({ width, height }) => Math.min(width, height) + Math.max(width, height) / 16,
  ({ width, height }) => height + width / 16,
]

export function largestPage({ maxWidth, maxHeight, powerOfTwo }: LayoutSettings): Size {
  return { width: sideWithin(maxWidth, powerOfTwo), height: sideWithin(maxHeight, powerOfTwo) }
}

export function fitsOnPage(box: Box, settings: LayoutSettings): boolean {
  return fillPage({ ...largestPage(settings), order: [box], rule: 'topmost' }, settings.padding).placed.length > 0
}

/**
 * Lays the boxes on few and small pages; the same boxes always get the same layout. Each must pass `fitsOnPage`.
 * `effort` scales the length of the search.
 */
export function layOut<T extends Box>(boxes: readonly T[], settings: LayoutSettings, effort = 1): PageLayout<T>[] {
  const pages: PageLayout<T>[] = []
  for (let rest = boxes; rest.length > 0;) {
    const full = fullestPage(rest, settings)
    if (full.placed.length === 0) throw new RangeError('A box is larger than a page.')
    const best = shrink(full, settings, (WORK * effort * full.placed.length) / boxes.length)
    pages.push({ ...pageRound(best, settings), placed: best.placed })
    rest = full.leftOver
  }
  return pages
}

function fullestPage<T extends Box>(boxes: readonly T[], settings: LayoutSettings): Filling<T> {
  const fillings: Filling<T>[] = []
  for (const rule of RULES) {
    for (const measure of MEASURES.slice(0, 3)) {
      const filling = fillPage({ ...largestPage(settings), order: sortedBy(boxes, measure), rule }, settings.padding)
      if (filling.leftOver.length === 0) return filling
      fillings.push(filling)
    }
  }
  return minBy(fillings, ({ leftOverArea }) => leftOverArea) ?? fillings[0]
}

/** Tries again and again to put the same boxes on a page that is a little smaller than the best so far. */
function shrink<T extends Box>(start: Filling<T>, settings: LayoutSettings, budget: number): Filling<T> {
  const { padding, powerOfTwo } = settings
  const boxes = start.placed.map(({ box }) => box)
  const random = seededRandom()
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)]
  const limit = largestPage(settings)
  const square = Math.sqrt(boxes.reduce((sum, box) => sum + (box.width + padding) * (box.height + padding), 0))
  const narrowest = boxes.reduce(
    (most, box) => Math.max(most, box.mayTurn ? 0 : box.width, Math.min(box.width, box.height)),
    0,
  )
  let best = start

  const planFor = (wanted: number, way: Omit<Plan<T>, keyof Size>): Plan<T> => {
    const width = Math.min(limit.width, sideRound(Math.max(Math.round(wanted), narrowest + 2 * padding), powerOfTwo))
    const page = pageRound(best, settings)
    const area = page.width * page.height
    // Of two pages of one area, the squarer is better.
    const isSquarer = Math.max(width, area / width) < Math.max(page.width, page.height)
    const height = sideWithin(Math.min(limit.height, (isSquarer ? area : area - 1) / width), powerOfTwo)
    return { ...way, width, height }
  }
  const freshPlan = (): Plan<T> => {
    const [measure, noise] = [pick(MEASURES), pick([0, 0.1, 0.4])]
    const order = sortedBy(boxes, (box) => measure(box) * (1 + noise * random()))
    const turned = new Map(order.slice(0, pick([0, 0, 4])).map((box) => [box, random() < 0.5]))
    return planFor(square * STRETCH ** (2 * random() - 1), { order, turned, rule: pick(RULES) })
  }
  const variedPlan = (plan: Plan<T>): Plan<T> => {
    const kind = random()
    if (kind < 0.15) return planFor(plan.width * (0.97 + 0.06 * random()), plan)
    // The large boxes, which come first, matter most.
    const [from, to] = [random(), random()].map((share) => Math.floor(share ** 2 * boxes.length))
    const box = plan.order[from]
    if (kind < 0.3) return planFor(plan.width, { ...plan, turned: new Map(plan.turned).set(box, random() < 0.5) })
    return planFor(plan.width, { ...plan, order: plan.order.toSpliced(from, 1).toSpliced(to, 0, box) })
  }

  /** The plan that came closest to beating the best, and the area that it left over. */
  let nearest = { plan: { ...start.plan, order: boxes } as Plan<T>, miss: Infinity }
  for (let tries = 0, work = 0; ; tries++) {
    const progress = Math.max(work / budget, tries / (TRIES_PER_BOX * boxes.length))
    if (progress >= 1 && tries >= 8) return best
    const plan = progress < EXPLORING || tries < 8 ? freshPlan() : variedPlan(nearest.plan)
    const filling = fillPage(plan, padding, nearest.miss)
    work += filling.work + 20 * boxes.length
    if (filling.leftOver.length === 0) [best, nearest] = [filling, { plan, miss: Infinity }]
    else if (filling.leftOverArea <= nearest.miss) nearest = { plan, miss: filling.leftOverArea }
  }
}

function sortedBy<T>(items: readonly T[], measure: (item: T) => number): T[] {
  const measured = items.map((item) => ({ item, size: measure(item) }))
  return measured.sort((a, b) => b.size - a.size).map(({ item }) => item)
}

function pageRound({ width, height }: Size, { powerOfTwo }: LayoutSettings): Size {
  return { width: sideRound(width, powerOfTwo), height: sideRound(height, powerOfTwo) }
}

function sideRound(length: number, powerOfTwo: boolean): number {
  return powerOfTwo ? 2 ** Math.ceil(Math.log2(length)) : length
}

function sideWithin(length: number, powerOfTwo: boolean): number {
  return Math.floor(powerOfTwo ? 2 ** Math.floor(Math.log2(length)) : length)
}

function seededRandom(): () => number {
  let state = 1
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32
}
