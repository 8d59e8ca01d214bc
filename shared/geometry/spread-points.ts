import { range } from '../base/arrays.ts'
import { fillOutline, liesInside, type MeshLayout } from './fill-outline.ts'
import { between, extentOf, gap, nextCorner, turn, type Point } from './plane.ts'

const RELAXING_ROUNDS = 4
/** In spacings: how near to the outline an inner point may start, and how near it may drift. */
const START_MARGIN = 0.55
const DRIFT_MARGIN = 0.4

/** Cuts the long sides of an outline and fills it with points, so that all are about `spacing` apart. */
export function spreadPoints(corners: readonly Point[], spacing: number): MeshLayout {
  const outline = corners.flatMap((from, at) => {
    const to = corners[(at + 1) % corners.length]
    const pieces = Math.max(1, Math.round(gap(from, to) / spacing))
    return range(pieces).map((piece) => between(from, to, piece / pieces))
  })
  const inner = honeycomb(corners, spacing).filter((point) => liesInside(corners, point, START_MARGIN * spacing))
  let layout: MeshLayout = { points: [...outline, ...inner], outlineCount: outline.length, edges: [] }
  for (let round = 0; round < RELAXING_ROUNDS && inner.length > 0; round++) {
    const centres = centresOfFans(layout)
    const points = layout.points.map((point, at) =>
      at >= outline.length && liesInside(corners, centres[at], DRIFT_MARGIN * spacing) ? centres[at] : point,
    )
    layout = { ...layout, points }
  }
  return layout
}

/** The corners of equal triangles that cover the outline, the same to the left and right of its middle. */
function honeycomb(outline: readonly Point[], spacing: number): Point[] {
  const [low, high] = extentOf(outline)
  const [x, y] = between(low, high, 0.5)
  const rise = (spacing * Math.sqrt(3)) / 2
  const steps = (reach: number): number[] => range(2 * Math.ceil(reach) + 1).map((step) => step - Math.ceil(reach))
  return steps((high[1] - y) / rise).flatMap((row) =>
    steps((high[0] - x) / spacing).map((column): Point => [x + (column + (row & 1) / 2) * spacing, y + row * rise]),
  )
}

/** Per point, the centre of area of the triangles round it. */
function centresOfFans(layout: MeshLayout): Point[] {
  const { points } = layout
  const triangles = fillOutline(layout)
  const sums = points.map(() => ({ x: 0, y: 0, area: 0 }))
  triangles.forEach((corner, at) => {
    const [a, b, c] = [points[corner], points[triangles[nextCorner(at)]], points[triangles[nextCorner(nextCorner(at))]]]
    const area = Math.abs(turn(a, b, c))
    sums[corner].x += (area * (a[0] + b[0] + c[0])) / 3
    sums[corner].y += (area * (a[1] + b[1] + c[1])) / 3
    sums[corner].area += area
  })
  return sums.map(({ x, y, area }) => [x / area, y / area])
}
