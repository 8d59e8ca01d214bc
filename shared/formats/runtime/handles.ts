import { BEZIER, type KeyTimes } from '../../rig/keys.ts'

/**
 * Visits each number of each Bézier span's handles, with the key that it leaves and the way to the span's other key.
 * Measured so, the usual eases are a few round numbers. Times count in thirds of a span. A deform has no `values`.
 */
export function forEachHandle(
  { times, curves, values }: Omit<KeyTimes, 'handles'> & { readonly values?: Float32Array },
  visit: (at: number, origin: number, unit: number) => void,
): void {
  const channels = values ? values.length / times.length : 1
  for (let key = 0; key < times.length - 1; key++) {
    if (curves[key] !== BEZIER) continue
    const third = (times[key + 1] - times[key]) / 3 || 1
    for (let at = key * channels; at < (key + 1) * channels; at++) {
      const from = values ? values[at] : 0
      const to = values ? values[at + channels] : 1
      const rise = to - from || 1
      visit(at * 4, times[key], third)
      visit(at * 4 + 1, from, rise)
      visit(at * 4 + 2, times[key + 1], -third)
      visit(at * 4 + 3, to, -rise)
    }
  }
}
