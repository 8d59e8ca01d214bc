import { areaOf, between, gap, gapToSegment, segmentsCross, turn, type Point } from './plane.ts'

/** In the units of the points, which are pixels. The outline never comes nearer to itself than this. */
const CLEARANCE = 0.25
/** A corner that juts out looks worse than a filled dent of the same area. */
const MERGING_PENALTY = 2

interface Corner {
  point: Point
  previous: Corner
  next: Corner
  /** The area that taking it away would add. Infinite while it cannot go. */
  cost: number
  /** For a convex corner: where it and the next one would merge. */
  merged: Point | undefined
}

/**
 * Takes corners from a simple polygon, cheapest first, while a step adds no more than `tolerance` of area. Each step
 * fills a dent, or lengthens two sides until they meet. Neither takes area away, so the result holds all that the polygon
 * held. It stays simple, and between the origin and `limit`.
 */
export function loosenOutline(ring: readonly Point[], tolerance: number, limit: Point): Point[] {
  const ordered = areaOf(ring) > 0 ? ring : ring.toReversed()
  const corners = ordered.map((point) => ({ point }) as Corner)
  corners.forEach((corner, at) => {
    corner.next = corners[(at + 1) % corners.length]
    corner.next.previous = corner
  })
  // Dents go first. Lengthening the sides of pixel steps would only make larger steps of them.
  dropCorners(corners, tolerance / 4, priceDent)
  dropCorners(corners, tolerance, (corner) => price(corner, limit))
  return corners.map(({ point }) => point)
}

function dropCorners(corners: Corner[], tolerance: number, setCost: (corner: Corner) => void): void {
  corners.forEach(setCost)
  while (corners.length > 4) {
    let cheapest = 0
    for (let at = 1; at < corners.length; at++) if (corners[at].cost < corners[cheapest].cost) cheapest = at
    const corner = corners[cheapest]
    if (corner.cost > tolerance) break
    if (!isFree(corner)) {
      corner.cost = Infinity
      continue
    }
    const { previous, next, merged } = corner
    corners.splice(cheapest, 1)
    previous.next = next
    next.previous = previous
    if (merged) next.point = merged
    for (const near of [previous.previous, previous, next, next.next]) setCost(near)
  }
}

function priceDent(corner: Corner): void {
  const bend = turn(corner.previous.point, corner.point, corner.next.point)
  corner.merged = undefined
  corner.cost = bend <= 0 ? -bend / 2 : Infinity
}

function price(corner: Corner, limit: Point): void {
  const [a, b, c, d] = [corner.previous.point, corner.point, corner.next.point, corner.next.next.point]
  priceDent(corner)
  const closing = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0])
  if (turn(a, b, c) <= 0 || turn(b, c, d) <= 0 || closing <= 0) return
  const merged = between(a, b, 1 + turn(b, c, d) / closing)
  const isWithin = merged.every((value, axis) => value >= 0 && value <= limit[axis])
  // A long thin spike adds little area, but is a poor fit.
  if (!isWithin || gapToSegment(merged, b, c) > gap(b, c)) return
  corner.merged = merged
  corner.cost = (MERGING_PENALTY * turn(b, merged, c)) / 2
}

/** Whether no other part of the outline is in the way of the triangle that would be added. */
function isFree(corner: Corner): boolean {
  const { previous, next, merged } = corner
  const [a, b, c] = merged ? [corner.point, merged, next.point] : [previous.point, next.point, corner.point]
  const left = Math.min(a[0], b[0], c[0]) - CLEARANCE
  const right = Math.max(a[0], b[0], c[0]) + CLEARANCE
  const top = Math.min(a[1], b[1], c[1]) - CLEARANCE
  const bottom = Math.max(a[1], b[1], c[1]) + CLEARANCE
  const end = merged ? corner : previous
  for (let other = next; other !== end; other = other.next) {
    const from = other.point
    const to = other.next.point
    if ((from[0] < left && to[0] < left) || (from[0] > right && to[0] > right)) continue
    if ((from[1] < top && to[1] < top) || (from[1] > bottom && to[1] > bottom)) continue
    if (other !== next) {
      if (turn(a, b, from) > 0 && turn(b, c, from) > 0 && turn(c, a, from) > 0) return false
      if (gapToSegment(from, a, b) < CLEARANCE || (merged && gapToSegment(from, b, c) < CLEARANCE)) return false
    }
    if (!merged || other === next || other === previous) continue
    if (segmentsCross(a, b, from, to) || segmentsCross(b, c, from, to) || gapToSegment(b, from, to) < CLEARANCE) {
      return false
    }
  }
  return true
}
