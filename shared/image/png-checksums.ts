/** Set in the first letter of a chunk that a decoder may skip. */
const OPTIONAL = 0x20
const END = 0x49454e44

const CRC_STEPS = new Int32Array(256).map((_, byte) => {
  let value = byte
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0)
  return value
})

/** Of a chunk's type and content, as a signed number. */
export function checksumOf(bytes: Uint8Array): number {
  let crc = -1
  for (let at = 0; at < bytes.length; at++) crc = CRC_STEPS[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8)
  return ~crc
}

/** Whether the chunks that make the picture match their checksums. */
export function hasSoundChunks(png: Uint8Array): boolean {
  const view = new DataView(png.buffer, png.byteOffset, png.length)
  for (let at = 8; at + 12 <= png.length; at += 12 + view.getUint32(at)) {
    if (view.getUint32(at + 4) === END) return true
    const end = at + 8 + view.getUint32(at)
    if (end + 4 > png.length) return false
    if (png[at + 4] & OPTIONAL) continue
    if (checksumOf(png.subarray(at + 4, end)) !== view.getInt32(end)) return false
  }
  return false
}
