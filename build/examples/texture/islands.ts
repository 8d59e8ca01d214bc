import type { Part } from '../modelling/part.ts'
import { unrolledSize, type Island } from '../modelling/tube.ts'

export const TEXTURE_SIZE = 1024
/** Texels kept free round each island, so that filtering does not mix neighbours. */
export const ISLAND_MARGIN = 6

/** Lays the parts out on shelves, as large as will fit. */
export function packIslands(parts: readonly Part[]): Map<Part, Island> {
  for (let texelsPerUnit = 8; ; texelsPerUnit *= 0.98) {
    const islands = tryPacking(parts, texelsPerUnit)
    if (islands) return islands
  }
}

function tryPacking(parts: readonly Part[], texelsPerUnit: number): Map<Part, Island> | undefined {
  const boxes = parts.map((part) => {
    const { girth, length } = unrolledSize(part.tube)
    const texels = (units: number): number => Math.ceil(units * texelsPerUnit * (part.detail ?? 1)) + 2 * ISLAND_MARGIN
    if (part.round) return { part, width: texels(2 * length), height: texels(2 * length) }
    return { part, width: texels(girth), height: texels(length) }
  })
  const shelves: { top: number; filled: number }[] = []
  const islands = new Map<Part, Island>()
  let bottom = 0
  for (const { part, width, height } of boxes.sort((a, b) => b.height - a.height)) {
    let shelf = shelves.find(({ filled }) => filled + width <= TEXTURE_SIZE)
    if (!shelf) {
      shelf = { top: bottom, filled: 0 }
      shelves.push(shelf)
      bottom += height
    }
    if (bottom > TEXTURE_SIZE || width > TEXTURE_SIZE) return undefined
    islands.set(part, {
      round: part.round,
      left: (shelf.filled + ISLAND_MARGIN) / TEXTURE_SIZE,
      top: (shelf.top + ISLAND_MARGIN) / TEXTURE_SIZE,
      width: (width - 2 * ISLAND_MARGIN) / TEXTURE_SIZE,
      height: (height - 2 * ISLAND_MARGIN) / TEXTURE_SIZE,
    })
    shelf.filled += width
  }
  return islands
}
