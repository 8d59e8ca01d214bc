import { LOCAL_SIZE, POSITION, QUATERNION, SCALE } from './locals.ts'

/** Overwrites `world` with 16 numbers per bone. Parents come first, and a root's parent is −1. */
export function computeWorld3D(parents: Int32Array, locals: Float64Array, world: Float64Array): void {
  for (let bone = 0; bone < parents.length; bone++) {
    const from = bone * LOCAL_SIZE
    const at = bone * 16
    const x = locals[from + QUATERNION]
    const y = locals[from + QUATERNION + 1]
    const z = locals[from + QUATERNION + 2]
    const w = locals[from + QUATERNION + 3]
    const scaleX = locals[from + SCALE]
    const scaleY = locals[from + SCALE + 1]
    const scaleZ = locals[from + SCALE + 2]
    world[at] = (1 - 2 * (y * y + z * z)) * scaleX
    world[at + 1] = 2 * (x * y + z * w) * scaleX
    world[at + 2] = 2 * (x * z - y * w) * scaleX
    world[at + 4] = 2 * (x * y - z * w) * scaleY
    world[at + 5] = (1 - 2 * (x * x + z * z)) * scaleY
    world[at + 6] = 2 * (y * z + x * w) * scaleY
    world[at + 8] = 2 * (x * z + y * w) * scaleZ
    world[at + 9] = 2 * (y * z - x * w) * scaleZ
    world[at + 10] = (1 - 2 * (x * x + y * y)) * scaleZ
    world[at + 12] = locals[from + POSITION]
    world[at + 13] = locals[from + POSITION + 1]
    world[at + 14] = locals[from + POSITION + 2]
    world[at + 15] = 1
    if (parents[bone] >= 0) multiplyInto(world, parents[bone] * 16, world, at, world, at)
  }
}

/** out = a × b, for affine matrices at the given offsets. `out` may be `b`. */
export function multiplyInto(
  a: Float64Array,
  atA: number,
  b: Float64Array,
  atB: number,
  out: Float64Array,
  atOut: number,
): void {
  for (let column = 0; column < 16; column += 4) {
    const x = b[atB + column]
    const y = b[atB + column + 1]
    const z = b[atB + column + 2]
    const w = column === 12 ? 1 : 0
    for (let row = atA; row < atA + 3; row++) {
      out[atOut + column + row - atA] = a[row] * x + a[row + 4] * y + a[row + 8] * z + a[row + 12] * w
    }
  }
}
