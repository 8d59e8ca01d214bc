import { Unzlib } from 'fflate'
import { checkSize, damagedImage, type Pixels, type Size } from './pixels.ts'

// fast-png encodes for us, but its decoder unpacks without bound and misreads interlaced images of few colours.

export interface PngLayout extends Size {
  readonly depth: number
  readonly colorType: number
  readonly isInterlaced: boolean
  readonly hasAlpha: boolean
  readonly palette: Uint8Array
  /** An alpha per palette entry, or the one colour that is clear. */
  readonly clear: Uint8Array | undefined
  readonly packed: readonly Uint8Array[]
}

export const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]
/** By colour type: grey, none, RGB, indexed, grey with alpha, none, RGBA. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4]
const INDEXED = 3
export const RGBA = 6
/** Per pass: the first column and row, and the steps between them. */
const WHOLE = [[0, 0, 1, 1]]
const ADAM_7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
]
/** The most that one deflated byte can unpack to. */
const BEST_RATIO = 1032
const STEP_BYTES = 1 << 15

export function isPng(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, at) => bytes[at] === byte)
}

/** Walks the chunks without unpacking them, which also shows whether the file is whole. */
export function readPngLayout(fileName: string, bytes: Uint8Array): PngLayout {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  if (bytes.length < 33) throw damagedImage(fileName)
  const size = { width: view.getUint32(16), height: view.getUint32(20) }
  checkSize(fileName, size)
  const [depth, colorType, , , interlace] = bytes.subarray(24, 29)
  const chunks = new Map<string, Uint8Array>()
  const packed: Uint8Array[] = []
  for (let at = SIGNATURE.length; at + 12 <= bytes.length && !chunks.has('IEND'); at += 12 + view.getUint32(at)) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8))
    const content = bytes.subarray(at + 8, at + 8 + view.getUint32(at))
    if (type === 'IDAT') packed.push(content)
    else chunks.set(type, content)
  }
  const isKnown = CHANNELS[colorType] > 0 && [1, 2, 4, 8, 16].includes(depth)
  if (!isKnown || !chunks.has('IHDR') || !chunks.has('IEND') || packed.length === 0) throw damagedImage(fileName)
  const [palette = new Uint8Array(0), clear] = [chunks.get('PLTE'), chunks.get('tRNS')]
  const hasAlpha = colorType > INDEXED || clear !== undefined
  return { ...size, depth, colorType, isInterlaced: interlace === 1, hasAlpha, palette, clear, packed }
}

/** Whether its data could unpack to as many pixels as it states. */
export function holdsItsPixels({ width, height, depth, colorType, packed }: PngLayout): boolean {
  const leastBytes = (width * height * CHANNELS[colorType] * depth) / 8 / BEST_RATIO
  return leastBytes <= packed.reduce((sum, { length }) => sum + length, 0)
}

export function decodePng(fileName: string, bytes: Uint8Array): Pixels {
  const layout = readPngLayout(fileName, bytes)
  if (!holdsItsPixels(layout)) throw damagedImage(fileName)
  const { width, height } = layout
  const pixelBits = CHANNELS[layout.colorType] * layout.depth
  const passes = (layout.isInterlaced ? ADAM_7 : WHOLE).map(([left, top, stepX, stepY]) => {
    const columns = Math.ceil((width - left) / stepX)
    const rows = columns > 0 ? Math.ceil((height - top) / stepY) : 0
    return { left, top, stepX, stepY, columns, rows, rowBytes: Math.ceil((columns * pixelBits) / 8) }
  })
  const rawBytes = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0)
  const raw = unpack(layout.packed, rawBytes)
  if (!raw) throw damagedImage(fileName)

  const data = new Uint8Array(width * height * 4)
  const isPlainRgba = layout.colorType === RGBA && layout.depth === 8 && !layout.isInterlaced
  let at = 0
  for (const { left, top, stepX, stepY, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rows > 0 ? rowBytes : 0)
    for (let y = 0; y < rows; y++, at += rowBytes + 1) {
      const row = raw.subarray(at + 1, at + 1 + rowBytes)
      if (raw[at] > 4) throw damagedImage(fileName)
      unfilter(raw[at], row, above, Math.ceil(pixelBits / 8))
      const first = (top + y * stepY) * width + left
      if (isPlainRgba) data.set(row, first * 4)
      else for (let x = 0; x < columns; x++) putPixel(layout, row, x, data, (first + x * stepX) * 4)
      above = row
    }
  }
  return { width, height, data }
}

/** Stops as soon as it has `size` bytes. Undefined when there are fewer. */
function unpack(packed: readonly Uint8Array[], size: number): Uint8Array | undefined {
  const raw = new Uint8Array(size)
  let length = 0
  const inflater = new Unzlib((piece) => {
    if (length < size) raw.set(piece.subarray(0, size - length), length)
    length += piece.length
  })
  try {
    for (const chunk of packed) {
      for (let at = 0; at < chunk.length && length < size; at += STEP_BYTES)
        inflater.push(chunk.subarray(at, at + STEP_BYTES))
    }
  } catch {
    return undefined
  }
  return length >= size ? raw : undefined
}

/** Filters 1 to 4 predict a byte from the one to its left, the one above, their mean, or the nearest of three. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, stride: number): void {
  for (let at = 0; at < row.length && filter > 0; at++) {
    const left = at < stride ? 0 : row[at - stride]
    const up = above[at]
    if (filter < 4) {
      row[at] += filter === 1 ? left : filter === 2 ? up : (left + up) >> 1
      continue
    }
    const corner = at < stride ? 0 : above[at - stride]
    const toLeft = Math.abs(up - corner)
    const toUp = Math.abs(left - corner)
    const toCorner = Math.abs(left + up - 2 * corner)
    row[at] += toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner
  }
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 16) return (row[index * 2] << 8) | row[index * 2 + 1]
  return (row[(index * depth) >> 3] >> (8 - depth - ((index * depth) & 7))) & ((1 << depth) - 1)
}

function putPixel(layout: PngLayout, row: Uint8Array, x: number, data: Uint8Array, to: number): void {
  const { depth, colorType, palette, clear } = layout
  if (colorType === INDEXED) {
    const index = sampleAt(row, x, depth)
    for (let part = 0; part < 3; part++) data[to + part] = palette[index * 3 + part]
    data[to + 3] = clear?.[index] ?? 255
    return
  }
  const channels = CHANNELS[colorType]
  const scale = 255 / ((1 << depth) - 1)
  let isClear = clear !== undefined
  for (let part = 0; part < 3; part++) {
    const channel = channels < 3 ? 0 : part
    const value = sampleAt(row, x * channels + channel, depth)
    data[to + part] = value * scale + 0.5
    if (clear && value !== sampleAt(clear, channel, 16)) isClear = false
  }
  data[to + 3] = colorType > INDEXED ? sampleAt(row, (x + 1) * channels - 1, depth) * scale + 0.5 : isClear ? 0 : 255
}
