const DIGITS = new TextEncoder().encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/')
const PADDING = 0x3d
const VALUES = new Int8Array(128).map((_, code) => DIGITS.indexOf(code))

export function toBase64(bytes: Uint8Array): string {
  const digits = new Uint8Array(Math.ceil(bytes.length / 3) * 4)
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const left = bytes.length - from
    const bits = (bytes[from] << 16) | (left > 1 ? bytes[from + 1] << 8 : 0) | (left > 2 ? bytes[from + 2] : 0)
    digits[to] = DIGITS[bits >> 18]
    digits[to + 1] = DIGITS[(bits >> 12) & 63]
    digits[to + 2] = left > 1 ? DIGITS[(bits >> 6) & 63] : PADDING
    digits[to + 3] = left > 2 ? DIGITS[bits & 63] : PADDING
  }
  return new TextDecoder().decode(digits)
}

/** The bytes of a `data:` URI in base 64. Undefined when it is not one, or is damaged. White space is skipped. */
export function fromDataUri(uri: string): Uint8Array<ArrayBuffer> | undefined {
  const start = /^data:[^,]*;base64,/i.exec(uri)?.[0].length
  if (start === undefined) return undefined
  const bytes = new Uint8Array(Math.floor(((uri.length - start) * 3) / 4))
  let length = 0
  for (let at = start, bits = 0, held = 0; at < uri.length; at++) {
    const code = uri.charCodeAt(at)
    if (code === PADDING || code <= 0x20) continue
    if (code > 127 || VALUES[code] < 0) return undefined
    bits = (bits << 6) | VALUES[code]
    held += 6
    if (held >= 8) bytes[length++] = bits >> (held -= 8)
  }
  return bytes.subarray(0, length)
}
