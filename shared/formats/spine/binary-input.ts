import { FileError } from '../../base/errors.ts'
import type { Rgb, Rgba } from '../../math/color.ts'
import type { Origin } from './skeleton-data.ts'
import { EXPORT_AGAIN } from './version.ts'

const UTF_8 = new TextDecoder()
/** Starts each half of a character above U+FFFF, which Spine writes as two of three bytes each. */
const SURROGATE_LEAD = 0xed

/** The primitives of a .skel file, which is big-endian. Every read is checked against the bytes that remain. */
export class BinaryInput {
  /** The table that `reference` looks in. */
  strings: readonly (string | null)[] = []
  private readonly view: DataView
  private at = 0
  /** Where the latest value began. */
  private start = 0

  constructor(
    readonly fileName: string,
    private readonly bytes: Uint8Array,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  get remaining(): number {
    return this.bytes.length - this.at
  }

  /** Of the latest value. */
  get place(): string {
    return `byte ${this.start}`
  }

  /** Of what comes next. */
  origin(): Origin {
    const { fileName, at } = this
    return { fail: (problem) => refuse(fileName, problem, at) }
  }

  fail(problem: string): never {
    return refuse(this.fileName, problem, this.start)
  }

  /** Returns where the skipped bytes began. */
  skip(length: number): number {
    this.start = this.at
    if (length > this.remaining) this.fail('The file ends too early: it is cut short or damaged.')
    this.at += length
    return this.start
  }

  byte(): number {
    return this.bytes[this.skip(1)]
  }

  flag(): boolean {
    return this.byte() !== 0
  }

  /** A byte, and a test of whether it has a bit. */
  flags(): { readonly bits: number; readonly has: (mask: number) => boolean } {
    const bits = this.byte()
    return { bits, has: (mask) => (bits & mask) !== 0 }
  }

  short(): number {
    return this.view.getUint16(this.skip(2))
  }

  int(): number {
    return this.view.getInt32(this.skip(4))
  }

  float(): number {
    const value = this.view.getFloat32(this.skip(4))
    // Adding zero turns −0 into 0, which is how a saved project holds it.
    return Number.isFinite(value) ? value + 0 : this.fail('This number is not finite.')
  }

  floats(count: number): number[] {
    return this.repeat(count, () => this.float(), 4)
  }

  /** Seven bits a byte, the low ones first. */
  varint(): number {
    const start = this.at
    let value = 0
    for (let shift = 0, byte = 0x80; byte >= 0x80 && shift < 35; shift += 7) {
      byte = this.byte()
      value |= (byte & 0x7f) << shift
    }
    this.start = start
    return value
  }

  zigzag(): number {
    const value = this.varint()
    return (value >>> 1) ^ -(value & 1)
  }

  whole(): number {
    return this.varint() >>> 0
  }

  /** A position in a list of `count` things. */
  index(count: number, noun: string, value: number = this.whole()): number {
    return value >= 0 && value < count ? value : this.fail(`There is no ${noun} number ${value}.`)
  }

  choice<T>(options: readonly T[], noun: string, value: number = this.byte()): T {
    return options[this.index(options.length, noun, value)]
  }

  /** Each item takes at least `leastBytes`. */
  repeat<T>(count: number, read: (index: number) => T, leastBytes: number = 1): T[] {
    if (count < 0 || count * leastBytes > this.remaining) {
      this.fail(
        `A list of ${count} items does not fit in the ${this.remaining} bytes left: the file is cut short or damaged.`,
      )
    }
    const items: T[] = []
    for (let index = 0; index < count; index++) items.push(read(index))
    return items
  }

  /** A count, then the items. */
  list<T>(read: (index: number) => T, leastBytes?: number): T[] {
    return this.repeat(this.whole(), read, leastBytes)
  }

  string(): string | null {
    const length = this.whole() - 1
    if (length < 0) return null
    const start = this.skip(length)
    return decodeName(this.bytes.subarray(start, start + length))
  }

  reference(): string | null {
    const number = this.whole()
    return number === 0 ? null : this.choice(this.strings, 'string', number - 1)
  }

  /** For a string or a reference that was just read. */
  needed(name: string | null): string {
    return name ?? this.fail('A name is missing.')
  }

  color(): Rgba {
    const [red, green, blue, alpha] = this.channels(4)
    return [red, green, blue, alpha]
  }

  /** Null when all its bits are set. */
  darkColor(): Rgb | null {
    const [unused, ...dark] = this.color()
    return unused === 1 && dark.every((channel) => channel === 1) ? null : dark
  }

  channels(count: number): number[] {
    return this.repeat(count, () => this.byte() / 255)
  }
}

function refuse(fileName: string, problem: string, at: number): never {
  throw new FileError(fileName, `${problem} ${EXPORT_AGAIN}`, `byte ${at}`)
}

function decodeName(bytes: Uint8Array): string {
  let [text, start] = ['', 0]
  for (let at = bytes.indexOf(SURROGATE_LEAD); at >= 0; at = bytes.indexOf(SURROGATE_LEAD, start)) {
    const unit = 0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f)
    text += UTF_8.decode(bytes.subarray(start, at)) + String.fromCharCode(unit)
    start = at + 3
  }
  return text + UTF_8.decode(bytes.subarray(start))
}
