import { bucketByKey, type Buckets } from '../base/arrays.ts'
import { boxDiagonal, boxOf, type Box } from '../math/box.ts'
import type { Shell } from './shell.ts'

// Rays run along X in a slightly sheared space, so that no wall a modeller would build is parallel to them.
const SHEAR_Y = 0.0813271
const SHEAR_Z = 0.0529177
/** As a share of the shell's size. A point this near the wall is inside, whichever side rounding put it on. */
const WALL_TOLERANCE = 1e-6
/** As a share of a triangle, for the same test at its sides. */
const RIM_TOLERANCE = 1e-4

/** Tells whether points lie inside a shell, by counting the walls that a ray from them crosses. */
export class ShellInterior {
  private readonly sheared: Float64Array
  private readonly triangles: Uint32Array
  private readonly bounds: Box
  private readonly tolerance: number
  /** Signed crossings suit a shell that overlaps itself, but only if all its faces run the same way round. */
  private readonly oriented: boolean
  private readonly side: number
  private readonly cellsPerY: number
  private readonly cellsPerZ: number
  /** The triangles over each cell of a grid across the rays. */
  private readonly cells: Buckets

  constructor({ points, triangles }: Shell) {
    this.triangles = triangles
    this.sheared = Float64Array.from(
      points,
      (value, at) => value + [0, SHEAR_Y, SHEAR_Z][at % 3] * points[at - (at % 3)],
    )
    this.bounds = boxOf(this.sheared)
    this.tolerance = WALL_TOLERANCE * boxDiagonal(this.bounds)
    this.oriented = isOriented(triangles, points.length / 3)
    this.side = Math.min(64, 4 + Math.ceil(1.5 * Math.sqrt(triangles.length / 3)))
    this.cellsPerY = this.side / (this.bounds.max[1] - this.bounds.min[1] || 1)
    this.cellsPerZ = this.side / (this.bounds.max[2] - this.bounds.min[2] || 1)
    this.cells = this.sortIntoCells()
  }

  contains(x: number, pointY: number, pointZ: number): boolean {
    const { sheared, triangles, tolerance } = this
    const { min, max } = this.bounds
    const y = pointY + SHEAR_Y * x
    const z = pointZ + SHEAR_Z * x
    if (y < min[1] - tolerance || y > max[1] + tolerance || x < min[0] - tolerance || x > max[0] + tolerance)
      return false
    if (z < min[2] - tolerance || z > max[2] + tolerance) return false

    const { starts, items } = this.cells
    const cell = this.row(y) * this.side + this.column(z)
    let crossings = 0
    for (let item = starts[cell]; item < starts[cell + 1]; item++) {
      const a = triangles[items[item] * 3] * 3
      const b = triangles[items[item] * 3 + 1] * 3
      const c = triangles[items[item] * 3 + 2] * 3
      const ay = sheared[a + 1] - y
      const az = sheared[a + 2] - z
      const by = sheared[b + 1] - y
      const bz = sheared[b + 2] - z
      const cy = sheared[c + 1] - y
      const cz = sheared[c + 2] - z
      // Two triangles get exactly opposite values for the side they share, so a ray never slips between them.
      const atA = by * cz - bz * cy
      const atB = cy * az - cz * ay
      const atC = ay * bz - az * by
      const area = atA + atB + atC
      if (area === 0) continue
      const facing = area > 0 ? 1 : -1
      const least = Math.min(atA * facing, atB * facing, atC * facing)
      if (least < -RIM_TOLERANCE * area * facing) continue
      const ahead = (atA * sheared[a] + atB * sheared[b] + atC * sheared[c]) / area - x
      if (Math.abs(ahead) <= tolerance) return true
      if (ahead < 0 || least < 0) continue
      const owned =
        least > 0 || (ownsSide(atA, facing, b, c) && ownsSide(atB, facing, c, a) && ownsSide(atC, facing, a, b))
      if (owned) crossings += facing
    }
    return this.oriented ? crossings !== 0 : crossings % 2 !== 0
  }

  private row(y: number): number {
    return Math.max(0, Math.min(this.side - 1, Math.floor((y - this.bounds.min[1]) * this.cellsPerY)))
  }

  private column(z: number): number {
    return Math.max(0, Math.min(this.side - 1, Math.floor((z - this.bounds.min[2]) * this.cellsPerZ)))
  }

  private sortIntoCells(): Buckets {
    const { sheared, triangles, tolerance } = this
    const cells: number[] = []
    const owners: number[] = []
    for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
      const [ys, zs] = [1, 2].map((axis) => [0, 1, 2].map((at) => sheared[triangles[triangle * 3 + at] * 3 + axis]))
      const [firstColumn, lastColumn] = [
        this.column(Math.min(...zs) - tolerance),
        this.column(Math.max(...zs) + tolerance),
      ]
      for (let row = this.row(Math.min(...ys) - tolerance); row <= this.row(Math.max(...ys) + tolerance); row++) {
        for (let column = firstColumn; column <= lastColumn; column++) {
          cells.push(row * this.side + column)
          owners.push(triangle)
        }
      }
    }
    const { starts, items } = bucketByKey(cells, this.side ** 2)
    return { starts, items: items.map((item) => owners[item]) }
  }
}

/** Gives a ray that passes exactly through a shared side to just one of the two triangles. */
function ownsSide(value: number, facing: number, from: number, to: number): boolean {
  return value !== 0 || (to - from) * facing > 0
}

function isOriented(triangles: Uint32Array, pointCount: number): boolean {
  const balances = new Map<number, number>()
  for (let at = 0; at < triangles.length; at++) {
    const from = triangles[at]
    const to = triangles[at % 3 === 2 ? at - 2 : at + 1]
    const edge = Math.min(from, to) * pointCount + Math.max(from, to)
    balances.set(edge, (balances.get(edge) ?? 0) + Math.sign(to - from))
  }
  return [...balances.values()].every((balance) => balance === 0)
}
