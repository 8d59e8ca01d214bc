import { checkSize, damagedImage, repairUnusedAlpha, type Pixels } from './pixels.ts'

const HEADER_BYTES = 18
// The image type is one of these three, plus RUNS when it is compressed.
const [MAPPED, TRUE_COLOR, GREY, RUNS] = [1, 2, 3, 8]
// Bits of the descriptor.
const [RIGHT_TO_LEFT, TOP_TO_BOTTOM] = [0x10, 0x20]
const LONGEST_RUN = 128
const COLOR_DEPTHS = [15, 16, 24, 32]

/** The format has no signature, so this checks that the header makes sense. */
export function isTga(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES || bytes[1] > 1) return false
  const [kind, depth] = [bytes[2] & ~RUNS, bytes[16]]
  if (kind === TRUE_COLOR) return COLOR_DEPTHS.includes(depth)
  const hasPalette = bytes[1] === 1 && COLOR_DEPTHS.includes(bytes[7])
  return (depth === 8 || depth === 16) && (kind === GREY || (kind === MAPPED && hasPalette))
}

export function decodeTga(fileName: string, bytes: Uint8Array): Pixels {
  const u16 = (at: number): number => bytes[at] | (bytes[at + 1] << 8)
  const [width, height] = [u16(12), u16(14)]
  checkSize(fileName, { width, height })
  const kind = bytes[2] & ~RUNS
  const hasRuns = (bytes[2] & RUNS) !== 0
  const descriptor = bytes[17]
  const [pixelBytes, entryBytes] = [Math.ceil(bytes[16] / 8), Math.ceil(bytes[7] / 8)]
  const palette = HEADER_BYTES + bytes[0]
  let at = palette + bytes[1] * u16(5) * entryBytes
  if (at + (width * height * pixelBytes) / (hasRuns ? LONGEST_RUN : 1) > bytes.length) throw damagedImage(fileName)

  const data = new Uint8Array(width * height * 4)
  const putColor = (from: number, size: number, to: number): void => {
    for (let part = 0; part < 3; part++) {
      data[to + part] =
        size > 2 ? bytes[from + 2 - part] : Math.round((((u16(from) >> (10 - part * 5)) & 31) * 255) / 31)
    }
    const hasAlphaBit = size === 2 && (descriptor & 15) > 0
    data[to + 3] = size === 4 ? bytes[from + 3] : hasAlphaBit ? (u16(from) >> 15) * 255 : 255
  }
  const put = (from: number, pixel: number): void => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)]
    const row = descriptor & TOP_TO_BOTTOM ? y : height - 1 - y
    const to = (row * width + (descriptor & RIGHT_TO_LEFT ? width - 1 - x : x)) * 4
    if (kind === TRUE_COLOR) putColor(from, pixelBytes, to)
    else if (kind === MAPPED) {
      putColor(palette + ((pixelBytes === 1 ? bytes[from] : u16(from)) - u16(3)) * entryBytes, entryBytes, to)
    } else data.fill(bytes[from], to, to + 3)[to + 3] = pixelBytes === 2 ? bytes[from + 1] : 255
  }

  for (let pixel = 0; pixel < width * height;) {
    const repeats = hasRuns && bytes[at] >= LONGEST_RUN
    const length = Math.min(hasRuns ? (bytes[at++] & (LONGEST_RUN - 1)) + 1 : Infinity, width * height - pixel)
    const end = at + (repeats ? 1 : length) * pixelBytes
    if (end > bytes.length) throw damagedImage(fileName)
    for (let step = 0; step < length; step++) put(repeats ? at : at + step * pixelBytes, pixel++)
    at = end
  }
  const pixels = { width, height, data }
  repairUnusedAlpha(pixels)
  return pixels
}
