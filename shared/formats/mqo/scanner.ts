import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'

// Blocks can be found before the encoding is known: a second byte of Shift_JIS may look like a brace, but never like
// a line end, a space, a digit or a quote, and names are quoted.
const [TAB, LF, CR, SPACE, PLUS, MINUS, DOT, DIGIT_0] = [9, 10, 13, 32, 43, 45, 46, 48]
const [OPEN_PAREN, CLOSE_PAREN, OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = [40, 41, 91, 93, 123, 125]
const LETTER_E = 101
const LOWER_CASE = 32

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`))
/** Leaves room to add and subtract positions in 32-bit floats. */
export const LARGEST_NUMBER = 1e30
/** In bytes. Vertices, faces and skipped blocks are not bound by it. */
const LONGEST_LINE = 1 << 20

export const REPAIR = 'Correct it, or save the model again from Metasequoia.'

export interface Line {
  /** The offset of its first byte. */
  readonly at: number
  /** Undecoded, and without the space round it. */
  readonly bytes: Uint8Array
  /** The first word, in lower case. */
  readonly key: string
  /** The words after the key, without a final brace. Only their ASCII is reliable. */
  readonly values: readonly string[]
  readonly opensBlock: boolean
  /** The bytes that follow a line that ends in "[n]". */
  readonly raw: Uint8Array | undefined
}

/** Walks the bytes of a Metasequoia document. Lines are only counted when there is an error to place. */
export class Scanner {
  at = 0
  private readonly anyByte = new TextDecoder('windows-1252')

  constructor(
    readonly fileName: string,
    readonly bytes: Uint8Array,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.at
  }

  error(problem: string, at: number = this.at): FileError {
    return new FileError(this.fileName, problem, `line ${this.lineNumber(at)}`)
  }

  /** For a fault within a line. When nothing follows it, the real cause is that the file was cut short. */
  fault(problem: string): FileError {
    const cutShort = !this.bytes.includes(CLOSE_BRACE, this.at)
    return this.error(cutShort ? 'The file ends inside a block. Save or download it again.' : `${problem} ${REPAIR}`)
  }

  /** Moves to the start of the next line that is not blank. False at the end of the file. */
  findLine(): boolean {
    const { bytes } = this
    let { at } = this
    while (at < bytes.length && bytes[at] <= SPACE) at++
    this.at = at
    return at < bytes.length
  }

  /** Moves to the block's next line. At its closing brace, moves past that and returns false. */
  findLineIn(block: Line): boolean {
    if (!this.findLine()) {
      const opening = `The file ends inside the block that opens on line ${this.lineNumber(block.at)}.`
      throw this.error(`${opening} Save or download it again.`, this.bytes.length - 1)
    }
    if (this.bytes[this.at] !== CLOSE_BRACE) return true
    this.at++
    return false
  }

  readLine(): Line {
    const { at } = this
    const end = this.passLine()
    if (end - at > LONGEST_LINE) throw this.error(`This line is longer than a megabyte. ${REPAIR}`, at)
    const bytes = this.bytes.subarray(at, end)
    const opensBlock = bytes.at(-1) === OPEN_BRACE
    const [key, ...values] = this.anyByte.decode(opensBlock ? bytes.subarray(0, -1) : bytes).match(/"|[^\s"]+/g) ?? ['']
    return { at, bytes, key: key.toLowerCase(), values, opensBlock, raw: this.passRawBytes(at, end) }
  }

  /** `depth` counts the blocks that are open, this one included. */
  skipBlock(block: Line, depth: number): void {
    for (let open = 1; open > 0;) {
      if (!this.findLineIn(block)) {
        open--
        continue
      }
      const start = this.at
      const end = this.passLine()
      if (this.bytes[end - 1] !== OPEN_BRACE) this.passRawBytes(start, end)
      else if (depth + open++ > LIMITS.nesting) throw this.error(OVER_LIMIT.nesting, start)
    }
  }

  /** Skips spaces, and returns the byte after them; 0 at the end of the line. */
  peek(): number {
    const { bytes } = this
    let { at } = this
    while (bytes[at] === SPACE || bytes[at] === TAB) at++
    this.at = at
    return at >= bytes.length || bytes[at] === CR || bytes[at] === LF ? 0 : bytes[at]
  }

  readNumber(): number {
    const { bytes } = this
    const sign = this.peek()
    let at = sign === MINUS || sign === PLUS ? this.at + 1 : this.at
    let value = 0
    let digits = 0
    let exponent = 0
    for (let digit; (digit = bytes[at] - DIGIT_0) >= 0 && digit <= 9; at++, digits++) value = value * 10 + digit
    if (bytes[at] === DOT) {
      for (let digit; (digit = bytes[++at] - DIGIT_0) >= 0 && digit <= 9; digits++) {
        if (value > 1e17) continue
        value = value * 10 + digit
        exponent--
      }
    }
    if ((bytes[at] | LOWER_CASE) === LETTER_E) {
      const direction = bytes[++at] === MINUS ? -1 : 1
      if (bytes[at] === MINUS || bytes[at] === PLUS) at++
      const first = at
      let power = 0
      for (let digit; (digit = bytes[at] - DIGIT_0) >= 0 && digit <= 9; at++) power = power * 10 + digit
      exponent += at === first ? NaN : direction * power
    }
    if (exponent !== 0)
      value = exponent < 0 && exponent >= -22 ? value / POWERS_OF_TEN[-exponent] : value * 10 ** exponent
    if (digits === 0 || !(value <= LARGEST_NUMBER) || (bytes[at] > SPACE && bytes[at] !== CLOSE_PAREN)) {
      const word = /^[^\s)]*/.exec(this.anyByte.decode(bytes.subarray(this.at, this.at + 24)))?.[0]
      throw this.fault(word ? `"${word}" is not a usable number.` : 'A number is missing.')
    }
    this.at = at
    return sign === MINUS ? -value : value
  }

  /** Reads a name such as "UV" and its "(". Names of up to four letters come back as `itemCode` gives them. */
  openItem(): number {
    const { bytes } = this
    let code = 0
    let length = 0
    for (; bytes[this.at] > CLOSE_PAREN; this.at++, length++) code = (code << 7) | (bytes[this.at] | LOWER_CASE)
    if (this.peek() !== OPEN_PAREN) throw this.fault('An item such as V(0 1 2) was expected here.')
    this.at++
    return length <= 4 ? code : 0
  }

  /** Moves past the ")" if it comes next. */
  closesItem(): boolean {
    if (this.peek() !== CLOSE_PAREN) return false
    this.at++
    return true
  }

  skipItem(): void {
    for (; !this.closesItem(); this.at++) if (this.peek() === 0) throw this.fault('A closing parenthesis is missing.')
  }

  /** Moves to the line's end, and returns where its text ends. */
  private passLine(): number {
    const { bytes, at: start } = this
    let at = start
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++
    this.at = at
    while (at > start && bytes[at - 1] <= SPACE) at--
    return at
  }

  private passRawBytes(start: number, end: number): Uint8Array | undefined {
    const { bytes } = this
    if (bytes[end - 1] !== CLOSE_BRACKET) return undefined
    let first = end - 1
    while (bytes[first - 1] >= DIGIT_0 && bytes[first - 1] <= DIGIT_0 + 9) first--
    if (first === end - 1 || bytes[first - 1] !== OPEN_BRACKET) return undefined
    const length = bytes.subarray(first, end - 1).reduce((sum, digit) => sum * 10 + digit - DIGIT_0, 0)
    if (bytes[this.at] === CR) this.at++
    if (bytes[this.at] === LF) this.at++
    if (length > this.remaining) {
      throw this.error('The file ends inside the binary data announced here. Save or download it again.', start)
    }
    return bytes.subarray(this.at, (this.at += length))
  }

  private lineNumber(offset: number): number {
    const { bytes } = this
    let line = 1
    for (let at = 0; at < offset; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++
    return line
  }
}

export function itemCode(name: string): number {
  return new TextEncoder().encode(name).reduce((code, letter) => (code << 7) | (letter | LOWER_CASE), 0)
}
