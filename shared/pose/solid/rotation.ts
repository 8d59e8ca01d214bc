import { Vector } from './vector.ts'

const first = new Vector()
const second = new Vector()

/** A unit quaternion. */
export class Rotation {
  x = 0
  y = 0
  z = 0
  w = 1

  read(values: ArrayLike<number>, at: number = 0): this {
    this.x = values[at]
    this.y = values[at + 1]
    this.z = values[at + 2]
    this.w = values[at + 3]
    return this.normalize()
  }

  write(values: Float64Array, at: number): void {
    values[at] = this.x
    values[at + 1] = this.y
    values[at + 2] = this.z
    values[at + 3] = this.w
  }

  clear(): this {
    this.x = this.y = this.z = 0
    this.w = 1
    return this
  }

  copy(other: Rotation): this {
    this.x = other.x
    this.y = other.y
    this.z = other.z
    this.w = other.w
    return this
  }

  invert(): this {
    this.w = -this.w
    return this
  }

  normalize(): this {
    const size = Math.sqrt(this.x * this.x + this.y * this.y + this.z * this.z + this.w * this.w)
    if (!(size > 1e-150)) return this.clear()
    const factor = 1 / size
    this.x *= factor
    this.y *= factor
    this.z *= factor
    this.w *= factor
    return this
  }

  /** Becomes a turn by `b` and then by `a`. It may be either. */
  multiply(a: Rotation, b: Rotation): this {
    const x = a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y
    const y = a.w * b.y + a.y * b.w + a.z * b.x - a.x * b.z
    const z = a.w * b.z + a.z * b.w + a.x * b.y - a.y * b.x
    this.w = a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z
    this.x = x
    this.y = y
    this.z = z
    return this
  }

  /** Turns the vector in place. */
  turn(vector: Vector): Vector {
    const { x, y, z, w } = this
    const twiceX = 2 * (y * vector.z - z * vector.y)
    const twiceY = 2 * (z * vector.x - x * vector.z)
    const twiceZ = 2 * (x * vector.y - y * vector.x)
    vector.x += w * twiceX + y * twiceZ - z * twiceY
    vector.y += w * twiceY + z * twiceX - x * twiceZ
    vector.z += w * twiceZ + x * twiceY - y * twiceX
    return vector
  }

  /** Becomes a turn about the vector, by as many radians as it is long. */
  spin(vector: Vector): this {
    const angle = Math.sqrt(vector.x * vector.x + vector.y * vector.y + vector.z * vector.z)
    const factor = angle > 0 ? Math.sin(angle / 2) / angle : 0
    this.x = vector.x * factor
    this.y = vector.y * factor
    this.z = vector.z * factor
    this.w = Math.cos(angle / 2)
    return this
  }

  /** Becomes the shortest turn from one direction to another, or none if either vector is zero. */
  between(from: Vector, to: Vector): this {
    if (!first.copy(from).normalize() || !second.copy(to).normalize()) return this.clear()
    // The direction half way keeps its precision near a half turn, where 1 + cosine does not.
    if (!second.add(first).normalize()) second.across(first)
    this.w = first.x * second.x + first.y * second.y + first.z * second.z
    first.cross(first, second)
    this.x = first.x
    this.y = first.y
    this.z = first.z
    return this.normalize()
  }

  /** Becomes the turn about a unit axis that brings one direction nearest to another. */
  about(axis: Vector, from: Vector, to: Vector): this {
    if (!first.copy(from).flatten(axis).normalize() || !second.copy(to).flatten(axis).normalize()) return this.clear()
    const cosine = first.x * second.x + first.y * second.y + first.z * second.z
    first.cross(first, second)
    const sine = first.x * axis.x + first.y * axis.y + first.z * axis.z
    const along = cosine > 0 ? sine : 1 - cosine
    this.x = axis.x * along
    this.y = axis.y * along
    this.z = axis.z * along
    this.w = cosine > 0 ? 1 + cosine : sine
    return this.normalize()
  }

  /** Becomes the turn that takes the X and Y axes to these, which are of unit length and at right angles. */
  fromAxes(x: Vector, y: Vector): this {
    const z = first.cross(x, y)
    if (x.x + y.y + z.z > 0) {
      this.x = y.z - z.y
      this.y = z.x - x.z
      this.z = x.y - y.x
      this.w = 1 + x.x + y.y + z.z
    } else if (x.x > y.y && x.x > z.z) {
      this.x = 1 + x.x - y.y - z.z
      this.y = x.y + y.x
      this.z = x.z + z.x
      this.w = y.z - z.y
    } else if (y.y > z.z) {
      this.x = x.y + y.x
      this.y = 1 - x.x + y.y - z.z
      this.z = y.z + z.y
      this.w = z.x - x.z
    } else {
      this.x = x.z + z.x
      this.y = y.z + z.y
      this.z = 1 - x.x - y.y + z.z
      this.w = x.y - y.x
    }
    return this.normalize()
  }

  /**
   * Goes a share of the way to another, the short way and at an even speed. The share is `shares[at]`: passed by
   * itself, it would be boxed on the heap.
   */
  approach(other: Rotation, shares: Float64Array, at: number): this {
    const share = shares[at]
    if (share === 0) return this
    if (share === 1) return this.copy(other)
    const cosine = this.x * other.x + this.y * other.y + this.z * other.z + this.w * other.w
    const angle = Math.acos(Math.min(1, Math.abs(cosine)))
    const from = angle < 1e-4 ? 1 - share : Math.sin((1 - share) * angle)
    const to = (angle < 1e-4 ? share : Math.sin(share * angle)) * (cosine < 0 ? -1 : 1)
    this.x = from * this.x + to * other.x
    this.y = from * this.y + to * other.y
    this.z = from * this.z + to * other.z
    this.w = from * this.w + to * other.w
    return this.normalize()
  }
}
