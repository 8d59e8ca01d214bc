import type { Pixels, Size } from './pixels.ts'

/** From the top left, with Y down. */
export interface Rect extends Size {
  readonly left: number
  readonly top: number
}

/** Pixels that lie somewhere on a canvas. */
export type Raster = Pixels & Rect

/** Round all that is not wholly clear, on the canvas. Undefined when there is nothing. */
export function paintedRect({ left, top, width, height, data }: Raster): Rect | undefined {
  let [minX, maxX, minY, maxY] = [width, -1, -1, -1]
  for (let y = 0; y < height; y++) {
    const row = y * width * 4 + 3
    let [first, last] = [0, width - 1]
    while (first < width && data[row + first * 4] === 0) first++
    if (first === width) continue
    while (data[row + last * 4] === 0) last--
    minX = Math.min(minX, first)
    maxX = Math.max(maxX, last)
    if (minY < 0) minY = y
    maxY = y
  }
  return maxY < 0 ? undefined : { left: left + minX, top: top + minY, width: maxX - minX + 1, height: maxY - minY + 1 }
}

/** Cropped to `rect`, and filled out to it with clear pixels. */
export function reframed(raster: Raster, { left, top, width, height }: Rect): Raster {
  if (left === raster.left && top === raster.top && width === raster.width && height === raster.height) return raster
  const data = new Uint8Array(width * height * 4)
  const from = Math.max(left, raster.left)
  const span = Math.min(left + width, raster.left + raster.width) - from
  const bottom = span > 0 ? Math.min(top + height, raster.top + raster.height) : -Infinity
  for (let y = Math.max(top, raster.top); y < bottom; y++) {
    const start = ((y - raster.top) * raster.width + from - raster.left) * 4
    data.set(raster.data.subarray(start, start + span * 4), ((y - top) * width + from - left) * 4)
  }
  return { left, top, width, height, data }
}

export function unionOf(a: Rect, b: Rect): Rect {
  const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)]
  const [right, bottom] = [Math.max(a.left + a.width, b.left + b.width), Math.max(a.top + a.height, b.top + b.height)]
  return { left, top, width: right - left, height: bottom - top }
}

export function isSameRect(a: Rect, b: Rect): boolean {
  return a.left === b.left && a.top === b.top && a.width === b.width && a.height === b.height
}
