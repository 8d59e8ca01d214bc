import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { Size } from '../../image/pixels.ts'
import { checkTextLength, decodeGuessing } from '../text.ts'

export interface AtlasPage {
  /** The image's path, relative to the atlas. */
  readonly name: string
  readonly size: Size | undefined
  /** Undefined in the form used up to Spine 3.8, which does not say. */
  readonly isPremultiplied: boolean | undefined
  /** Magnified without smoothing. */
  readonly pixelated?: boolean
  /** Shrunk with mipmaps. */
  readonly mipmaps?: boolean
}

export interface AtlasRegion {
  readonly name: string
  readonly page: AtlasPage
  /** Such as "line 12". */
  readonly place: string
  /** The top left corner on the page. */
  readonly x: number
  readonly y: number
  /** What was packed, before it was turned. */
  readonly packed: Size
  /** The size before whitespace was stripped, and how much went at the left and at the bottom. */
  readonly original: Size
  readonly left: number
  readonly bottom: number
  /** Counter-clockwise, as it lies on the page. */
  readonly quarterTurns: number
}

/** A name and the fields below it. */
interface Entry {
  readonly name: string
  readonly line: number
  readonly startsBlock: boolean
  readonly fields: Map<string, { readonly text: string; readonly line: number }>
}

const PACK_AGAIN = 'Pack the atlas again.'

/** Reads both the old and the new form. The regions are by name, and of two with one name the first counts. */
export function parseAtlas(fileName: string, bytes: Uint8Array): Map<string, AtlasRegion> {
  checkTextLength(fileName, bytes)
  const entries = splitEntries(decodeGuessing(bytes))
  const isRegion = ({ fields }: Entry): boolean => fields.has('bounds') || fields.has('xy')
  if (!entries.some(isRegion)) {
    throw new FileError(
      fileName,
      'This is not a Spine atlas: it lists no regions. Choose an .atlas file that Spine packed.',
    )
  }
  const isOld = entries.some(({ fields }) => fields.has('xy'))
  const regions = new Map<string, AtlasRegion>()
  let page: AtlasPage | undefined

  for (const entry of entries) {
    const { name, fields } = entry
    const place = `line ${entry.line}`
    const numbers = (key: string, count: number): number[] | undefined => {
      const field = fields.get(key)
      const parts = field?.text.split(',')
      if (!field || !parts) return undefined
      if (parts.length === count && parts.every(isWholeNumber)) return parts.map(Number)
      throw new FileError(fileName, `"${key}" should hold ${count} whole numbers. ${PACK_AGAIN}`, `line ${field.line}`)
    }
    const refuse = (problem: string): never => {
      throw new FileError(fileName, `The region "${name}" ${problem}. ${PACK_AGAIN}`, place)
    }

    if (entry.startsBlock && !isRegion(entry)) {
      const [width, height] = numbers('size', 2) ?? [0, 0]
      const stated = fields.get('pma')?.text.toLowerCase()
      const isPremultiplied = stated === undefined && isOld ? undefined : stated === 'true'
      const filters = fields.get('filter')?.text.toLowerCase() ?? ''
      page = {
        name,
        size: width > 0 && height > 0 ? { width, height } : undefined,
        isPremultiplied,
        ...(/(^|[,\s])nearest$/.test(filters) && { pixelated: true }),
        ...(filters.startsWith('mipmap') && { mipmaps: true }),
      }
      continue
    }
    if (!page) return refuse('comes before any page')
    const bounds = numbers('bounds', 4) ?? [...(numbers('xy', 2) ?? []), ...(numbers('size', 2) ?? [])]
    if (bounds.length < 4) refuse('lacks its position or its size, so the file may be cut short')
    const [x, y, width, height] = bounds
    const offsets = numbers('offsets', 4) ?? [...(numbers('offset', 2) ?? [0, 0]), ...(numbers('orig', 2) ?? [0, 0])]
    const [left, bottom] = offsets
    const original = { width: offsets[2] || width, height: offsets[3] || height }
    if (Math.min(x, y, width, height, original.width, original.height) < 0) refuse('has a negative position or size')
    if (Math.max(width, height, original.width, original.height) > LIMITS.imageSide) {
      throw new FileError(fileName, OVER_LIMIT.imageSide, place)
    }
    const rotate = fields.get('rotate')?.text.toLowerCase() ?? 'false'
    const degrees = rotate === 'true' ? 90 : rotate === 'false' ? 0 : Number(rotate)
    if (degrees % 90 !== 0) refuse('is not turned by 0, 90, 180 or 270 degrees')
    if (regions.has(name)) continue
    regions.set(name, {
      name,
      page,
      place,
      x,
      y,
      packed: { width, height },
      original,
      left,
      bottom,
      quarterTurns: (degrees / 90) & 3,
    })
  }
  return regions
}

function isWholeNumber(text: string): boolean {
  const value = /^-?[\d.]+(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN
  return Number.isInteger(value) && Math.abs(value) < 1e9
}

function splitEntries(text: string): Entry[] {
  const entries: Entry[] = []
  let startsBlock = true
  text.split(/\r*\n|\r/).forEach((written, index) => {
    const [content, line] = [written.trim(), index + 1]
    // A page's path may start with a drive.
    const colon = /^[a-z]:[\\/]/i.test(content) ? -1 : content.indexOf(':')
    if (colon >= 0) {
      const key = content.slice(0, colon).trim().toLowerCase()
      entries.at(-1)?.fields.set(key, { text: content.slice(colon + 1).trim(), line })
    } else if (content !== '') {
      entries.push({ name: content, line, startsBlock, fields: new Map() })
    }
    // Fields before the first page belong to nothing.
    startsBlock = content === '' || entries.length === 0
  })
  return entries
}
