const DIGITS = new TextEncoder().encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/')
const PADDING = 0x3d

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
