import type { Point } from './plane.ts'

/** Takes (x, y) to origin + x × across + y × up. */
export interface Affine {
  readonly across: Point
  readonly up: Point
  readonly origin: Point
}

/** The map that takes each of `from` nearest to its partner in `to`, by least squares. */
export function fitAffine(from: readonly Point[], to: readonly Point[]): Affine {
  const meanOf = (points: readonly Point[]): number[] =>
    [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length)
  const [fromMean, toMean] = [meanOf(from), meanOf(to)]
  const spread = (axis: number, others: readonly Point[], otherAxis: number): number =>
    from.reduce((sum, point, at) => sum + (point[axis] - fromMean[axis]) * others[at][otherAxis], 0)
  const [xx, xy, yy] = [spread(0, from, 0), spread(0, from, 1), spread(1, from, 1)]
  const area = xx * yy - xy * xy || 1
  const [x, y] = [0, 1].map((axis) => {
    const [withX, withY] = [spread(0, to, axis), spread(1, to, axis)]
    const [across, up] = [(yy * withX - xy * withY) / area, (xx * withY - xy * withX) / area]
    return { across, up, origin: toMean[axis] - across * fromMean[0] - up * fromMean[1] }
  })
  return { across: [x.across, y.across], up: [x.up, y.up], origin: [x.origin, y.origin] }
}
