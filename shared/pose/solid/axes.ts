import { Vector } from './vector.ts'

const product = new Vector()

/** A 3 × 3 matrix, as the three vectors that it takes X, Y and Z to. */
export class Axes {
  readonly x = new Vector()
  readonly y = new Vector()
  readonly z = new Vector()

  /** From a 4 × 4 matrix. */
  read(matrices: ArrayLike<number>, at: number): this {
    this.x.read(matrices, at)
    this.y.read(matrices, at + 4)
    this.z.read(matrices, at + 8)
    return this
  }

  write(matrices: Float64Array, at: number): void {
    this.x.write(matrices, at)
    this.y.write(matrices, at + 4)
    this.z.write(matrices, at + 8)
  }

  reset(): this {
    this.x.clear().x = this.y.clear().y = this.z.clear().z = 1
    return this
  }

  /** Maps the vector in place. */
  apply(vector: Vector): Vector {
    const { x, y, z } = vector
    vector.x = this.x.x * x + this.y.x * y + this.z.x * z
    vector.y = this.x.y * x + this.y.y * y + this.z.y * z
    vector.z = this.x.z * x + this.y.z * y + this.z.z * z
    return vector
  }

  isMirrored(): boolean {
    const { x, y, z } = product.cross(this.x, this.y)
    return x * this.z.x + y * this.z.y + z * this.z.z < 0
  }

  /** Becomes the inverse of another. False, and unchanged, when that one flattens space. */
  invert({ x, y, z }: Axes): boolean {
    const xx = y.y * z.z - y.z * z.y
    const yx = y.z * z.x - y.x * z.z
    const zx = y.x * z.y - y.y * z.x
    const determinant = x.x * xx + x.y * yx + x.z * zx
    const size = Math.abs(determinant)
    if (!(size > 1e-30 && size < 1e30)) return false
    const factor = 1 / determinant
    this.x.x = xx * factor
    this.y.x = yx * factor
    this.z.x = zx * factor
    this.x.y = (z.y * x.z - z.z * x.y) * factor
    this.y.y = (z.z * x.x - z.x * x.z) * factor
    this.z.y = (z.x * x.y - z.y * x.x) * factor
    this.x.z = (x.y * y.z - x.z * y.y) * factor
    this.y.z = (x.z * y.x - x.x * y.z) * factor
    this.z.z = (x.x * y.y - x.y * y.x) * factor
    return true
  }

  /** Takes out scale and shear, and keeps a reflection. X keeps its direction; an axis of no length gets one. */
  square(): this {
    const { x, y, z } = this
    const mirrored = this.isMirrored()
    if (!x.normalize() && !x.cross(y, z).normalize()) x.across(y.normalize() || !z.normalize() ? y : z)
    if (!y.flatten(x).normalize() && !y.cross(z, x).normalize()) y.across(x)
    if (mirrored) z.cross(y, x)
    else z.cross(x, y)
    return this
  }

  /** Becomes what a child that lacks one kind of inheritance, or both, takes in place of these axes. */
  inherit(rotation: boolean, scale: boolean): this {
    if (rotation) return scale ? this : this.square()
    if (!scale) return this.reset()
    const { x, y, z } = this
    x.x = x.measure().size
    y.y = y.measure().size
    z.z = z.measure().size
    x.y = x.z = y.x = y.z = z.x = z.y = 0
    return this
  }
}
