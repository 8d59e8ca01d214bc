import { FileError } from '../base/errors.ts'
import { checkSize, damagedImage, repairUnusedAlpha, type Pixels } from './pixels.ts'

// Values of the header's compression field.
const [PLAIN, RUNS_8, RUNS_4, MASKS, MASKS_WITH_ALPHA] = [0, 1, 2, 3, 6]
const FILE_HEADER_BYTES = 14
/** The size of OS/2's header, which has 16-bit sides and three bytes per palette entry. */
const CORE_HEADER_BYTES = 12

export function isBmp(bytes: Uint8Array): boolean {
  return bytes[0] === 0x42 && bytes[1] === 0x4d
}

export function decodeBmp(fileName: string, bytes: Uint8Array): Pixels {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const u32 = (at: number): number => (at + 4 <= bytes.length ? view.getUint32(at, true) : 0)
  const [start, headerBytes] = [u32(10), u32(14)]
  if (headerBytes < CORE_HEADER_BYTES || start < FILE_HEADER_BYTES + headerBytes || start >= bytes.length) {
    throw damagedImage(fileName)
  }
  const isCore = headerBytes === CORE_HEADER_BYTES
  const width = isCore ? u32(18) & 0xffff : u32(18) | 0
  const signedHeight = isCore ? u32(18) >>> 16 : u32(22) | 0
  const height = Math.abs(signedHeight)
  const depth = u32(isCore ? 22 : 26) >>> 16
  const compression = headerBytes < 20 ? PLAIN : u32(30)
  checkSize(fileName, { width, height })
  const hasRuns = (compression === RUNS_8 && depth === 8) || (compression === RUNS_4 && depth === 4)
  const hasMasks = (compression === MASKS || compression === MASKS_WITH_ALPHA) && (depth === 16 || depth === 32)
  if (!hasRuns && !hasMasks && !(compression === PLAIN && [1, 2, 4, 8, 16, 24, 32].includes(depth))) {
    throw new FileError(fileName, 'This kind of BMP cannot be read. Save it as PNG.')
  }
  const rowBytes = Math.ceil((width * depth) / 32) * 4
  // Two bytes of a run give 255 pixels at most. The last row's padding is often left out.
  const leastBytes = hasRuns ? (width * height) / 255 : rowBytes * (height - 1) + (width * depth) / 8
  if (start + leastBytes > bytes.length) throw damagedImage(fileName)

  const indices = hasRuns ? unpackRuns(bytes.subarray(start), width, height, depth) : undefined
  const masks = hasMasks
    ? [u32(54), u32(58), u32(62), headerBytes >= 56 || compression === MASKS_WITH_ALPHA ? u32(66) : 0]
    : depth === 16
      ? [0x7c00, 0x3e0, 0x1f, 0]
      : [0xff0000, 0xff00, 0xff, depth === 32 ? 0xff000000 : 0]
  const data = new Uint8Array(width * height * 4)
  for (let y = 0, to = 0; y < height; y++) {
    const row = signedHeight < 0 ? y : height - 1 - y
    for (let x = 0; x < width; x++, to += 4) {
      const from = start + row * rowBytes + ((x * depth) >> 3)
      if (depth <= 8) {
        const index =
          indices?.[row * width + x] ?? (bytes[from] >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1)
        const entry = FILE_HEADER_BYTES + headerBytes + index * (isCore ? 3 : 4)
        for (let part = 0; part < 3; part++) data[to + part] = bytes[entry + 2 - part]
        continue
      }
      let value = 0
      for (let byte = 0; byte < depth / 8; byte++) value |= bytes[from + byte] << (byte * 8)
      for (let part = 0; part < 4; part++) {
        if (masks[part] !== 0) data[to + part] = Math.round((((value & masks[part]) >>> 0) / masks[part]) * 255)
      }
    }
  }
  const pixels = { width, height, data }
  repairUnusedAlpha(pixels)
  return pixels
}

/** A palette index per pixel, in the order of the file's rows. */
function unpackRuns(bytes: Uint8Array, width: number, height: number, depth: number): Uint8Array {
  const [END_OF_ROW, END_OF_IMAGE, JUMP] = [0, 1, 2]
  const indices = new Uint8Array(width * height)
  let [x, y] = [0, 0]
  const put = (byte: number, step: number): void => {
    if (x < width) indices[y * width + x] = depth === 8 ? byte : step % 2 === 0 ? byte >> 4 : byte & 15
    x++
  }
  for (let at = 0; at + 1 < bytes.length && y < height;) {
    const [length, code] = [bytes[at++], bytes[at++]]
    if (length > 0) for (let step = 0; step < length; step++) put(code, step)
    else if (code === END_OF_ROW) [x, y] = [0, y + 1]
    else if (code === END_OF_IMAGE) break
    else if (code === JUMP) [x, y] = [x + bytes[at++], y + bytes[at++]]
    else {
      for (let step = 0; step < code; step++) put(bytes[at + ((step * depth) >> 3)], step)
      at += Math.ceil((code * depth) / 16) * 2
    }
  }
  return indices
}
