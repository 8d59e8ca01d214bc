import { FileError } from '../base/errors.ts'

/** In bytes. A string cannot be much more than twice as long, and what is parsed from it takes many times the room. */
const LONGEST_TEXT = 2 ** 28

/** For text that is decoded whole. */
export function checkTextLength(fileName: string, bytes: Uint8Array): void {
  if (bytes.length > LONGEST_TEXT)
    throw new FileError(fileName, 'It holds more than the limit of 256 MiB of text. Split it into smaller files.')
}

/** The encoding that a byte-order mark names. UTF-16 without one shows in the zero bytes of its first letters. */
export function markedEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = bytes
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8'
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le'
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be'
  return undefined
}

/** Text in which ASCII stands for itself: UTF-16 becomes UTF-8, and a byte-order mark is dropped. */
export function withoutMark(bytes: Uint8Array): { bytes: Uint8Array; isUtf8: boolean } {
  const marked = markedEncoding(bytes)
  if (marked === undefined) return { bytes, isUtf8: false }
  if (marked === 'utf-8') return { bytes: bytes.subarray(3), isUtf8: true }
  return { bytes: new TextEncoder().encode(new TextDecoder(marked).decode(bytes)), isUtf8: true }
}

export function isAscii(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte < 0x80)
}

export function isValidIn(encoding: string, samples: readonly Uint8Array[]): boolean {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    for (const sample of samples) decoder.decode(sample)
    return true
  } catch {
    return false
  }
}

/** For text that does not state its encoding. Every byte is valid in windows-1252, so that comes last. */
export function guessEncoding(samples: readonly Uint8Array[]): string {
  if (isValidIn('utf-8', samples)) return 'utf-8'
  return isValidIn('shift_jis', samples) && !looksWestern(samples) ? 'shift_jis' : 'windows-1252'
}

/**
 * "épaule" is also valid Shift_JIS, for "駱aule". Accented letters lie from 0xC0 up and stand within ASCII words, while
 * kana and all the common kanji start with a lower byte.
 */
function looksWestern(samples: readonly Uint8Array[]): boolean {
  let hasAccentedWord = false
  for (const bytes of samples) {
    const isLetter = (at: number): boolean => (bytes[at] | 0x20) >= 0x61 && (bytes[at] | 0x20) <= 0x7a
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] < 0x80) continue
      if (bytes[at] < 0xc0) return false
      hasAccentedWord ||= isLetter(at + 1) && !(bytes[at - 1] >= 0x80) && (isLetter(at - 1) || isLetter(at + 2))
    }
  }
  return hasAccentedWord
}

export function decodeGuessing(bytes: Uint8Array): string {
  return new TextDecoder(markedEncoding(bytes) ?? guessEncoding([bytes])).decode(bytes)
}

/** For a label that the user typed. */
export function decoderFor(fileName: string, encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding)
  } catch {
    throw new FileError(fileName, `"${encoding}" is not a known encoding. Try shift_jis, utf-8, gbk or windows-1252.`)
  }
}
