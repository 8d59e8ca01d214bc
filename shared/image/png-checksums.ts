import { crc32 } from '../base/crc32.ts'

/** Set in the first letter of a chunk that a decoder may skip. */
const OPTIONAL = 0x20
const END = 0x49454e44

/** Whether the chunks that make the picture match their checksums. */
export function hasSoundChunks(png: Uint8Array): boolean {
  const view = new DataView(png.buffer, png.byteOffset, png.length)
  for (let at = 8; at + 12 <= png.length; at += 12 + view.getUint32(at)) {
    if (view.getUint32(at + 4) === END) return true
    const end = at + 8 + view.getUint32(at)
    if (end + 4 > png.length) return false
    if (png[at + 4] & OPTIONAL) continue
    if (crc32(png.subarray(at + 4, end)) !== view.getUint32(end)) return false
  }
  return false
}
