import { encode } from 'fast-png'
import { minBy } from '../../../shared/base/arrays.ts'
import { decodeImage, type ImageFile } from '../../../shared/image/image-file.ts'

const MOST_COLORS = 256

/** The same picture in 256 colours. Flat art loses nothing that shows, and its file shrinks to under half. */
export function indexedPng(picture: ImageFile): ImageFile {
  const { width, height, data } = decodeImage('drawing', picture.bytes)
  const pixels = new Uint32Array(Uint8Array.from(data).buffer)
  const counts = new Map<number, number>()
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1)
  const colors = [...counts].map(([pixel, count]) => {
    const rgba = [...new Uint8Array(Uint32Array.of(pixel).buffer)]
    return { pixel, count, rgba, error: Infinity, nearest: rgba }
  })
  // Each new entry is the colour that those before it serve worst.
  const palette: number[][] = []
  while (palette.length < Math.min(MOST_COLORS, colors.length)) {
    const { rgba } = minBy(colors, ({ error, count }) => -error * count) ?? colors[0]
    palette.push(rgba)
    for (const color of colors) {
      const error = color.rgba.reduce((sum, value, channel) => sum + (value - rgba[channel]) ** 2, 0)
      if (error < color.error) Object.assign(color, { error, nearest: rgba })
    }
  }
  // The encoder needs the entries that are not solid first.
  palette.sort((a, b) => a[3] - b[3])
  const indexOf = new Map(colors.map(({ pixel, nearest }) => [pixel, palette.indexOf(nearest)]))
  const indices = Uint8Array.from(pixels, (pixel) => indexOf.get(pixel) ?? 0)
  const bytes = encode({ width, height, data: indices, channels: 1, depth: 8, palette }, { zlib: { level: 9 } })
  return { ...picture, bytes }
}
