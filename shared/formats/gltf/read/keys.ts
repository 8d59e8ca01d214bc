import { range } from '../../../base/arrays.ts'
import { gather } from '../../../geometry/polygon-mesh.ts'
import { sampleKeys, sampleRotation } from '../../../pose/sample-keys.ts'
import { cubicKeys, linearKeys, STEPPED, type Keys } from '../../../rig/keys.ts'
import { slopesAt } from '../key-spans.ts'
import type { SamplerJson } from './json.ts'
import { UNIT_ROTATIONS, UNIT_TOLERANCE } from './node-transform.ts'

/** One value's keys as a sampler holds them. */
export interface RawKeys {
  readonly interpolation: SamplerJson['interpolation']
  readonly isRotation: boolean
  readonly channels: number
  readonly times: Float32Array
  /** Per key its value; for a spline, the incoming slope, the value and the outgoing slope. */
  readonly output: Float32Array
}

type Warn = (sentence: string) => void

/** Of two keys at one time, the first moves back by this share of it, so that the leap between them stays. */
const LEAP_SHARE = 1e-6

/** Keys that rise strictly from 0 on, and hold only usable values. Undefined when there are none. */
export function repairedKeys(raw: RawKeys, warn: Warn): Keys | undefined {
  const { channels, isRotation } = raw
  const rows = raw.interpolation === 'CUBICSPLINE' ? 3 : 1
  const size = rows * channels
  const lengthAt = (output: Float32Array, key: number): number => {
    const at = key * size + (rows === 3 ? channels : 0)
    return Math.hypot(output[at], output[at + 1], output[at + 2], output[at + 3])
  }
  const usable = range(raw.times.length).filter((key) => {
    for (let at = key * size; at < (key + 1) * size; at++) if (!Number.isFinite(raw.output[at])) return false
    return Number.isFinite(raw.times[key]) && (!isRotation || lengthAt(raw.output, key) > 1e-6)
  })
  if (usable.length < raw.times.length) warn('Keys of % that held no usable numbers were left out.')
  if (usable.length === 0) return undefined

  const { picks, times } = inRisingOrder(raw.times, usable, warn)
  const output = gather(raw.output, size, picks)
  for (let key = 0; isRotation && key < picks.length; key++) {
    const length = lengthAt(output, key)
    if (Math.abs(length - 1) > UNIT_TOLERANCE) warn(UNIT_ROTATIONS)
    // Values that are right to the last bit stay as they are.
    if (Math.abs(length - 1) > 2e-7) for (let at = key * size; at < (key + 1) * size; at++) output[at] /= length
  }
  if (times[0] >= 0) return toKeys({ ...raw, times, output })
  warn('Keys of % before time 0 were cut off.')
  return toKeys(fromZero({ ...raw, times, output }))
}

function inRisingOrder(given: Float32Array, keys: number[], warn: Warn): { picks: number[]; times: Float32Array } {
  if (keys.every((key, at) => at === 0 || given[key] > given[keys[at - 1]]))
    return { picks: keys, times: gather(given, 1, keys) }
  warn('Key times of % were repeated or out of order, and were put in order.')
  const picks: number[] = []
  const times: number[] = []
  keys
    .toSorted((a, b) => given[a] - given[b])
    .forEach((key, at, sorted) => {
      const isRepeated = given[key] === given[sorted[at + 1]]
      const time = isRepeated ? Math.fround(given[key] * (1 - LEAP_SHARE)) : given[key]
      if (isRepeated && !(time < given[key] && time > (times.at(-1) ?? 0))) return
      picks.push(key)
      times.push(time)
    })
  return { picks, times: Float32Array.from(times) }
}

/** The same curve from 0 on, with a key there. */
function fromZero(raw: RawKeys): RawKeys {
  const keys = toKeys(raw)
  const value = new Float64Array(raw.channels)
  if (raw.isRotation) sampleRotation(keys, 0, value)
  else sampleKeys(keys, 0, value)
  const slopes = raw.interpolation === 'CUBICSPLINE' ? slopesAt(keys, 0, 0) : []
  const first = [...slopes, ...value, ...slopes]
  const cut = raw.times.findLastIndex((time) => time <= 0)
  const [times, output] = [raw.times.slice(cut), raw.output.slice(cut * first.length)]
  times[0] = 0
  output.set(first)
  return { ...raw, times, output }
}

function toKeys({ interpolation, channels, times, output }: RawKeys): Keys {
  if (interpolation === 'CUBICSPLINE') {
    const row = (index: number): Float32Array =>
      gather(
        output,
        channels,
        range(times.length).map((key) => key * 3 + index),
      )
    return cubicKeys(times, row(1), row(0), row(2))
  }
  const keys = linearKeys(times, output)
  if (interpolation === 'STEP') keys.curves.fill(STEPPED)
  return keys
}
