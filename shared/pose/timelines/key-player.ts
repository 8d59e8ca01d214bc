import { BEZIER, LINEAR, type Keys } from '../../rig/keys.ts'
import { keyAt, sampleKeys, sampleRotation } from '../sample-keys.ts'
import type { Blend } from './blend.ts'

/** Above this cosine of half the turn, four terms of a series give the weights of a slerp to eight digits. */
const NEAR = 0.95

/** Samples like `sampleKeys` and `sampleRotation`, but remembers the span in force, which most frames stay in. */
export class KeyPlayer {
  private readonly times: Float32Array
  private readonly values: Float32Array
  /** The span in force, in seconds, and its first key. */
  private start = Infinity
  private end = -Infinity
  private key = 0
  /** Spans a second; 0 while a key holds. */
  private rate = 0
  private isCurved = false

  constructor(
    private readonly keys: Keys,
    protected readonly size: number,
  ) {
    this.times = keys.times
    this.values = keys.values
  }

  protected sample(blend: Blend, out: Float64Array, at: number): void {
    if (blend.time < this.start || blend.time >= this.end) this.findSpan(blend)
    if (this.isCurved) { sampleKeys(this.keys, blend.time, out, at); return; }
    const { values, size } = this
    const from = this.key * size
    const to = this.rate > 0 ? from + size : from
    const share = this.rate > 0 ? (blend.time - this.start) * this.rate : 0
    out[at] = values[from] + share * (values[to] - values[from])
    if (size === 1) return
    out[at + 1] = values[from + 1] + share * (values[to + 1] - values[from + 1])
    out[at + 2] = values[from + 2] + share * (values[to + 2] - values[from + 2])
  }

  protected sampleRotation(blend: Blend, out: Float64Array, at: number): void {
    if (blend.time < this.start || blend.time >= this.end) this.findSpan(blend)
    if (this.isCurved) { sampleRotation(this.keys, blend.time, out, at); return; }
    const { values } = this
    const from = this.key * 4
    const to = this.rate > 0 ? from + 4 : from
    const share = this.rate > 0 ? (blend.time - this.start) * this.rate : 0
    let x = values[from]
    let y = values[from + 1]
    let z = values[from + 2]
    let w = values[from + 3]
    const cosine = x * values[to] + y * values[to + 1] + z * values[to + 2] + w * values[to + 3]
    const gap = Math.abs(cosine) - 1
    let before = 1 - share
    let after = share
    if (gap > NEAR - 1) {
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
    if (cosine < 0) after = -after
    x = before * x + after * values[to]
    y = before * y + after * values[to + 1]
    z = before * z + after * values[to + 2]
    w = before * w + after * values[to + 3]
    const squared = x * x + y * y + z * z + w * w
    const factor = squared > 0 ? 1 / Math.sqrt(squared) : 0
    out[at] = x * factor
    out[at + 1] = y * factor
    out[at + 2] = z * factor
    out[at + 3] = squared > 0 ? w * factor : 1
  }

  private findSpan(blend: Blend): void {
    const { times } = this
    const last = times.length - 1
    const next = this.key + 1
    const isNext = next < last && times[next] <= blend.time && blend.time < times[next + 1]
    const key = isNext ? next : keyAt(times, blend.time)
    const curve = key < 0 || key === last ? -1 : this.keys.curves[key]
    this.key = Math.max(0, key)
    this.start = times[this.key]
    this.end = times[Math.min(last, key + 1)]
    if (key < 0) this.start = -Infinity
    if (key === last) this.end = Infinity
    this.rate = curve === LINEAR ? 1 / (this.end - this.start) : 0
    this.isCurved = curve === BEZIER
  }
}
