import { unzlibSync } from 'fflate'
import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { NameDecoder } from '../obj/name-decoder.ts'
import { SAVE_AGAIN, versionProblem } from './records.ts'
import type { FbxArray, FbxDocument, FbxRecord, FbxValue, Numbers } from './records.ts'

const MAGIC = 'Kaydara FBX Binary'
const [VERSION_AT, HEADER_BYTES] = [23, 27]
/** From this version on, a record's three sizes have 64 bits. */
const WIDE_VERSION = 7500
/** The most that one deflated byte can unpack to. */
const BEST_RATIO = 1032
const ITEM_BYTES: Readonly<Record<string, number | undefined>> = { b: 1, c: 1, i: 4, f: 4, l: 8, d: 8 }
const NO_CHILDREN: readonly FbxRecord[] = []

export function isBinaryFbx(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, MAGIC.length)) === MAGIC
}

export function parseBinary(fileName: string, bytes: Uint8Array, names: NameDecoder): FbxDocument {
  const parser = new BinaryParser(fileName, bytes, names)
  const root = { name: '', at: 0, values: [], children: parser.readRecords(bytes.length, 0) }
  return { root, version: parser.version, error: (problem, at) => parser.error(problem, at) }
}

class BinaryParser {
  readonly version: number
  private readonly view: DataView
  private at = VERSION_AT
  private unpackedBytes = 0

  constructor(
    private readonly fileName: string,
    private readonly bytes: Uint8Array,
    private readonly names: NameDecoder,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    this.version = this.view.getUint32(this.take(HEADER_BYTES - VERSION_AT, bytes.length), true)
    const problem = versionProblem(this.version)
    if (problem) throw this.error(problem, VERSION_AT)
  }

  error(problem: string, at: number): FileError {
    return new FileError(this.fileName, problem, `byte ${at}`)
  }

  /** A record of zeros closes the list. Only the top level must have one. */
  readRecords(limit: number, depth: number): FbxRecord[] {
    const records: FbxRecord[] = []
    if (depth > LIMITS.nesting) throw this.error(OVER_LIMIT.nesting, this.at)
    while (this.at < limit || depth === 0) {
      const { at } = this
      const [end, valueCount, valueBytes] = [this.readSize(limit), this.readSize(limit), this.readSize(limit)]
      const nameLength = this.bytes[this.take(1, limit)]
      if (end === 0) {
        if (valueCount + valueBytes + nameLength > 0) throw this.damaged(at)
        break
      }
      if (end > limit) throw depth === 0 ? this.cutShort(at) : this.damaged(at)
      const name = this.names.decode(this.readBytes(nameLength, end), true)
      const valuesEnd = this.at + valueBytes
      if (valuesEnd > end || valueCount > valueBytes) throw this.damaged(at)
      const values: FbxValue[] = []
      while (values.length < valueCount) values.push(this.readValue(valuesEnd))
      this.at = valuesEnd
      records.push({ name, at, values, children: valuesEnd < end ? this.readRecords(end, depth + 1) : NO_CHILDREN })
      this.at = end
    }
    return records
  }

  private readValue(limit: number): FbxValue {
    const { view } = this
    const type = String.fromCharCode(this.bytes[this.take(1, limit)])
    switch (type) {
      case 'B':
      case 'C':
      case 'Z':
        return view.getInt8(this.take(1, limit))
      case 'Y':
        return view.getInt16(this.take(2, limit), true)
      case 'I':
        return view.getInt32(this.take(4, limit), true)
      case 'F':
        return view.getFloat32(this.take(4, limit), true)
      case 'D':
        return view.getFloat64(this.take(8, limit), true)
      case 'L': {
        const value = view.getBigInt64(this.take(8, limit), true)
        return Number.isSafeInteger(Number(value)) ? Number(value) : value
      }
      case 'R':
        return this.readBytes(view.getUint32(this.take(4, limit), true), limit)
      case 'S':
        return this.textOf(this.readBytes(view.getUint32(this.take(4, limit), true), limit))
      default:
        return this.readArray(type, limit)
    }
  }

  /** An object's name is stored as name, 0, 1, class. It comes back as ASCII files spell it: "class::name". */
  private textOf(bytes: Uint8Array): string {
    const text = this.names.decode(bytes)
    return text.includes('\0') ? text.split('\0\x01').reverse().join('::') : text
  }

  private readArray(type: string, limit: number): FbxArray {
    const at = this.at - 1
    const itemBytes = ITEM_BYTES[type]
    if (itemBytes === undefined) throw this.damaged(at)
    const header = this.take(12, limit)
    const [length, encoding, storedBytes] = [0, 4, 8].map((offset) => this.view.getUint32(header + offset, true))
    const stored = this.readBytes(storedBytes, limit)
    const size = length * itemBytes
    if (encoding > 1 || (encoding === 0 ? size !== storedBytes : size > storedBytes * BEST_RATIO))
      throw this.damaged(at)
    if ((this.unpackedBytes += size) > LIMITS.fileBytes) throw this.error(OVER_LIMIT.fileBytes, at)

    let numbers: Numbers | undefined
    const unpack = (): Numbers => {
      const content = encoding === 0 || size === 0 ? new Uint8Array(stored.subarray(0, size)) : inflate(stored, size)
      if (!content) throw this.error(`This array does not unpack to what the file states. ${SAVE_AGAIN}`, at)
      return numbersIn(content, type, length)
    }
    return { length, read: () => (numbers ??= unpack()) }
  }

  private readSize(limit: number): number {
    const low = this.view.getUint32(this.take(4, limit), true)
    return this.version < WIDE_VERSION ? low : low + this.view.getUint32(this.take(4, limit), true) * 2 ** 32
  }

  private readBytes(length: number, limit: number): Uint8Array {
    return new Uint8Array(this.bytes.buffer, this.bytes.byteOffset + this.take(length, limit), length)
  }

  /** Moves past `length` bytes, and returns where they start. */
  private take(length: number, limit: number): number {
    const { at } = this
    if (at + length > limit) throw limit === this.bytes.length ? this.cutShort(at) : this.damaged(at)
    this.at += length
    return at
  }

  private cutShort(at: number): FileError {
    return this.error(
      `The file ends before the record here is complete. ${SAVE_AGAIN}`,
      Math.min(at, this.bytes.length),
    )
  }

  private damaged(at: number): FileError {
    return this.error(`The file is damaged: this record does not fit its stated size. ${SAVE_AGAIN}`, at)
  }
}

/** Never writes past the stated size. One spare byte shows a stream that holds more. */
function inflate(stored: Uint8Array, size: number): Uint8Array | undefined {
  try {
    const content = unzlibSync(stored, { out: new Uint8Array(size + 1) })
    const checksum = new DataView(stored.buffer, stored.byteOffset).getUint32(stored.length - 4)
    return content.length === size && adler32(content) === checksum ? content : undefined
  } catch {
    return undefined
  }
}

function adler32(bytes: Uint8Array): number {
  let low = 1
  let high = 0
  // In runs short enough that the sums stay small integers.
  for (let at = 0; at < bytes.length; low %= 65_521, high %= 65_521) {
    for (const end = Math.min(bytes.length, at + 2048); at < end; at++) high += low += bytes[at]
  }
  return high * 65_536 + low
}

/** `content` starts at the start of its buffer. */
function numbersIn(content: Uint8Array, type: string, length: number): Numbers {
  const { buffer } = content
  if (type === 'd') return new Float64Array(buffer, 0, length)
  if (type === 'f') return new Float32Array(buffer, 0, length)
  if (type === 'i') return new Int32Array(buffer, 0, length)
  if (type !== 'l') return content
  const halves = new Int32Array(buffer, 0, length * 2)
  return new Float64Array(length).map((_, at) => (halves[at * 2] >>> 0) + halves[at * 2 + 1] * 2 ** 32)
}
