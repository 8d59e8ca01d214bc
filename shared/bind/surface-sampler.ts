import type { Mix } from '../geometry/point-mixer.ts'
import type { Surface } from '../geometry/surface.ts'
import { boxDiagonal, boxOf, type Box } from '../math/box.ts'
import { addScaled, cross, distance, dot, pointAt, shareAlongSegment, subtract, ZERO, type Vec3 } from '../math/vec3.ts'

/** The most cells along the grid's diagonal. */
const FINEST_GRID = 256
/** A smaller share is rounding: the point is on the opposite side. */
const LEAST_SHARE = 1e-4

/** Finds the nearest point of a surface, in 2D or 3D, so that weights can be read there. */
export class SurfaceSampler {
  private readonly cells = new Map<number, number[]>()
  private readonly box: Box
  private readonly cellSize: number
  /** Per triangle, the latest query that measured it. */
  private readonly seenBy: Uint32Array
  private query = 0

  constructor(private readonly surface: Surface) {
    const count = surface.triangles.length / 3
    this.box = boxOf(surface.positions)
    this.cellSize = boxDiagonal(this.box) / Math.min(FINEST_GRID, Math.ceil(Math.sqrt(count + 1))) || 1
    this.seenBy = new Uint32Array(count)
    for (let triangle = 0; triangle < count; triangle++) {
      const { min, max } = boxOf(...this.cornersOf(triangle).map((vertex) => pointAt(surface.positions, vertex)))
      this.eachCell(min, max, 0, (key) => {
        const cell = this.cells.get(key)
        if (cell) cell.push(triangle)
        else this.cells.set(key, [triangle])
      })
    }
  }

  /** Undefined when the surface is farther than `reach`. */
  mixAt(point: Vec3, reach: number): Mix | undefined {
    let best: Mix | undefined
    let least = reach
    this.query++
    const measure = (key: number): void => {
      for (const triangle of this.cells.get(key) ?? []) {
        if (this.seenBy[triangle] === this.query) continue
        this.seenBy[triangle] = this.query
        const vertices = this.cornersOf(triangle)
        const [shares, gap] = nearestOnTriangle(
          point,
          vertices.map((vertex) => pointAt(this.surface.positions, vertex)),
        )
        if (gap > least) continue
        least = gap
        best = vertices.map((vertex, corner) => [vertex, shares[corner]])
      }
    }
    // The point's own cell usually holds the answer, which leaves few others to look in.
    this.eachCell(point, point, 0, measure)
    this.eachCell(point, point, least, measure)
    return best?.filter(([, share]) => share > LEAST_SHARE)
  }

  private cornersOf(triangle: number): number[] {
    const { triangles, wedgeVertices } = this.surface
    return [0, 1, 2].map((corner) => wedgeVertices[triangles[triangle * 3 + corner]])
  }

  private eachCell(min: Vec3, max: Vec3, margin: number, visit: (key: number) => void): void {
    const cellOf = (value: number, axis: number): number => Math.floor((value - this.box.min[axis]) / this.cellSize)
    const low = min.map((value, axis) => cellOf(Math.max(value - margin, this.box.min[axis]), axis))
    const high = max.map((value, axis) => cellOf(Math.min(value + margin, this.box.max[axis]), axis))
    const stride = FINEST_GRID + 1
    for (let x = low[0]; x <= high[0]; x++) {
      for (let y = low[1]; y <= high[1]; y++)
        for (let z = low[2]; z <= high[2]; z++) visit((x * stride + y) * stride + z)
    }
  }
}

/** The corners' shares of the nearest point, and how far away it is. */
function nearestOnTriangle(point: Vec3, corners: Vec3[]): [number[], number] {
  const gapOf = (shares: number[]): number =>
    distance(
      point,
      corners.reduce((sum, corner, at) => addScaled(sum, corner, shares[at]), ZERO),
    )
  const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]))
  const arms = corners.map((corner) => subtract(corner, point))
  const inside = [0, 1, 2].map((at) => dot(normal, cross(arms[(at + 1) % 3], arms[(at + 2) % 3])) / dot(normal, normal))
  if (inside.every((share) => share >= 0)) return [inside, gapOf(inside)]
  let best: [number[], number] = [[1, 0, 0], Infinity]
  for (let side = 0; side < 3; side++) {
    const along = shareAlongSegment(point, corners[side], corners[(side + 1) % 3])
    const shares = [0, 0, 0]
    shares[side] = 1 - along
    shares[(side + 1) % 3] = along
    const gap = gapOf(shares)
    if (gap < best[1]) best = [shares, gap]
  }
  return best
}
