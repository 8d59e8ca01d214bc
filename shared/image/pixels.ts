import { FileError } from '../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../base/limits.ts'

export interface Size {
  readonly width: number
  readonly height: number
}

export interface Pixels extends Size {
  /** sRGB and straight alpha, four bytes per pixel, from the top left. */
  readonly data: Uint8Array
}

/** 'mask' when every pixel is either clear or solid. */
export type Transparency = 'opaque' | 'mask' | 'blend'

/** A cut-out has soft edges. While no more than this share of what shows is half clear, it still counts as one. */
const SOFT_EDGE_SHARE = 0.05

export function damagedImage(fileName: string): FileError {
  return new FileError(fileName, 'The image is damaged or cut short. Save it again as PNG.')
}

export function checkSize(fileName: string, { width, height }: Size): void {
  if (width > LIMITS.imageSide || height > LIMITS.imageSide) throw new FileError(fileName, OVER_LIMIT.imageSide)
  if (!(width > 0 && height > 0)) throw damagedImage(fileName)
}

export function transparencyOf({ data }: Pixels): Transparency {
  let clear = 0
  let partial = 0
  for (let at = 3; at < data.length; at += 4) {
    if (data[at] === 0) clear++
    else if (data[at] < 255) partial++
  }
  if (clear + partial === 0) return 'opaque'
  return clear > 0 && partial <= SOFT_EDGE_SHARE * (data.length / 4 - clear) ? 'mask' : 'blend'
}

/** Many programs write a fourth channel and leave it at zero. */
export function repairUnusedAlpha({ data }: Pixels): void {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 0) return
  for (let at = 3; at < data.length; at += 4) data[at] = 255
}

/**
 * The colours, or white, at the larger of the two sizes, and no more opaque than the map. A map with transparency of
 * its own gives that; any other gives its brightness.
 */
export function withOpacityMap(color: Pixels | undefined, map: Pixels): Pixels {
  const size = { width: Math.max(color?.width ?? 0, map.width), height: Math.max(color?.height ?? 0, map.height) }
  const data = color ? resize(color, size) : new Uint8Array(size.width * size.height * 4).fill(255)
  const usesAlpha = transparencyOf(map) !== 'opaque'
  const source = resize(map, size)
  for (let at = 0; at < data.length; at += 4) {
    const opacity = usesAlpha ? source[at + 3] : 0.299 * source[at] + 0.587 * source[at + 1] + 0.114 * source[at + 2]
    data[at + 3] = Math.min(data[at + 3], Math.round(opacity))
  }
  return { ...size, data }
}

/** A copy, enlarged by repeating pixels. */
function resize({ width, height, data }: Pixels, size: Size): Uint8Array {
  if (width === size.width && height === size.height) return new Uint8Array(data)
  const resized = new Uint8Array(size.width * size.height * 4)
  for (let y = 0, to = 0; y < size.height; y++) {
    const row = Math.floor(((y + 0.5) * height) / size.height) * width
    for (let x = 0; x < size.width; x++) {
      const from = (row + Math.floor(((x + 0.5) * width) / size.width)) * 4
      for (let part = 0; part < 4; part++) resized[to++] = data[from + part]
    }
  }
  return resized
}
