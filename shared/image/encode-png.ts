import { zlibSync } from 'fflate'
import type { Pixels } from './pixels.ts'
import { crc32 } from '../base/crc32.ts'
import { RGBA, SIGNATURE } from './png.ts'

const [NO_FILTER, PAETH] = [0, 4]
/** Every so many bands of rows, one is compressed both ways to choose the filter. */
const SAMPLE = { rows: 8, everyBands: 8 } as const

/** Slower than `encodePng`, for files that are shipped. Painted art gains from a filter and flat art loses, so both are tried. */
export function encodeSmallPng(pixels: Pixels): Uint8Array {
  const [plain, predicted] = [NO_FILTER, PAETH].map((filter) => filteredRows(pixels, filter))
  const rowBytes = pixels.width * 4 + 1
  const rows = sampledSize(predicted, rowBytes) < sampledSize(plain, rowBytes) ? predicted : plain
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, RGBA, 0, 0, 0)
  new DataView(header.buffer).setUint32(0, pixels.width)
  new DataView(header.buffer).setUint32(4, pixels.height)
  return joined([
    Uint8Array.from(SIGNATURE),
    chunk('IHDR', header),
    chunk('IDAT', zlibSync(rows, { level: 6 })),
    chunk('IEND', new Uint8Array(0)),
  ])
}

function filteredRows({ width, height, data }: Pixels, filter: number): Uint8Array {
  const stride = width * 4
  const rows = new Uint8Array((stride + 1) * height)
  for (let y = 0; y < height; y++) {
    const [from, to] = [y * stride, y * (stride + 1) + 1]
    rows[to - 1] = filter
    if (filter === NO_FILTER) {
      rows.set(data.subarray(from, from + stride), to)
      continue
    }
    for (let at = 0; at < stride; at++) {
      const left = at < 4 ? 0 : data[from + at - 4]
      const up = y === 0 ? 0 : data[from + at - stride]
      const corner = at < 4 || y === 0 ? 0 : data[from + at - stride - 4]
      const toLeft = Math.abs(up - corner)
      const toUp = Math.abs(left - corner)
      const toCorner = Math.abs(left + up - 2 * corner)
      rows[to + at] = data[from + at] - (toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner)
    }
  }
  return rows
}

function sampledSize(rows: Uint8Array, rowBytes: number): number {
  const band = SAMPLE.rows * rowBytes
  const bands: Uint8Array[] = []
  for (let at = 0; at < rows.length; at += band * SAMPLE.everyBands) bands.push(rows.subarray(at, at + band))
  return zlibSync(joined(bands), { level: 3 }).length
}

function chunk(type: string, content: Uint8Array): Uint8Array {
  const bytes = joined([new Uint8Array(4), new TextEncoder().encode(type), content, new Uint8Array(4)])
  const view = new DataView(bytes.buffer)
  view.setUint32(0, content.length)
  view.setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)))
  return bytes
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0))
  let at = 0
  for (const part of parts) {
    bytes.set(part, at)
    at += part.length
  }
  return bytes
}
