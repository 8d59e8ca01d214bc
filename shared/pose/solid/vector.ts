// The 3D solvers work on vectors, rotations and matrices that change in place, so that a frame allocates nothing.

export class Vector {
  x = 0
  y = 0
  z = 0
  /** Its length at the latest `measure`. Returned, it would be boxed on the heap wherever the call is not inlined. */
  size = 0

  read(values: ArrayLike<number>, at: number = 0): this {
    this.x = values[at]
    this.y = values[at + 1]
    this.z = values[at + 2]
    return this
  }

  write(values: Float64Array, at: number): void {
    values[at] = this.x
    values[at + 1] = this.y
    values[at + 2] = this.z
  }

  clear(): this {
    this.x = this.y = this.z = 0
    return this
  }

  copy(other: Vector): this {
    this.x = other.x
    this.y = other.y
    this.z = other.z
    return this
  }

  add(other: Vector): this {
    this.x += other.x
    this.y += other.y
    this.z += other.z
    return this
  }

  subtract(other: Vector): this {
    this.x -= other.x
    this.y -= other.y
    this.z -= other.z
    return this
  }

  addScaled(other: Vector, factor: number): this {
    this.x += other.x * factor
    this.y += other.y * factor
    this.z += other.z * factor
    return this
  }

  scale(factor: number): this {
    this.x *= factor
    this.y *= factor
    this.z *= factor
    return this
  }

  /** Goes the share `shares[0]` of the way to another. */
  approach(other: Vector, shares: Float64Array): this {
    this.x += (other.x - this.x) * shares[0]
    this.y += (other.y - this.y) * shares[0]
    this.z += (other.z - this.z) * shares[0]
    return this
  }

  dot(other: Vector): number {
    return this.x * other.x + this.y * other.y + this.z * other.z
  }

  measure(): this {
    this.size = Math.sqrt(this.x * this.x + this.y * this.y + this.z * this.z)
    return this
  }

  /** Becomes a × b. It may be either. */
  cross(a: Vector, b: Vector): this {
    const x = a.y * b.z - a.z * b.y
    const y = a.z * b.x - a.x * b.z
    this.z = a.x * b.y - a.y * b.x
    this.x = x
    this.y = y
    return this
  }

  /** False, and zero, when it is too short to have a direction. */
  normalize(): boolean {
    const size = Math.sqrt(this.x * this.x + this.y * this.y + this.z * this.z)
    const factor = size > 1e-12 ? 1 / size : 0
    this.x *= factor
    this.y *= factor
    this.z *= factor
    return factor > 0
  }

  /** Drops its part along a unit vector. */
  flatten(unit: Vector): this {
    const along = this.x * unit.x + this.y * unit.y + this.z * unit.z
    this.x -= unit.x * along
    this.y -= unit.y * along
    this.z -= unit.z * along
    return this
  }

  /** Becomes a unit vector at right angles to another: the nearest to Z, or to Y for one that lies along Z. */
  across(unit: Vector): this {
    this.clear()
    if (Math.abs(unit.z) < 0.9) this.z = 1
    else this.y = 1
    this.flatten(unit).normalize()
    return this
  }
}
