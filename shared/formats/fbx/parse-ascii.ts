import type { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { NameDecoder } from '../obj/name-decoder.ts'
import { CR, LF, SPACE, TextScanner } from '../obj/text-scanner.ts'
import { withoutMark } from '../text.ts'
import { childOf, numberIn, SAVE_AGAIN, versionProblem } from './records.ts'
import type { FbxArray, FbxDocument, FbxRecord, FbxValue } from './records.ts'

const [QUOTE, STAR, COMMA, COLON, SEMICOLON, EQUALS, OPEN_BRACE, CLOSE_BRACE] = [34, 42, 44, 58, 59, 61, 123, 125]
const END = -1
const NOT_A_NUMBER = /^[-+]?(1\.#|nan|inf)/i
const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
const BASE64_VALUES = new Int8Array(256).map((_, byte) => BASE64.indexOf(String.fromCharCode(byte)))

export function parseAscii(fileName: string, marked: Uint8Array, names: NameDecoder): FbxDocument {
  const { bytes, isUtf8 } = withoutMark(marked)
  const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
  const parser = new AsciiParser(fileName, plain, (text) => names.decode(text, isUtf8))
  parser.peek()
  if (!/^(FBXHeaderExtension|GlobalSettings|Documents|Definitions|Objects):/.test(parser.wordAt(parser.at))) {
    throw parser.error('It is not an FBX file. Export the model as FBX.')
  }
  const root = { name: '', at: 0, values: [], children: parser.readRecords(0, 0) }
  const header = childOf(root, 'FBXHeaderExtension')
  const version = numberIn(header, 'FBXVersion') ?? 7400
  const problem = versionProblem(version)
  if (problem) throw parser.error(problem, childOf(header, 'FBXVersion')?.at)
  if (!childOf(root, 'Connections')) throw parser.error(`The file ends before its connections. ${SAVE_AGAIN}`)
  return { root, version, error: (text, at) => parser.error(text, at) }
}

class AsciiParser extends TextScanner {
  private unpackedBytes = 0

  constructor(
    fileName: string,
    bytes: Uint8Array,
    private readonly decode: (text: Uint8Array) => string,
  ) {
    super(fileName, bytes)
  }

  /** Skips spaces, line ends, commas and comments, and returns the byte after them. */
  peek(): number {
    const { bytes } = this
    while (this.at < bytes.length) {
      const byte = bytes[this.at]
      if (byte === SEMICOLON) this.passLine()
      else if (byte <= SPACE || byte === COMMA) this.at++
      else return byte
    }
    return END
  }

  readRecords(depth: number, openedAt: number): FbxRecord[] {
    if (depth > LIMITS.nesting) throw this.error(OVER_LIMIT.nesting)
    const records: FbxRecord[] = []
    for (let next; (next = this.peek()) !== (depth === 0 ? END : CLOSE_BRACE);) {
      if (next === END) throw this.cutShort(openedAt)
      records.push(this.readRecord(depth))
    }
    if (depth > 0) this.at++
    return records
  }

  private readRecord(depth: number): FbxRecord {
    const { at, bytes } = this
    const nameEnd = this.wordEnd()
    if (nameEnd === at || bytes[nameEnd] !== COLON) throw this.unexpected('a name and a colon')
    const name = this.decode(bytes.subarray(at, nameEnd))
    const values: FbxValue[] = []
    this.at = nameEnd + 1
    for (let next; (next = this.peek()) !== END && next !== CLOSE_BRACE;) {
      if (next === OPEN_BRACE) {
        this.at++
        return { name, at, values, children: this.readRecords(depth + 1, at) }
      }
      if (next === STAR) values.push(this.readArray(at))
      else if (next === QUOTE) values.push(name === 'Content' ? fromBase64(this.readQuoted()) : this.readText())
      else if (bytes[this.wordEnd()] === COLON) break
      else values.push(this.readBare())
    }
    return { name, at, values, children: [] }
  }

  private readText(): string {
    const { at } = this
    const quoted = this.readQuoted()
    if (quoted.includes(LF) || quoted.includes(CR)) throw this.error(`A closing quote is missing. ${SAVE_AGAIN}`, at)
    return this.decode(quoted).replaceAll('&quot;', '"')
  }

  private readQuoted(): Uint8Array {
    const start = this.at + 1
    const end = this.bytes.indexOf(QUOTE, start)
    if (end < 0) throw this.error(`The file ends inside the text that starts here. ${SAVE_AGAIN}`)
    this.at = end + 1
    return this.bytes.subarray(start, end)
  }

  /** A number, or a letter such as the Y of "Shading: Y". */
  private readBare(): FbxValue {
    const { at } = this
    const end = this.wordEnd()
    if (end === at + 1 && /[a-z]/i.test(String.fromCharCode(this.bytes[at])))
      return this.decode(this.bytes.subarray(at, ++this.at))
    const value = this.readNumber()
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || end - at > 20) return value
    const word = this.decode(this.bytes.subarray(at, end))
    return /^-?\d+$/.test(word) ? BigInt(word) : value
  }

  private readNumber(): number {
    const { at } = this
    const value = this.scanNumber()
    if (this.at > at && this.wordEnd() === this.at) return value
    this.at = at
    if (!NOT_A_NUMBER.test(this.wordAt(at))) throw this.unexpected('a number')
    this.at = this.wordEnd()
    return NaN
  }

  /** "*3 { a: 1,2,3 }" */
  private readArray(openedAt: number): FbxArray {
    this.at++
    const length = this.scanNumber()
    if (!Number.isInteger(length) || length < 0 || this.peek() !== OPEN_BRACE) throw this.unexpected('a count and "{"')
    // Each number takes a digit and a comma.
    if (length * 2 > this.bytes.length - this.at) {
      throw this.error(`The file is too short for the ${length} numbers announced here. ${SAVE_AGAIN}`)
    }
    if ((this.unpackedBytes += length * 8) > LIMITS.fileBytes) throw this.error(OVER_LIMIT.fileBytes)
    this.at++
    if (this.peek() !== CLOSE_BRACE && this.bytes[this.at + 1] === COLON) this.at += 2
    const numbers = new Float64Array(length)
    let count = 0
    for (let next; (next = this.peek()) !== CLOSE_BRACE; count++) {
      if (next === END) throw this.cutShort(openedAt)
      const value = this.readNumber()
      if (count < length) numbers[count] = value
    }
    if (count !== length)
      throw this.error(`This array announces ${length} numbers, but holds ${count}. ${SAVE_AGAIN}`, openedAt)
    this.at++
    return { length, read: () => numbers }
  }

  private wordEnd(): number {
    const { bytes } = this
    let { at } = this
    for (let byte; (byte = bytes[at]) > SPACE; at++) {
      if (byte === COMMA || byte === COLON || byte === SEMICOLON || byte === OPEN_BRACE || byte === CLOSE_BRACE) break
    }
    return at
  }

  private unexpected(wanted: string): FileError {
    if (!this.bytes.includes(CLOSE_BRACE, this.at)) return this.error(`The file ends too early. ${SAVE_AGAIN}`)
    return this.error(`"${this.wordAt(this.at)}" stands where ${wanted} should. ${SAVE_AGAIN}`)
  }

  private cutShort(openedAt: number): FileError {
    return this.error(`The file ends inside the block that opens on ${this.placeOf(openedAt)}. ${SAVE_AGAIN}`)
  }
}

function fromBase64(text: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((text.length * 3) / 4))
  let [length, held, heldBits] = [0, 0, 0]
  for (let at = 0; at < text.length; at++) {
    const value = BASE64_VALUES[text[at]]
    if (text[at] === EQUALS) heldBits = 0
    if (value < 0) continue
    held = (held << 6) | value
    if ((heldBits += 6) >= 8) bytes[length++] = held >> (heldBits -= 8)
  }
  return bytes.subarray(0, length)
}
