import type { ReadResult } from '../files.ts'
import { decoderFor, guessEncoding, isAscii } from '../text.ts'

/** OBJ, MTL and FBX state no encoding. Names are mostly UTF-8, but older programs write the system's code page. */
export class NameDecoder {
  private readonly chosen: TextDecoder | undefined
  private guess: string | undefined

  constructor(fileName: string, encoding: string | undefined) {
    this.chosen = encoding === undefined ? undefined : decoderFor(fileName, encoding)
  }

  /** `isUtf8` is for text with a byte-order mark. */
  decode(bytes: Uint8Array, isUtf8: boolean = false): string {
    if (bytes.length < 256 && isAscii(bytes)) return String.fromCharCode(...bytes)
    if (this.chosen && !isUtf8) return this.chosen.decode(bytes)
    const encoding = isUtf8 ? 'utf-8' : guessEncoding([bytes])
    if (encoding !== 'utf-8') this.guess ??= encoding
    return new TextDecoder(encoding).decode(bytes)
  }

  /** Adds the guess, if one was needed. */
  report(result: ReadResult): ReadResult {
    if (this.guess === undefined) return result
    const warning = `Some names are not UTF-8, and were read as ${this.guess}. If they look wrong, choose the encoding.`
    return { ...result, warnings: [...result.warnings, warning], guessedEncoding: this.guess }
  }
}
