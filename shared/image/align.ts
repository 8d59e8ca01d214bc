import { minBy } from '../base/arrays.ts'
import type { Pixels } from './pixels.ts'
import { paintedRect, type Rect } from './raster.ts'

const SAMPLE_COUNT = 20_000
/** Of a sample's worth, this much is for the colour and the rest for the shape, so that a repaint still aligns. */
const COLOR_SHARE = 0.3
/** Summed over red, green and blue. */
const COLOR_TOLERANCE = 24
const MOST_FEATURES = 50_000

/**
 * Where a changed picture lies on its earlier version, in the earlier one's pixels. The first guess stands unless
 * another place fits at least twice as well.
 */
export function alignPictures(before: Pixels, after: Pixels, guesses: readonly [Rect, ...Rect[]]): Rect {
  const [old, fresh] = [before, after].map((pixels) => paintedRect({ ...pixels, left: 0, top: 0 }))
  if (!old || !fresh) return guesses[0]
  const [oldSamples, freshSamples] = [samplesOf(before, old), samplesOf(after, fresh)]

  function misfitOf({ left, top, width, height }: Rect): number {
    const [scaleX, scaleY] = [width / after.width, height / after.height]
    const kept = agreement(before, oldSamples, after, [1 / scaleX, 1 / scaleY, -left / scaleX, -top / scaleY])
    const known = agreement(after, freshSamples, before, [scaleX, scaleY, left, top])
    // Cropping spoils only one of the two, and painting more only the other.
    return 1 - 0.95 * Math.max(kept, known) - 0.05 * Math.min(kept, known)
  }

  const misfit = misfitOf(guesses[0])
  if (misfit < 1e-9) return guesses[0]
  const corners = [0, 1].flatMap((x) =>
    [0, 1].map((y) => [
      old.left - fresh.left + x * (old.width - fresh.width),
      old.top - fresh.top + y * (old.height - fresh.height),
    ]),
  )
  const shifts = [...votedShifts(before, after), ...corners]
  const places = shifts.map(([left, top]): Rect => ({ left, top, width: after.width, height: after.height }))
  const best = minBy([...guesses, ...places], misfitOf)
  return best && misfitOf(best) < misfit / 2 ? best : guesses[0]
}

/** The numbers of evenly spread pixels that show. */
function samplesOf({ width, data }: Pixels, rect: Rect): number[] {
  const samples: number[] = []
  const step = Math.max(1, (rect.width * rect.height) / SAMPLE_COUNT)
  for (let index = 0; index * step < rect.width * rect.height; index++) {
    // Staggered, or the samples could fall into columns and miss an edge.
    const at = Math.min(Math.floor((index + ((index * 0.618034) % 1)) * step), rect.width * rect.height - 1)
    const pixel = (rect.top + Math.floor(at / rect.width)) * width + rect.left + (at % rect.width)
    if (data[pixel * 4 + 3] > 0) samples.push(pixel)
  }
  return samples
}

/** From 0 to 1: how much of `from` is found in `to`. */
function agreement(from: Pixels, samples: readonly number[], to: Pixels, map: readonly number[]): number {
  const [scaleX, scaleY, left, top] = map
  let sum = 0
  for (const pixel of samples) {
    const x = Math.floor(((pixel % from.width) + 0.5) * scaleX + left)
    const y = Math.floor((Math.floor(pixel / from.width) + 0.5) * scaleY + top)
    const other = (y * to.width + x) * 4
    if (x < 0 || y < 0 || x >= to.width || y >= to.height || to.data[other + 3] === 0) continue
    let difference = 0
    for (let part = 0; part < 3; part++) difference += Math.abs(from.data[pixel * 4 + part] - to.data[other + part])
    sum += 1 - COLOR_SHARE * Math.min(1, difference / COLOR_TOLERANCE)
  }
  return sum / (samples.length || 1)
}

/** Patches that occur once in the earlier picture vote for how far they have moved. */
function votedShifts(before: Pixels, after: Pixels): number[][] {
  const places = new Map<number, number>()
  let sparseness = 1
  eachFeature(before, (hash, pixel) => {
    if (hash % sparseness !== 0) return
    places.set(hash, places.has(hash) ? -1 : pixel)
    if (places.size < MOST_FEATURES) return
    sparseness *= 2
    for (const other of places.keys()) if (other % sparseness !== 0) places.delete(other)
  })
  const votes = new Map<string, number>()
  eachFeature(after, (hash, pixel) => {
    const old = hash % sparseness === 0 ? (places.get(hash) ?? -1) : -1
    if (old < 0 || votes.size > MOST_FEATURES) return
    const left = (old % before.width) - (pixel % after.width)
    const shift = `${left} ${Math.floor(old / before.width) - Math.floor(pixel / after.width)}`
    votes.set(shift, (votes.get(shift) ?? 0) + 1)
  })
  const ranked = [...votes].sort((a, b) => b[1] - a[1])
  return ranked.slice(0, 4).map(([shift]) => shift.split(' ').map(Number))
}

/** Visits each pixel that differs from those to its left and above, with a hash of nine pixels round it. */
function eachFeature({ width, height, data }: Pixels, visit: (hash: number, pixel: number) => void): void {
  const colors = new Int32Array(width * height)
  new Uint8Array(colors.buffer).set(data)
  for (let pixel = 0; pixel < colors.length; pixel++) if (data[pixel * 4 + 3] === 0) colors[pixel] = 0
  const reach = 3
  const round = [-reach, 0, reach].flatMap((y) => [-reach, 0, reach].map((x) => y * width + x))
  for (let y = reach; y < height - reach; y++) {
    for (let pixel = y * width + reach; pixel < (y + 1) * width - reach; pixel++) {
      if (colors[pixel] === colors[pixel - 1] || colors[pixel] === colors[pixel - width]) continue
      let hash = 0
      for (const offset of round) hash = Math.imul(hash ^ (hash >>> 15) ^ colors[pixel + offset], 0x2c1b3c6d)
      visit(hash >>> 2, pixel)
    }
  }
}
