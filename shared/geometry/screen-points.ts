import { bucketByKey, trimmed } from '../base/arrays.ts'
import type { Surface } from './surface.ts'

// Points here are as a camera sees them: x and y in pixels, then a nearness that rises towards the camera and is linear
// across a triangle on screen. A point behind the camera is all NaN.

export interface ScreenPoint {
  readonly x: number
  readonly y: number
}

export interface ScreenSurface {
  readonly points: Float32Array
  readonly surface: Pick<Surface, 'triangles' | 'wedgeVertices'>
}

/** A triangle must be this much nearer to hide a point, or a surface would hide those that lie on it. */
const NEARNESS_SLACK = 1e-4

function boundsOf(count: number, xAt: (at: number) => number, yAt: (at: number) => number): number[] {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (let at = 0; at < count; at++) {
    left = Math.min(left, xAt(at))
    right = Math.max(right, xAt(at))
    top = Math.min(top, yAt(at))
    bottom = Math.max(bottom, yAt(at))
  }
  return [left, top, right, bottom]
}

/** In rising order. The outline closes by itself. */
export function pointsInOutline(points: Float32Array, outline: readonly ScreenPoint[]): Uint32Array {
  if (outline.length < 3) return new Uint32Array()
  const [left, top, right, bottom] = boundsOf(
    outline.length,
    (at) => outline[at].x,
    (at) => outline[at].y,
  )
  // A lasso has hundreds of sides, of which only a few cross any one row of pixels.
  const rows = Array.from({ length: Math.floor(bottom - top) + 1 }, (): [ScreenPoint, ScreenPoint][] => [])
  outline.forEach((a, at) => {
    const b = outline[(at + 1) % outline.length]
    for (let row = Math.floor(Math.min(a.y, b.y) - top); row <= Math.max(a.y, b.y) - top; row++) rows[row].push([a, b])
  })
  const found = new Uint32Array(points.length / 3)
  let count = 0
  for (let point = 0; point < found.length; point++) {
    const x = points[point * 3]
    const y = points[point * 3 + 1]
    if (!(x >= left && x <= right && y >= top && y <= bottom)) continue
    let isInside = false
    for (const side of rows[Math.floor(y - top)]) {
      const a = side[0]
      const b = side[1]
      if (a.y > y !== b.y > y && a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x) > x) isInside = !isInside
    }
    if (isInside) found[count++] = point
  }
  return trimmed(found, count)
}

/** In rising order. */
export function pointsNear(points: Float32Array, { x, y }: ScreenPoint, radius: number): Uint32Array {
  const found: number[] = []
  for (let at = 0; at < points.length; at += 3) {
    const dx = points[at] - x
    const dy = points[at + 1] - y
    if (dx * dx + dy * dy <= radius * radius) found.push(at / 3)
  }
  return Uint32Array.from(found)
}

/** Those of the candidates that no triangle hides. */
export function unhiddenPoints(
  points: Float32Array,
  candidates: Uint32Array,
  obstacles: readonly ScreenSurface[],
): Uint32Array {
  if (candidates.length === 0) return candidates
  const xAt = (at: number): number => points[candidates[at] * 3]
  const yAt = (at: number): number => points[candidates[at] * 3 + 1]
  const [left, top, right, bottom] = boundsOf(candidates.length, xAt, yAt)
  // The candidates go into a grid of about one to a cell, so that a triangle meets only those near it.
  const side = Math.ceil(Math.sqrt(candidates.length))
  const columnOf = (x: number): number => Math.floor(((x - left) * side) / (right - left + 1))
  const rowOf = (y: number): number => Math.floor(((y - top) * side) / (bottom - top + 1))
  const cells = candidates.map((_, at) => rowOf(yAt(at)) * side + columnOf(xAt(at)))
  const { starts, items } = bucketByKey(cells, side * side)
  const isHidden = new Uint8Array(candidates.length)

  for (const { points: corners, surface } of obstacles) {
    const { triangles, wedgeVertices } = surface
    for (let corner = 0; corner < triangles.length; corner += 3) {
      const a = wedgeVertices[triangles[corner]] * 3
      const b = wedgeVertices[triangles[corner + 1]] * 3
      const c = wedgeVertices[triangles[corner + 2]] * 3
      const ay = corners[a + 1]
      const by = corners[b + 1]
      const cy = corners[c + 1]
      if ((ay < top && by < top && cy < top) || (ay > bottom && by > bottom && cy > bottom)) continue
      const ax = corners[a]
      const bx = corners[b]
      const cx = corners[c]
      if ((ax < left && bx < left && cx < left) || (ax > right && bx > right && cx > right)) continue
      const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
      if (!(Math.abs(area) > 1e-9)) continue
      const firstColumn = columnOf(Math.max(left, Math.min(ax, bx, cx)))
      const lastColumn = columnOf(Math.min(right, Math.max(ax, bx, cx)))
      const lastRow = rowOf(Math.min(bottom, Math.max(ay, by, cy)))
      for (let row = rowOf(Math.max(top, Math.min(ay, by, cy))); row <= lastRow; row++) {
        for (let at = starts[row * side + firstColumn]; at < starts[row * side + lastColumn + 1]; at++) {
          if (isHidden[items[at]]) continue
          const point = candidates[items[at]] * 3
          const x = points[point] - ax
          const y = points[point + 1] - ay
          const toB = (x * (cy - ay) - y * (cx - ax)) / area
          const toC = ((bx - ax) * y - (by - ay) * x) / area
          if (toB < -1e-9 || toC < -1e-9 || toB + toC > 1 + 1e-9) continue
          const nearness = (1 - toB - toC) * corners[a + 2] + toB * corners[b + 2] + toC * corners[c + 2]
          if (nearness > points[point + 2] + NEARNESS_SLACK) isHidden[items[at]] = 1
        }
      }
    }
  }
  return candidates.filter((_, at) => isHidden[at] === 0)
}
