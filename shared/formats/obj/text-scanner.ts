import { FileError } from '../../base/errors.ts'

export const [LF, CR, SPACE] = [10, 13, 32]
const [PLUS, MINUS, DOT, DIGIT_0, LETTER_E, LOWER_CASE] = [43, 45, 46, 48, 101, 32]
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`))

/** Walks text as bytes. Lines are only counted when there is an error to place. */
export class TextScanner {
  at = 0

  constructor(
    readonly fileName: string,
    readonly bytes: Uint8Array,
  ) {}

  error(problem: string, at: number = this.at): FileError {
    return new FileError(this.fileName, problem, this.placeOf(at))
  }

  placeOf(offset: number): string {
    const { bytes } = this
    let line = 1
    for (let at = 0; at < Math.min(offset, bytes.length - 1); at++) {
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++
    }
    return `line ${line}`
  }

  /** Moves to the end of the line. */
  passLine(): void {
    const { bytes } = this
    let { at } = this
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++
    this.at = at
  }

  /** NaN, without moving, when no number starts here. `otherPoint` is a second byte to take for the decimal point. */
  scanNumber(otherPoint: number = DOT): number {
    const { bytes } = this
    const sign = bytes[this.at]
    let at = sign === MINUS || sign === PLUS ? this.at + 1 : this.at
    let value = 0
    let digits = 0
    let exponent = 0
    for (let digit; (digit = bytes[at] - DIGIT_0) >= 0 && digit <= 9; at++, digits++) value = value * 10 + digit
    if (bytes[at] === DOT || bytes[at] === otherPoint) {
      for (let digit; (digit = bytes[++at] - DIGIT_0) >= 0 && digit <= 9; digits++) {
        if (value > 1e17) continue
        value = value * 10 + digit
        exponent--
      }
    }
    if (digits === 0) return NaN
    if ((bytes[at] | LOWER_CASE) === LETTER_E) {
      const direction = bytes[++at] === MINUS ? -1 : 1
      if (bytes[at] === MINUS || bytes[at] === PLUS) at++
      const first = at
      let power = 0
      for (let digit; (digit = bytes[at] - DIGIT_0) >= 0 && digit <= 9; at++) power = power * 10 + digit
      if (at === first) return NaN
      exponent += direction * power
    }
    this.at = at
    if (exponent < 0 && exponent >= -22) value /= POWERS_OF_TEN[-exponent]
    else if (exponent !== 0 && value !== 0) value *= 10 ** exponent
    return sign === MINUS ? -value : value
  }

  /** The start of the word at an offset, fit to be shown in a message. */
  wordAt(at: number): string {
    return /^[!-~]*/.exec(String.fromCharCode(...this.bytes.subarray(at, at + 24)))?.[0] ?? ''
  }
}
