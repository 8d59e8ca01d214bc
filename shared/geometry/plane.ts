export type Point = readonly [x: number, y: number]

/** The numbers of two points. */
export type Edge = readonly [number, number]

/** The first two of every `stride` numbers. */
export function pointsOf(values: ArrayLike<number>, stride: number): Point[] {
  return Array.from({ length: values.length / stride }, (_, at) => [values[at * stride], values[at * stride + 1]])
}

export function gap(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)
}

export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]
}

/** Twice the signed area of the triangle: above 0 when it turns from the x axis towards the y axis. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/** Signed as `turn` is. */
export function areaOf(ring: readonly Point[]): number {
  return ring.reduce((sum, point, at) => sum + turn(ring[0], point, ring[(at + 1) % ring.length]), 0) / 2
}

/** The least and the greatest corner. */
export function extentOf(points: readonly Point[]): [Point, Point] {
  const pick = (choose: (a: number, b: number) => number): Point =>
    points.reduce((best, point) => [choose(best[0], point[0]), choose(best[1], point[1])])
  return [pick(Math.min), pick(Math.max)]
}

/** How far from `a` to `b` the point of the segment lies that is nearest to `point`. */
export function shareAlong(point: Point, a: Point, b: Point): number {
  const x = b[0] - a[0]
  const y = b[1] - a[1]
  return Math.max(0, Math.min(1, ((point[0] - a[0]) * x + (point[1] - a[1]) * y) / (x * x + y * y || 1)))
}

export function gapToSegment(point: Point, a: Point, b: Point): number {
  const share = shareAlong(point, a, b)
  const x = a[0] + share * (b[0] - a[0]) - point[0]
  const y = a[1] + share * (b[1] - a[1]) - point[1]
  return Math.sqrt(x * x + y * y)
}

/** Whether each has its ends on opposite sides of the other. Touching is not crossing. */
export function segmentsCross(a: Point, b: Point, c: Point, d: Point): boolean {
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0
}

export function ringContains(ring: readonly Point[], [x, y]: Point): boolean {
  let inside = false
  for (let at = 0, a = ring[ring.length - 1]; at < ring.length; a = ring[at++]) {
    const b = ring[at]
    if (a[1] > y !== b[1] > y && a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]) > x) inside = !inside
  }
  return inside
}

export function ringEdges(count: number): Edge[] {
  return Array.from({ length: count }, (_, at) => [at, (at + 1) % count])
}

/** The same in both directions. */
export function edgeKey([a, b]: Edge): number {
  return Math.min(a, b) * 2 ** 24 + Math.max(a, b)
}

/** Each side of the triangles, once. */
export function edgesOf(triangles: ArrayLike<number>): Edge[] {
  const sides = Array.from(triangles, (corner, at): Edge => [corner, triangles[nextCorner(at)]])
  return [...new Map(sides.map((side) => [edgeKey(side), side])).values()]
}

/** In a list with three corners per triangle. */
export function nextCorner(at: number): number {
  return at % 3 === 2 ? at - 2 : at + 1
}
