import type { Pixels, Size } from '../../image/pixels.ts'
import type { AtlasRegion } from './parse-atlas.ts'

/** Compressors and resizers push a premultiplied colour this far past its alpha. */
const SLACK = 2

/** In a premultiplied image no colour is brighter than its alpha. Soft edges of straight art nearly always are. */
export function looksPremultiplied({ data }: Pixels): boolean {
  let hasSoftPixels = false
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]
    if (Math.max(data[at], data[at + 1], data[at + 2]) > alpha + SLACK) return false
    hasSoftPixels ||= alpha > 0 && alpha < 255
  }
  return hasSoftPixels
}

export function undoPremultiplying({ data }: Pixels): void {
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]
    if (alpha === 0 || alpha === 255) continue
    for (let part = at; part < at + 3; part++) data[part] = Math.min(255, Math.round((data[part] * 255) / alpha))
  }
}

export function liesWithin({ x, y, packed, quarterTurns }: AtlasRegion, page: Size): boolean {
  const [width, height] = quarterTurns % 2 === 0 ? [packed.width, packed.height] : [packed.height, packed.width]
  return x + width <= page.width && y + height <= page.height
}

/** The region upright, with its whitespace back. Its numbers count in `stated`, the size of the page when it was packed. */
export function unpackRegion(region: AtlasRegion, page: Pixels, stated: Size): Pixels {
  const { x, y, left, bottom, packed, original, quarterTurns } = region
  const [width, height] = [Math.max(1, original.width), Math.max(1, original.height)]
  const top = original.height - bottom - packed.height
  const [lastColumn, lastRow] = [packed.width - 1, packed.height - 1]
  // Where the top left pixel lies on the page, and the step on the page for one column to the right.
  const [startX, startY, stepX, stepY] = [
    [x, y, 1, 0],
    [x, y + lastColumn, 0, -1],
    [x + lastColumn, y + lastRow, -1, 0],
    [x + lastRow, y, 0, 1],
  ][quarterTurns]
  const [scaleX, scaleY] = [page.width / stated.width, page.height / stated.height]
  const data = new Uint8Array(width * height * 4)
  for (let row = Math.max(0, -top); row <= lastRow && row + top < height; row++) {
    for (let column = Math.max(0, -left); column <= lastColumn && column + left < width; column++) {
      const pageX = Math.floor((startX + column * stepX - row * stepY + 0.5) * scaleX)
      const pageY = Math.floor((startY + column * stepY + row * stepX + 0.5) * scaleY)
      const from = (pageY * page.width + pageX) * 4
      const to = ((row + top) * width + column + left) * 4
      for (let part = 0; part < 4; part++) data[to + part] = page.data[from + part]
    }
  }
  return { width, height, data }
}
