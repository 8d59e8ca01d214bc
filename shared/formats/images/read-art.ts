import { groupBy } from '../../base/arrays.ts'
import { UserError } from '../../base/errors.ts'
import { baseName, extensionOf, stemOf } from '../../base/paths.ts'
import { rigOfArt, type Art } from '../../edit/images/add-art.ts'
import { readImageFile } from '../../image/image-file.ts'
import type { InputFile, ReadOptions, ReadResult } from '../files.ts'
import { readPsdArt } from '../psd/read-psd.ts'
import type { ArtFile, ArtResult } from './art-file.ts'
import { checksumOf } from './checksum.ts'

/** Between two canvases, as a share of the longest side of any. */
const GAP_SHARE = 0.05

/** "arm2" comes before "arm10". */
const NATURAL_ORDER = new Intl.Collator('en', { numeric: true })

export async function readArtRig({ name, bytes }: InputFile, { onProgress }: ReadOptions = {}): Promise<ReadResult> {
  const { art, warnings } = await readArtFile({ name, path: baseName(name), bytes }, onProgress)
  return { rig: rigOfArt(stemOf(name), art), warnings }
}

/** A file that cannot be read becomes a warning. Canvases of one size are stacked, and the others lie side by side. */
export async function readArt(files: readonly ArtFile[], onProgress?: (share: number) => void): Promise<ArtResult> {
  const art: Art[] = []
  const warnings: string[] = []
  const sorted = files.toSorted((a, b) => NATURAL_ORDER.compare(stemOf(a.name), stemOf(b.name)))
  for (const [index, file] of sorted.entries()) {
    try {
      const read = await readArtFile(file, (share) => onProgress?.((index + share) / files.length))
      art.push(...read.art)
      warnings.push(...read.warnings)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      warnings.push(error.message)
    }
  }
  return { art: sideBySide(art), warnings }
}

export async function readArtFile(file: ArtFile, onProgress?: (share: number) => void): Promise<ArtResult> {
  if (extensionOf(file.name) === 'psd') return readPsdArt(file, onProgress)
  const picture = await readImageFile(file.name, file.bytes)
  const canvas = { canvasWidth: picture.width, canvasHeight: picture.height }
  const source = { file: file.path, checksum: checksumOf(file.bytes), ...canvas, left: 0, top: 0 }
  onProgress?.(1)
  const name = stemOf(file.name).trim() || 'image'
  return {
    art: [{ name, picture, source, x: 0, y: picture.height / 2, opacity: 1, isVisible: true, blend: 'normal' }],
    warnings: [],
  }
}

/** In rows that read from the top left, standing on the origin. */
function sideBySide(art: readonly Art[]): readonly Art[] {
  const sizeOf = ({ source }: Art): string => `${source.canvasWidth} ${source.canvasHeight}`
  const canvases = [...groupBy(art, sizeOf)].map(([key, [{ source }]]) => ({
    key,
    width: source.canvasWidth,
    height: source.canvasHeight,
  }))
  if (canvases.length < 2) return art
  const gap = Math.ceil(GAP_SHARE * Math.max(...canvases.flatMap(({ width, height }) => [width, height])))
  const perRow = Math.max(4, Math.ceil(Math.sqrt(canvases.length * 1.5)))
  const rows = [...groupBy(canvases, (canvas) => Math.floor(canvases.indexOf(canvas) / perRow)).values()]
  const origins = new Map<string, readonly [number, number]>()
  let floor = 0
  for (const row of rows.reverse()) {
    let left = -Math.round(row.reduce((sum, { width }) => sum + width + gap, -gap) / 2)
    for (const { key, width } of row) {
      origins.set(key, [left + width / 2, floor])
      left += width + gap
    }
    floor += Math.max(...row.map(({ height }) => height)) + gap
  }
  return art.map((item) => {
    const [x, y] = origins.get(sizeOf(item)) ?? [0, 0]
    return { ...item, x: item.x + x, y: item.y + y }
  })
}
