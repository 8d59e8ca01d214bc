import type { Pixels, Size } from '../../image/pixels.ts'
import type { Rect } from '../../image/raster.ts'

/** The part of an image that a mesh shows. UVs run from the top left. */
export interface UvMesh {
  readonly uvs: Float32Array
  readonly triangles: Uint32Array
}

/** How far beyond a point linear filtering reads, in pixels. */
const FILTER_REACH = 0.5
const MOST_STEPS = 12
const SHORTEST_STEP = 8

/** Round every pixel that the meshes read. It may reach beyond the image, by at most the image's own size. */
export function meshRect(meshes: readonly UvMesh[], { width, height }: Size): Rect | undefined {
  const least = [Infinity, Infinity]
  const most = [-Infinity, -Infinity]
  for (const { uvs } of meshes) {
    for (let at = 0; at < uvs.length; at++) {
      const value = Math.min(2, Math.max(-1, uvs[at]))
      least[at % 2] = Math.min(least[at % 2], value)
      most[at % 2] = Math.max(most[at % 2], value)
    }
  }
  if (least[0] === Infinity) return undefined
  const [left, top] = [Math.floor(least[0] * width - FILTER_REACH), Math.floor(least[1] * height - FILTER_REACH)]
  const [right, bottom] = [Math.ceil(most[0] * width + FILTER_REACH), Math.ceil(most[1] * height + FILTER_REACH)]
  return { left, top, width: right - left, height: bottom - top }
}

/** Per pixel of the image, 1 where a mesh reads it. */
export function meshMask(meshes: readonly UvMesh[], { width, height }: Size): Uint8Array {
  const mask = new Uint8Array(width * height)
  for (const { uvs, triangles } of meshes) {
    for (let first = 0; first < triangles.length; first += 3) {
      const xs = [0, 1, 2].map((corner) => uvs[triangles[first + corner] * 2] * width)
      const ys = [0, 1, 2].map((corner) => uvs[triangles[first + corner] * 2 + 1] * height)
      const end = Math.min(height, Math.max(...ys) + FILTER_REACH)
      for (let y = Math.max(0, Math.floor(Math.min(...ys) - FILTER_REACH)); y < end; y++) {
        const [least, most] = spanBetween(xs, ys, y - FILTER_REACH, y + 1 + FILTER_REACH)
        const from = Math.max(0, Math.floor(least - FILTER_REACH))
        const to = Math.min(width, Math.ceil(most + FILTER_REACH))
        if (from < to) mask.fill(1, y * width + from, y * width + to)
      }
    }
  }
  return mask
}

/** The least and the most x of a triangle between two heights. */
function spanBetween(xs: readonly number[], ys: readonly number[], top: number, bottom: number): [number, number] {
  let [least, most] = [Infinity, -Infinity]
  for (let a = 0, b = 2; a < 3; b = a++) {
    const from = Math.max(top, Math.min(ys[a], ys[b]))
    const to = Math.min(bottom, Math.max(ys[a], ys[b]))
    if (from > to) continue
    const slope = ys[a] === ys[b] ? 0 : (xs[b] - xs[a]) / (ys[b] - ys[a])
    const [start, end] = [xs[a] + (from - ys[a]) * slope, xs[a] + (to - ys[a]) * slope]
    least = Math.min(least, start, end)
    most = Math.max(most, start, end)
  }
  return [least, most]
}

/** A copy with only the islands of paint that the mask touches. */
export function withoutStrays({ width, height, data }: Pixels, mask: Uint8Array): Pixels {
  const kept = new Uint8Array(data.length)
  const pending: number[] = []
  const keep = (at: number): void => {
    if (data[at * 4 + 3] === 0 || kept[at * 4 + 3] !== 0) return
    for (let part = at * 4; part < at * 4 + 4; part++) kept[part] = data[part]
    if (mask[at] === 0) pending.push(at)
  }
  for (let at = 0; at < mask.length; at++) {
    if (mask[at] === 0) continue
    keep(at)
    const isInner = mask[at - 1] && mask[at + 1] && mask[at - width] && mask[at + width]
    if (!isInner && data[at * 4 + 3] > 0) pending.push(at)
  }
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    const [x, y] = [at % width, Math.floor(at / width)]
    for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) keep(row * width + column)
    }
  }
  return { width, height, data: kept }
}

/** A staircase of a few rectangles over what the mask has within `rect`, measured from the corner of `rect`. */
export function stepsOver(mask: Uint8Array, maskWidth: number, rect: Rect): Rect[] {
  const isTall = rect.height >= rect.width
  const [length, breadth] = isTall ? [rect.height, rect.width] : [rect.width, rect.height]
  const [strideAlong, strideAcross] = isTall ? [maskWidth, 1] : [1, maskWidth]
  const step = Math.max(SHORTEST_STEP, Math.ceil(length / MOST_STEPS))
  const steps: Rect[] = []
  for (let start = 0; start < length; start += step) {
    const end = Math.min(length, start + step)
    let [least, most] = [breadth, -1]
    for (let along = start; along < end; along++) {
      const line = rect.top * maskWidth + rect.left + along * strideAlong
      for (let across = 0; across < least; across++) if (mask[line + across * strideAcross]) least = across
      for (let across = breadth - 1; across > most; across--) if (mask[line + across * strideAcross]) most = across
    }
    if (most < 0) continue
    const [along, across] = [end - start, most - least + 1]
    steps.push(
      isTall
        ? { left: least, top: start, width: across, height: along }
        : { left: start, top: least, width: along, height: across },
    )
  }
  return steps
}
