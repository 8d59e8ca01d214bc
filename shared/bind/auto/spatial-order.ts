import { bucketByKey } from '../../base/arrays.ts'

const AXIS_BITS = 10
const DIGITS = 1 << AXIS_BITS

/**
 * The points along a Morton curve through cells of the given side, so that most neighbours in space are neighbours in
 * memory. The curve repeats every 1,024 cells, so a far stray point does not coarsen it.
 */
export function spatialOrder(points: Float64Array, cellSide: number): Uint32Array {
  const keys = new Uint32Array(points.length / 3)
  for (let at = 0; at < points.length; at++) {
    keys[(at / 3) | 0] |= spread(Math.floor(points[at] / cellSide + 0.5) & (DIGITS - 1)) << (at % 3)
  }
  let order: Uint32Array = new Uint32Array(keys.length)
  for (let at = 0; at < order.length; at++) order[at] = at
  const digits = new Uint16Array(keys.length)
  for (let shift = 0; shift < 3 * AXIS_BITS; shift += AXIS_BITS) {
    for (let at = 0; at < order.length; at++) digits[at] = (keys[order[at]] >> shift) & (DIGITS - 1)
    const { items } = bucketByKey(digits, DIGITS)
    for (let at = 0; at < items.length; at++) items[at] = order[items[at]]
    order = items
  }
  return order
}

/** Puts two zeros between each two bits. */
function spread(bits: number): number {
  bits = (bits | (bits << 16)) & 0x030000ff
  bits = (bits | (bits << 8)) & 0x0300f00f
  bits = (bits | (bits << 4)) & 0x030c30c3
  return (bits | (bits << 2)) & 0x09249249
}
