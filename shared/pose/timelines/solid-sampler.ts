import { BEZIER, LINEAR, type Keys } from '../../rig/keys.ts'
import { keyAt, sampleKeys, sampleRotation } from '../sample-keys.ts'
import type { Blend } from './blend.ts'

/** Keys with one value for a morph, three for a vector or four for a rotation, and their place in a pose's values. */
export interface SolidKeys {
  readonly keys: Keys
  readonly at: number
  readonly size: number
}

// The span in force, per timeline. A vector is FROM + share × TO, and a rotation turns from FROM to TO.
const START = 0
const END = 1
/** Spans a second: 0 while a key holds, and `CURVED` on a Bézier. */
const RATE = 2
/** The cosine of half a rotation's turn, less 1. */
const GAP = 3
const FROM = 4
const TO = 8
const SPAN_SIZE = 12

const CURVED = -1
/** A finite start for the span before the first key, so that 0 times the time since is 0. */
const LONG_AGO = -1e30
/** Above this gap, four terms of a series give the weights of a slerp to eight digits. */
const NEAR = -0.05

/** Samples like `sampleKeys` and `sampleRotation`, but keeps the spans in force side by side in one array. */
export class SolidSampler {
  private readonly spans: Float64Array
  private readonly places: Int32Array
  private readonly sizes: Uint8Array
  /** Per timeline, the first key of its span. */
  private readonly cursors: Int32Array
  private readonly keys: readonly Keys[]

  constructor(timelines: readonly SolidKeys[]) {
    this.spans = new Float64Array(timelines.length * SPAN_SIZE)
    this.places = new Int32Array(timelines.map(({ at }) => at))
    this.sizes = new Uint8Array(timelines.map(({ size }) => size))
    this.cursors = new Int32Array(timelines.length)
    this.keys = timelines.map(({ keys }) => keys)
  }

  /** `out` is laid out like a pose's values. */
  sample(blend: Blend, out: Float64Array): void {
    const { spans, places, sizes } = this
    const { time } = blend
    for (let index = 0, span = 0; index < places.length; index++, span += SPAN_SIZE) {
      if (time < spans[span + START] || time >= spans[span + END]) this.findSpan(index, blend)
      const at = places[index]
      const size = sizes[index]
      const rate = spans[span + RATE]
      if (rate === CURVED) {
        if (size === 4) sampleRotation(this.keys[index], time, out, at)
        else sampleKeys(this.keys[index], time, out, at)
        continue
      }
      const share = (time - spans[span + START]) * rate
      if (size < 4) {
        out[at] = spans[span + FROM] + share * spans[span + TO]
        if (size === 1) continue
        out[at + 1] = spans[span + FROM + 1] + share * spans[span + TO + 1]
        out[at + 2] = spans[span + FROM + 2] + share * spans[span + TO + 2]
        continue
      }
      const gap = spans[span + GAP]
      let before = 1 - share
      let after = share
      if (gap > NEAR) {
        const a = before * before
        const b = after * after
        const first = gap * (1 / 3)
        const second = gap * (1 / 10)
        const third = gap * (1 / 21)
        const fourth = gap * (1 / 36)
        before *= 1 + (a - 1) * first * (1 + (a - 4) * second * (1 + (a - 9) * third * (1 + (a - 16) * fourth)))
        after *= 1 + (b - 1) * first * (1 + (b - 4) * second * (1 + (b - 9) * third * (1 + (b - 16) * fourth)))
      } else {
        const angle = Math.acos(gap + 1)
        before = Math.sin(before * angle)
        after = Math.sin(after * angle)
      }
      const x = before * spans[span + FROM] + after * spans[span + TO]
      const y = before * spans[span + FROM + 1] + after * spans[span + TO + 1]
      const z = before * spans[span + FROM + 2] + after * spans[span + TO + 2]
      const w = before * spans[span + FROM + 3] + after * spans[span + TO + 3]
      const squared = x * x + y * y + z * z + w * w
      const factor = squared > 0 ? 1 / Math.sqrt(squared) : 0
      out[at] = x * factor
      out[at + 1] = y * factor
      out[at + 2] = z * factor
      out[at + 3] = squared > 0 ? w * factor : 1
    }
  }

  /** The time comes in an object because a bare fraction would be boxed on the heap. */
  private findSpan(index: number, { time }: Blend): void {
    const { spans, cursors } = this
    const { times, values, curves } = this.keys[index]
    const span = index * SPAN_SIZE
    const size = this.sizes[index]
    const last = times.length - 1
    let key = cursors[index] + 1
    if (!(key < last && times[key] <= time && time < times[key + 1])) {
      key = last > 0 && times[0] <= time && time < times[1] ? 0 : keyAt(times, time)
    }
    cursors[index] = key
    const curve = key < 0 || key === last ? -1 : curves[key]
    const start = (spans[span + START] = key < 0 ? LONG_AGO : times[key])
    const end = (spans[span + END] = key === last ? Infinity : times[key + 1])
    spans[span + RATE] = curve === LINEAR ? 1 / (end - start) : curve === BEZIER ? CURVED : 0
    const from = key < 0 ? 0 : key * size
    const to = curve === LINEAR ? from + size : from
    const x = (spans[span + FROM] = values[from])
    if (size === 1) {
      spans[span + TO] = values[to] - x
      return
    }
    const y = (spans[span + FROM + 1] = values[from + 1])
    const z = (spans[span + FROM + 2] = values[from + 2])
    if (size === 3) {
      spans[span + TO] = values[to] - x
      spans[span + TO + 1] = values[to + 1] - y
      spans[span + TO + 2] = values[to + 2] - z
      return
    }
    const w = (spans[span + FROM + 3] = values[from + 3])
    const cosine = x * values[to] + y * values[to + 1] + z * values[to + 2] + w * values[to + 3]
    const sign = cosine < 0 ? -1 : 1
    spans[span + GAP] = cosine * sign - 1
    spans[span + TO] = values[to] * sign
    spans[span + TO + 1] = values[to + 1] * sign
    spans[span + TO + 2] = values[to + 2] * sign
    spans[span + TO + 3] = values[to + 3] * sign
  }
}
