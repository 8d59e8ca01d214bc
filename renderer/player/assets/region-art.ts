import type { Region } from '../../../shared/formats/runtime/playable.ts'
import type { Size } from '../../../shared/image/pixels.ts'

/** The part of an image that was packed, as `Art.crop` gives it. Null when nothing was stripped. */
export function cropOf({ packed, original, left, bottom }: Region): number[] | null {
  const { width, height } = original
  if (packed.width === width && packed.height === height) return null
  return [left / width, bottom / height, (left + packed.width) / width, (bottom + packed.height) / height]
}

/**
 * From UVs in an image, which run down from its top left, to UVs on its page.
 * With `isCropped` they span only what was packed.
 */
export function uvsOnPage(uvs: Float32Array, region: Region, page: Size, isCropped: boolean): Float32Array {
  const { x, y, packed, original, left, bottom, quarterTurns } = region
  const top = original.height - bottom - packed.height
  const out = new Float32Array(uvs.length)
  for (let at = 0; at < uvs.length; at += 2) {
    const across = isCropped ? uvs[at] * packed.width : uvs[at] * original.width - left
    const down = isCropped ? uvs[at + 1] * packed.height : uvs[at + 1] * original.height - top
    // Each quarter turn moves the pair that gives x and y along by one.
    const fromEdges = [across, down, packed.width - across, packed.height - down]
    out[at] = (x + fromEdges[quarterTurns]) / page.width
    out[at + 1] = (y + fromEdges[(quarterTurns + 1) % 4]) / page.height
  }
  return out
}
