import { minBy, withRoom } from '../../base/arrays.ts'
import type { Id } from '../../rig/id.ts'
import type { Space } from '../../rig/rig.ts'
import * as wire from './wire.ts'
import { Lane, type Kind } from './wire.ts'

/** Keeps a whole number, with its sign and its tag, within seven bytes and a double's precision. */
const LARGEST_WHOLE = 2 ** 44
const LARGEST_FLOAT = 3.4e38

/** Collects the values of a .rig file, each in its shortest form that reads back the same as a 32-bit float. */
export class Output {
  lastText = ''
  readonly last: Partial<Record<Kind, number>> = {}
  private readonly lanes = Array.from({ length: wire.LANE_COUNT }, () => new ByteList())
  private readonly encoder = new TextEncoder()

  constructor(
    readonly space: Space,
    /** Each thing's number among its kind; a placeholder's within its slot. */
    readonly numbers: ReadonlyMap<Id, number>,
    /** Each key time's place among them all. */
    readonly timePlaces: ReadonlyMap<number, number>,
  ) {}

  /** −1 for null. */
  numberOf(id: Id | null): number {
    const number = id === null ? -1 : this.numbers.get(id)
    if (number === undefined) throw new RangeError(`The rig has nothing with the id "${String(id)}".`)
    return number
  }

  whole(value: number, lane: Lane = Lane.wholes): void {
    this.lanes[lane].whole(value)
  }

  signed(value: number, lane?: Lane): void {
    this.whole(fold(value), lane)
  }

  number(value: number): void {
    if (!this.decimal(Lane.numbers, value, (decimal) => decimal === value)) this.float(value)
  }

  /** A 32-bit float, which is likely to lie a round number of units from the origin. */
  share(value: number, origin: number, unit: number): void {
    const isExact = (share: number): boolean => Math.fround(origin + unit * share) === value
    if (!this.decimal(Lane.handles, (value - origin) / unit, isExact)) this.float(value)
  }

  text(value: string): void {
    const { lastText } = this
    const repeats = lastText !== '' && value.endsWith(lastText)
    this.lanes[Lane.text].append(this.encoder.encode(repeats ? value.slice(0, -lastText.length) : value))
    this.lanes[Lane.text].push(repeats ? wire.END_WITH_LAST_TEXT : wire.END_OF_TEXT)
    this.lastText = value
  }

  file(bytes: Uint8Array): void {
    this.whole(bytes.length)
    this.lanes[Lane.files].append(bytes)
  }

  /** Without its length. A value is likely to lie near the one that comes `stride` before it. */
  array(values: ArrayLike<number>, stride: number = 1, lane: Lane = Lane.arrays): void {
    if (values.length === 0) return
    const divisor = wire.DIVISORS.findIndex((one) => isMadeOf(values, one))
    const strides = divisor < 0 ? [] : stride < values.length ? [0, stride] : [0]
    const packings = strides.map((one) => pack(values, divisor, one))
    const best = minBy(packings, ({ length }) => length)
    if (best && best.length <= values.length * 4) {
      this.lanes[lane].append(best)
      return
    }
    this.whole(wire.FLOAT_ARRAY, lane)
    for (let at = 0; at < values.length; at++) this.float(values[at])
  }

  finish(): Uint8Array {
    const file = new ByteList()
    file.append(wire.MAGIC)
    file.whole(wire.VERSION)
    for (const lane of this.lanes) file.whole(lane.bytes.length)
    for (const lane of this.lanes) file.append(lane.bytes)
    return file.bytes.slice()
  }

  /** False if no decimal will do, and the float must follow. */
  private decimal(lane: Lane, value: number, isExact: (decimal: number) => boolean): boolean {
    for (let tag = 0; tag < wire.FLOAT_TAG; tag++) {
      const whole = Math.round(value * wire.DIVISORS[tag])
      if (!(Math.abs(whole) < LARGEST_WHOLE) || !isExact(whole / wire.DIVISORS[tag])) continue
      this.whole(fold(whole) * 8 + tag, lane)
      return true
    }
    this.whole(wire.FLOAT_TAG, lane)
    return false
  }

  private float(value: number): void {
    const bits = wire.bitsOf(Number.isFinite(Math.fround(value)) ? value : Math.sign(value) * LARGEST_FLOAT)
    for (let shift = 0; shift < 32; shift += 8) this.lanes[Lane.floats].push(bits >> shift)
  }
}

class ByteList {
  private room = new Uint8Array(64)
  private length = 0

  get bytes(): Uint8Array {
    return this.room.subarray(0, this.length)
  }

  push(byte: number): void {
    this.room = withRoom(this.room, this.length + 1)
    this.room[this.length++] = byte
  }

  append(bytes: ArrayLike<number>): void {
    this.room = withRoom(this.room, this.length + bytes.length)
    this.room.set(bytes, this.length)
    this.length += bytes.length
  }

  whole(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.push((value % 128) + 128)
    this.push(value)
  }
}

function fold(value: number): number {
  return value < 0 ? -2 * value - 1 : 2 * value
}

function isMadeOf(values: ArrayLike<number>, divisor: number): boolean {
  for (let at = 0; at < values.length; at++) {
    const whole = Math.round(values[at] * divisor)
    if (!(Math.abs(whole) < LARGEST_WHOLE) || Math.fround(whole / divisor) !== Math.fround(values[at])) return false
  }
  return true
}

function pack(values: ArrayLike<number>, divisor: number, stride: number): Uint8Array {
  const wholeAt = (at: number): number => Math.round(values[at] * wire.DIVISORS[divisor])
  const differenceAt = (at: number): number => wholeAt(at) - (stride > 0 && at >= stride ? wholeAt(at - stride) : 0)
  const packed = new ByteList()
  packed.whole(stride * 16 + divisor)
  for (let at = 0, previous = NaN, equal = 0; at < values.length;) {
    const difference = differenceAt(at++)
    packed.whole(fold(difference))
    equal = difference === previous ? equal + 1 : 1
    previous = difference
    if (equal < wire.RUN_START) continue
    const start = at
    while (at < values.length && at - start < wire.LONGEST_RUN && differenceAt(at) === difference) at++
    packed.push(at - start)
  }
  return packed.bytes
}
