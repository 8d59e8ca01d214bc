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
