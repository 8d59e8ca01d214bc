// The checksum of ZIP entries and PNG chunks.

const STRIDE = 4

/** Row `n` holds what each byte adds when `n` more bytes follow it, so that four are taken at a time. */
const TABLE = new Int32Array(256 * STRIDE).map((_, at) => {
  let value = at & 0xff
  for (let bit = 0; bit < 8 * (1 + (at >> 8)); bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1
  return value
})

export function crc32(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let crc = -1
  let at = 0
  for (; at + STRIDE <= bytes.length; at += STRIDE) {
    crc ^= view.getInt32(at, true)
    crc =
      TABLE[768 + (crc & 0xff)] ^
      TABLE[512 + ((crc >>> 8) & 0xff)] ^
      TABLE[256 + ((crc >>> 16) & 0xff)] ^
      TABLE[crc >>> 24]
  }
  for (; at < bytes.length; at++) crc = TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8)
  return ~crc >>> 0
}
