import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { Space } from '../../rig/rig.ts'
import * as wire from './wire.ts'
import { Lane, type Kind } from './wire.ts'

export const EXPORT_AGAIN = 'Export it again.'

/** The values of a .rig file. Nothing is allocated for a count that the file's bytes cannot fill. */
export class Input {
  space: Space = '2d'
  /** Every time at which a key falls, rising. */
  times = new Float32Array(0)
  lastText = ''
  /** By kind, the thing that was last defined or referred to. */
  readonly last: Partial<Record<Kind, number>> = {}
  readonly counts: Partial<Record<Kind, number>> = {}
  vertexCount = 0
  private readonly cursors = [wire.MAGIC.length]
  private readonly ends: number[]
  private readonly view: DataView
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true })
  /** Where the latest value was read. */
  private at = 0
  private unpacked = 0

  /** `bytes` must begin with the magic. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly fileName: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    this.ends = [bytes.length]
    this.spend(bytes.length)
    const version = this.whole(0)
    if (version !== wire.VERSION)
      this.refuse(
        `It is in version ${version} of the format, and this Sinew reads ${wire.VERSION}. Update Sinew or its player.`,
      )
    const sizes = Array.from({ length: wire.LANE_COUNT }, () => this.whole(0))
    let start = this.cursors[0]
    sizes.forEach((size, lane) => {
      this.cursors[lane] = start
      this.ends[lane] = start += size
    })
    this.at = Math.min(start, bytes.length)
    if (start !== bytes.length) this.fail(start > bytes.length ? 'it is cut short' : 'bytes follow its end')
  }

  refuse(problem: string): never {
    throw new FileError(this.fileName, problem, `byte ${this.at}`)
  }

  fail(damage: string): never {
    return this.refuse(`The file is damaged: ${damage}. ${EXPORT_AGAIN}`)
  }

  /** Counts bytes of memory against the limit. */
  spend(byteCount: number): void {
    this.unpacked += byteCount
    if (this.unpacked > LIMITS.fileBytes) this.refuse(OVER_LIMIT.fileBytes)
  }

  whole(lane: Lane = Lane.wholes): number {
    for (let value = 0, weight = 1; weight < 2 ** 50; weight *= 128) {
      const byte = this.bytes[this.advance(lane, 1)]
      value += (byte & 127) * weight
      if (byte < 128) return value
    }
    return this.fail('a number is too long')
  }

  signed(lane?: Lane): number {
    return unfold(this.whole(lane))
  }

  /** Of things that take a byte or more each. */
  count(): number {
    const count = this.whole()
    const left = this.ends.reduce((sum, end, lane) => sum + end - this.cursors[lane], 0)
    if (count > left) this.fail('a list is longer than the file')
    return count
  }

  /** A decimal counts in units from the origin. A float stands for itself. */
  number(lane: Lane = Lane.numbers, origin: number = 0, unit: number = 1): number {
    const code = this.whole(lane)
    const tag = code % 8
    return tag === wire.FLOAT_TAG ? this.float() : origin + unit * (unfold((code - tag) / 8) / wire.DIVISORS[tag])
  }

  finite(value: number): number {
    return Number.isFinite(Math.fround(value)) ? value : this.fail('a number is not finite')
  }

  text(): string {
    const start = this.cursors[Lane.text]
    while (this.bytes[this.advance(Lane.text, 1)] < wire.END_WITH_LAST_TEXT);
    const own = this.decoder.decode(this.bytes.subarray(start, this.at))
    const rest = this.bytes[this.at] === wire.END_OF_TEXT ? '' : this.lastText
    this.spend((own.length + rest.length) * 2)
    return (this.lastText = own + rest)
  }

  file(): Uint8Array {
    const length = this.whole()
    const start = this.advance(Lane.files, length)
    return this.bytes.subarray(start, start + length)
  }

  array<T extends Float32Array | Uint32Array | Uint16Array | Uint8Array>(
    type: new (length: number) => T,
    length: number,
    lane: Lane = Lane.arrays,
  ): T {
    if (length === 0) return new type(0)
    const mode = this.whole(lane)
    const stride = Math.floor(mode / 16)
    const divisor = mode === wire.FLOAT_ARRAY ? 0 : this.pick(wire.DIVISORS, mode % 16)
    const [from, mostPerByte] = divisor ? [lane, wire.LONGEST_RUN] : [Lane.floats, 1 / 4]
    if (length > (this.ends[from] - this.cursors[from]) * mostPerByte || stride > length)
      this.fail('an array is longer than the file')
    this.spend(length * 4)
    const values = new type(length)
    const sums = new Float64Array(stride)
    for (let at = 0, difference = NaN, equal = 0, left = 0; at < length; at++) {
      if (!divisor) {
        values[at] = this.float()
        continue
      }
      if (left > 0) left--
      else {
        const next = this.signed(lane)
        equal = next === difference ? equal + 1 : 1
        difference = next
        if (equal >= wire.RUN_START) left = this.bytes[this.advance(lane, 1)]
      }
      values[at] = (stride ? (sums[at % stride] += difference) : difference) / divisor
    }
    return values
  }

  pick<T>(choices: ArrayLike<T>, index: number): T {
    return index >= 0 && index < choices.length ? choices[index] : this.fail(`there is no choice ${index} here`)
  }

  private float(): number {
    return this.finite(this.view.getFloat32(this.advance(Lane.floats, 4), true))
  }

  private advance(lane: Lane, length: number): number {
    this.at = this.cursors[lane]
    if ((this.cursors[lane] += length) > this.ends[lane]) this.fail('it is cut short')
    return this.at
  }
}

/** 0, 1, 2, 3 stand for 0, −1, 1, −2. */
function unfold(code: number): number {
  return code % 2 === 0 ? code / 2 : -(code + 1) / 2
}
