import { bleedColors, premultiply } from '../../image/alpha.ts'
import type { Pixels, Size } from '../../image/pixels.ts'
import type { Rect } from '../../image/raster.ts'
import type { AtlasSettings } from '../../rig/atlas-settings.ts'
import { turnedRect, type PlacedBox, type QuarterTurns } from './fill-page.ts'
import type { PageLayout } from './layout.ts'
import type { Piece, PieceUse } from './pieces.ts'

export interface PackedRegion extends PieceUse {
  /** The top left corner on the page. */
  readonly x: number
  readonly y: number
  /** What was packed, before it was turned. */
  readonly packed: Size
  readonly quarterTurns: QuarterTurns
}

/** In pixels. A mipmap's smaller levels mix colours from further away. */
const BLEED_REACH: Readonly<Record<AtlasSettings['filter'], number>> = { nearest: 2, linear: 2, mipmap: 16 }

/** Sorted by name. */
export function regionsOn({ placed }: PageLayout<Piece>): PackedRegion[] {
  const regions = placed.flatMap((placement) => {
    const { box, quarterTurns } = placement
    const { left: x, top: y } = rectOnPage(placement)
    const packed = { width: box.inner.width, height: box.inner.height }
    return box.uses.map((use) => ({ ...use, x, y, packed, quarterTurns }))
  })
  return regions.sort((a, b) => (a.name < b.name ? -1 : 1))
}

export function paintPage(
  { width, height, placed }: PageLayout<Piece>,
  settings: Pick<AtlasSettings, 'premultiply' | 'bleed' | 'filter'>,
): Pixels {
  const page = { width, height, data: new Uint8Array(width * height * 4) }
  for (const placement of placed) paintPiece(page, placement)
  if (settings.premultiply) premultiply(page)
  else if (settings.bleed) bleedColors(page, BLEED_REACH[settings.filter])
  return page
}

function rectOnPage({ box, x, y, quarterTurns }: PlacedBox<Piece>): Rect {
  const rect = turnedRect(box.inner, box, quarterTurns)
  return { ...rect, left: x + rect.left, top: y + rect.top }
}

function paintPiece(page: Pixels, placement: PlacedBox<Piece>): void {
  const { box, quarterTurns } = placement
  const { width, height, data } = box.pixels
  const rect = rectOnPage(placement)
  // Where the top left pixel goes, and the steps on the page for the next column and the next row.
  const [start, toNextColumn, toNextRow] = {
    0: [0, 1, page.width],
    1: [(width - 1) * page.width, -page.width, 1],
    3: [height - 1, page.width, -1],
  }[quarterTurns]
  const [source, target] = [new Uint32Array(data.buffer), new Uint32Array(page.data.buffer)]
  const origin = rect.top * page.width + rect.left + start
  for (const part of box.cover ?? [{ left: 0, top: 0, width, height }]) {
    for (let row = part.top; row < part.top + part.height; row++) {
      for (let column = part.left; column < part.left + part.width; column++) {
        target[origin + column * toNextColumn + row * toNextRow] = source[row * width + column]
      }
    }
  }
}
