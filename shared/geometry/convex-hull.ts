import { range } from '../base/arrays.ts'

/** The numbers of the points on the hull, counter-clockwise. `points` has xyz per point, of which z is ignored. */
export function convexHull(points: ArrayLike<number>): number[] {
  const x = (point: number): number => points[point * 3]
  const y = (point: number): number => points[point * 3 + 1]
  const turnsLeft = (a: number, b: number, c: number): boolean =>
    (x(b) - x(a)) * (y(c) - y(a)) > (y(b) - y(a)) * (x(c) - x(a))
  const half = (order: readonly number[]): number[] => {
    const chain: number[] = []
    for (const point of order) {
      while (chain.length > 1 && !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], point)) chain.pop()
      chain.push(point)
    }
    return chain.slice(0, -1)
  }
  const order = range(points.length / 3).sort((a, b) => x(a) - x(b) || y(a) - y(b))
  return [...half(order), ...half(order.reverse())]
}
