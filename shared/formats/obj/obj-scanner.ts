import type { FileError } from '../../base/errors.ts'
import { withoutMark } from '../text.ts'
import type { NameDecoder } from './name-decoder.ts'
import { CR, LF, SPACE, TextScanner } from './text-scanner.ts'

const [HASH, COMMA, BACKSLASH] = [35, 44, 92]
/** Leaves room to square a distance in 32-bit floats. */
const LARGEST_NUMBER = 1e18

/** The syntax that OBJ and MTL share: a statement a line, "#" for comments, and "\" to go on in the next line. */
export class ObjScanner extends TextScanner {
  private readonly isUtf8: boolean

  constructor(
    fileName: string,
    bytes: Uint8Array,
    private readonly names: NameDecoder,
  ) {
    const text = withoutMark(bytes)
    // A subclass of Uint8Array, as Node hands out, makes every slice slower.
    super(fileName, withPlainSpaces(new Uint8Array(text.bytes.buffer, text.bytes.byteOffset, text.bytes.length)))
    this.isUtf8 = text.isUtf8
  }

  /** Moves to the next statement, past whatever is left of this one. False at the end of the file. */
  findStatement(): boolean {
    const { bytes } = this
    if (this.at > 0) this.skipRest()
    while (this.at < bytes.length) {
      if (bytes[this.at] === HASH) this.passLine()
      else if (bytes[this.at] <= SPACE) this.at++
      else return true
    }
    return false
  }

  /** Skips spaces, and tells whether the statement has another value. */
  hasValue(): boolean {
    const { bytes } = this
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at]
      if (byte > SPACE && !(byte === BACKSLASH && this.passContinuation())) return byte !== HASH
      if (byte === LF || byte === CR) return false
    }
    return false
  }

  /** In lower case. */
  readKeyword(): string {
    const keyword = this.wordAt(this.at).toLowerCase()
    this.passWord()
    return keyword
  }

  /** Programs that follow the system's language write a decimal comma. NaN for a word that is no number. */
  tryNumber(): number {
    const value = this.scanNumber(COMMA)
    if (this.endsValue() && Math.abs(value) <= LARGEST_NUMBER) return value
    this.passWord()
    return NaN
  }

  readNumber(): number {
    if (!this.hasValue()) throw this.fault('A number is missing.')
    const { at } = this
    const value = this.tryNumber()
    if (Number.isNaN(value)) throw this.fault(`"${this.wordAt(at)}" is not a usable number.`)
    return value
  }

  endsValue(): boolean {
    const byte = this.bytes[this.at]
    return !(byte > SPACE) || byte === HASH || byte === BACKSLASH
  }

  /** The rest of the statement. A "#" within a word, or before a digit as in "Material #25", is part of a name. */
  readRest(): string {
    const pieces: string[] = []
    for (let continues = true; continues;) {
      const start = this.at
      this.passLine()
      const piece = this.names.decode(this.bytes.subarray(start, this.at), this.isUtf8).trim()
      continues = piece.endsWith('\\') && this.at < this.bytes.length
      pieces.push(continues ? piece.slice(0, -1).trim() : piece)
      if (continues) this.at += this.bytes[this.at] === CR && this.bytes[this.at + 1] === LF ? 2 : 1
    }
    return pieces
      .join(' ')
      .replaceAll('\0', '')
      .replace(/(^|\s)#(\s.*)?$/s, '')
      .trim()
  }

  /** For a fault within a statement. When no line follows it, the real cause is that the file was cut short. */
  fault(problem: string): FileError {
    const cutShort = !this.bytes.includes(LF, this.at) && !this.bytes.includes(CR, this.at)
    const advice = cutShort
      ? 'The file may be cut short. Save or download it again.'
      : 'Correct it, or export it again.'
    return this.error(`${problem} ${advice}`)
  }

  private skipRest(): void {
    while (this.hasValue()) this.passWord()
    this.passLine()
  }

  private passWord(): void {
    while (this.bytes[this.at] > SPACE) this.at++
  }

  /** At a backslash that ends its line, moves to the last byte of that line's end. */
  private passContinuation(): boolean {
    const { bytes } = this
    let at = this.at + 1
    while (bytes[at] <= SPACE && bytes[at] !== LF && bytes[at] !== CR) at++
    if (bytes[at] !== LF && bytes[at] !== CR) return false
    this.at = bytes[at] === CR && bytes[at + 1] === LF ? at + 1 : at
    return true
  }
}

/** Text that was pasted from a web page has no-break spaces, which are C2 A0 in UTF-8. */
function withPlainSpaces(bytes: Uint8Array): Uint8Array {
  let first = bytes.indexOf(0xc2)
  while (first >= 0 && bytes[first + 1] !== 0xa0) first = bytes.indexOf(0xc2, first + 1)
  if (first < 0) return bytes
  const plain = bytes.slice()
  let length = first
  for (let at = first; at < bytes.length; at++) {
    const isSpace = bytes[at] === 0xc2 && bytes[at + 1] === 0xa0
    plain[length++] = isSpace ? SPACE : bytes[at]
    if (isSpace) at++
  }
  return plain.subarray(0, length)
}
