import { withRoom } from '../../../base/arrays.ts'
import type { Id, Named } from '../../../rig/id.ts'
import { indexOfId } from '../../../rig/queries.ts'
import { colorByte } from './key-lists.ts'

/** The primitives of a .skel file, which is big-endian. */
export class BinaryOutput {
  /** The table that `reference` fills, with each string's number. */
  readonly strings = new Map<string, number>()
  private buffer = new Uint8Array(1024)
  private length = 0
  private readonly scratch = new DataView(new ArrayBuffer(4))

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length)
  }

  raw(bytes: ArrayLike<number>): void {
    this.buffer = withRoom(this.buffer, this.length + bytes.length)
    this.buffer.set(bytes, this.length)
    this.length += bytes.length
  }

  byte(value: number | boolean): void {
    this.buffer = withRoom(this.buffer, this.length + 1)
    this.buffer[this.length++] = Number(value)
  }

  int(value: number): void {
    for (let shift = 24; shift >= 0; shift -= 8) this.byte(value >> shift)
  }

  float(...values: number[]): void {
    this.floats(values)
  }

  floats(values: Iterable<number>): void {
    for (const value of values) {
      this.scratch.setFloat32(0, value)
      this.int(this.scratch.getInt32(0))
    }
  }

  /** Seven bits a byte, the low ones first. */
  varint(value: number): void {
    let rest = value >>> 0
    for (; rest >= 0x80; rest >>>= 7) this.byte(rest | 0x80)
    this.byte(rest)
  }

  zigzag(value: number): void {
    this.varint((value << 1) ^ (value >> 31))
  }

  /** The position of an item in its list. */
  index(items: readonly Named[], id: Id | null): void {
    this.varint(indexOfId(items, id))
  }

  /** A count, then the items. */
  list<Item>(items: Iterable<Item>, write: (item: Item, index: number) => void): void {
    const all = [...items]
    this.varint(all.length)
    all.forEach(write)
  }

  /** Each half of a character above U+FFFF takes three bytes, since the TypeScript runtimes decode no longer ones. */
  string(text: string | null): void {
    if (text === null) {
      this.varint(0)
      return
    }
    const bytes = text.split('').flatMap((half) => {
      const unit = half.charCodeAt(0)
      if (unit < 0x80) return [unit]
      if (unit < 0x800) return [0xc0 | (unit >> 6), 0x80 | (unit & 0x3f)]
      return [0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)]
    })
    this.varint(bytes.length + 1)
    this.raw(bytes)
  }

  reference(text: string | null): void {
    if (text !== null && !this.strings.has(text)) this.strings.set(text, this.strings.size + 1)
    this.varint(text === null ? 0 : (this.strings.get(text) as number))
  }

  channels(values: readonly number[]): void {
    this.raw(values.map(colorByte))
  }
}

/** From the lowest bit up. */
export function bits(...flags: boolean[]): number {
  return flags.reduce((sum, flag, bit) => sum | (Number(flag) << bit), 0)
}
