import type { Pixels, Size } from './pixels.ts'

/** For one pixel of the result: the first pixel that it draws on, and the shares from there on. */
interface Taps {
  readonly first: number
  readonly weights: Float32Array
}

/** Sharp, and with little ringing. */
function catmullRom(distance: number): number {
  const x = Math.abs(distance)
  return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : x < 2 ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0
}

function tapsAlong(from: number, to: number, isSmooth: boolean): Taps[] {
  // Widened when shrinking, so that every pixel counts.
  const spread = Math.max(1, from / to)
  return Array.from({ length: to }, (_, at) => {
    const centre = ((at + 0.5) * from) / to
    if (!isSmooth) return { first: Math.floor(centre), weights: Float32Array.of(1) }
    const first = Math.max(0, Math.round(centre - 2 * spread))
    const length = Math.min(from, Math.round(centre + 2 * spread)) - first
    const weights = new Float32Array(length).map((_, tap) => catmullRom((first + tap + 0.5 - centre) / spread))
    const sum = weights.reduce((total, weight) => total + weight, 0)
    return { first, weights: weights.map((weight) => weight / sum) }
  })
}

/** At another size. Colours are weighed by their alpha, so clear pixels leave no fringe. */
export function resample(source: Pixels, { width, height }: Size, isSmooth: boolean = true): Pixels {
  if (width === source.width && height === source.height) return source
  const columns = tapsAlong(source.width, width, isSmooth)
  const data = new Uint8ClampedArray(width * height * 4)
  const row = new Float32Array(source.width * 4)
  tapsAlong(source.height, height, isSmooth).forEach((taps, y) => {
    blendRows(source, taps, row)
    for (let x = 0, to = y * width * 4; x < width; x++, to += 4) {
      const { first, weights } = columns[x]
      let [red, green, blue, alpha] = [0, 0, 0, 0]
      for (let tap = 0, from = first * 4; tap < weights.length; tap++, from += 4) {
        red += row[from] * weights[tap]
        green += row[from + 1] * weights[tap]
        blue += row[from + 2] * weights[tap]
        alpha += row[from + 3] * weights[tap]
      }
      if (alpha <= 0.5) continue
      data[to] = red / alpha
      data[to + 1] = green / alpha
      data[to + 2] = blue / alpha
      data[to + 3] = alpha
    }
  })
  return { width, height, data: new Uint8Array(data.buffer) }
}

/** Overwrites `row` with colours multiplied by their alpha. */
function blendRows({ data }: Pixels, { first, weights }: Taps, row: Float32Array): void {
  row.fill(0)
  for (let tap = 0, from = first * row.length; tap < weights.length; tap++) {
    for (let to = 0; to < row.length; to += 4, from += 4) {
      if (data[from + 3] === 0) continue
      const alpha = data[from + 3] * weights[tap]
      row[to] += data[from] * alpha
      row[to + 1] += data[from + 1] * alpha
      row[to + 2] += data[from + 2] * alpha
      row[to + 3] += alpha
    }
  }
}
