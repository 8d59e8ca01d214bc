import { decode } from 'jpeg-js'
import { checkSize, damagedImage, type Pixels, type Size } from './pixels.ts'

const MARK = 0xff
/** Markers from 0xc0 to 0xcf start a frame, except these. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc]

export function isJpeg(bytes: Uint8Array): boolean {
  return bytes[0] === MARK && bytes[1] === 0xd8 && bytes[2] === MARK
}

export function readJpegSize(fileName: string, bytes: Uint8Array): Size {
  const u16 = (at: number): number => (bytes[at] << 8) | bytes[at + 1]
  for (let at = 2; at + 9 <= bytes.length;) {
    const marker = bytes[at + 1]
    if (bytes[at] !== MARK || marker === MARK) at++
    else if (marker >> 4 !== 0xc || NOT_FRAMES.includes(marker)) at += 2 + u16(at + 2)
    else {
      const size = { width: u16(at + 7), height: u16(at + 5) }
      checkSize(fileName, size)
      return size
    }
  }
  throw damagedImage(fileName)
}

/** The size, once it is known that the file could hold as many pixels. Each block of 8 by 8 takes a bit at least. */
export function checkedJpegSize(fileName: string, bytes: Uint8Array): Size {
  const size = readJpegSize(fileName, bytes)
  if (size.width * size.height > bytes.length * 8 * 64) throw damagedImage(fileName)
  return size
}

export function decodeJpeg(fileName: string, bytes: Uint8Array): Pixels {
  checkedJpegSize(fileName, bytes)
  try {
    const { width, height, data } = decode(bytes, { useTArray: true, maxMemoryUsageInMB: 2048 })
    return { width, height, data }
  } catch {
    throw damagedImage(fileName)
  }
}
