import type { Pixels } from './pixels.ts'

// These change the pixels in place.

export function premultiply({ data }: Pixels): void {
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]
    if (alpha < 255) for (let part = at; part < at + 3; part++) data[part] = (data[part] * alpha) / 255 + 0.5
  }
}

export function blackenClearPixels({ data }: Pixels): void {
  for (let at = 0; at < data.length; at += 4) if (data[at + 3] === 0) data[at] = data[at + 1] = data[at + 2] = 0
}

/** Gives clear pixels within `reach` of the art its colour, which a filter would otherwise mix with theirs. */
export function bleedColors({ width, height, data }: Pixels, reach: number): void {
  // Per pixel: 1 for art, one more for each ring round it, and 0 where not yet reached.
  const rings = new Uint8Array(width * height)
  for (let at = 0; at < rings.length; at++) rings[at] = data[at * 4 + 3] > 0 ? 1 : 0
  let front: number[] = []
  for (let at = 0; at < rings.length; at++) {
    if (rings[at] === 1 && !(rings[at - 1] && rings[at + 1] && rings[at - width] && rings[at + width])) front.push(at)
  }

  for (let ring = 2; ring <= reach + 1; ring++) {
    const next: number[] = []
    const visitRound = (at: number, visit: (other: number) => void): void => {
      const x = at % width
      const [toLeft, toRight] = [x > 0 ? 1 : 0, x < width - 1 ? 1 : 0]
      for (let middle = at < width ? at : at - width; middle <= at + width && middle < rings.length; middle += width) {
        for (let other = middle - toLeft; other <= middle + toRight; other++) visit(other)
      }
    }
    const claim = (other: number): void => {
      if (rings[other] !== 0) return
      rings[other] = ring
      next.push(other)
    }
    const sums = new Uint32Array(4)
    const gather = (other: number): void => {
      if (rings[other] !== ring - 1) return
      // The colour of a nearly clear pixel is mostly rounding error.
      const weight = data[other * 4 + 3] || 1
      for (let part = 0; part < 3; part++) sums[part] += data[other * 4 + part] * weight
      sums[3] += weight
    }
    for (const at of front) visitRound(at, claim)
    for (const at of next) {
      sums[0] = sums[1] = sums[2] = sums[3] = 0
      visitRound(at, gather)
      for (let part = 0; part < 3; part++) data[at * 4 + part] = sums[part] / sums[3] + 0.5
    }
    front = next
  }
}
