import type { Raster } from '../../image/raster.ts'
import type { Mask } from './psd-file.ts'

// Both change the raster's alpha in place.

export function applyMask(target: Raster, { raster, outside, density }: Mask): void {
  fade(target, (x, y) => 1 - density * (1 - ((raster && valueAt(raster, x, y, 0)) ?? outside) / 255))
}

/** Keeps what lies over any of the bases. */
export function clipTo(target: Raster, bases: readonly Raster[]): void {
  fade(target, (x, y) => {
    let clear = 1
    for (const base of bases) clear *= 1 - (valueAt(base, x, y, 3) ?? 0) / 255
    return 1 - clear
  })
}

function fade({ left, top, width, height, data }: Raster, shareAt: (x: number, y: number) => number): void {
  for (let y = 0, at = 3; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (data[at] > 0) data[at] = Math.round(data[at] * shareAt(left + x, top + y))
    }
  }
}

function valueAt({ left, top, width, height, data }: Raster, x: number, y: number, part: number): number | undefined {
  const isInside = x >= left && y >= top && x < left + width && y < top + height
  return isInside ? data[((y - top) * width + x - left) * 4 + part] : undefined
}
