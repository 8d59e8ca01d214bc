import { FileError } from '../base/errors.ts'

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
  return ['utf-8', 'shift_jis'].find((encoding) => isValidIn(encoding, samples)) ?? 'windows-1252'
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
