import type { Rgb } from '../../../shared/math/color.ts'
import type { Uv } from '../modelling/cage.ts'

/** Channels are rounded to multiples of this. The eye cannot tell, and the PNG is far smaller. */
const CHANNEL_STEP = 3
const BACKGROUND_GREY = 128

/** A square RGB image that knows which of its texels have been painted. */
export class Canvas {
  readonly texels: Uint8Array
  private readonly painted: Uint8Array

  constructor(private readonly size: number) {
    this.texels = new Uint8Array(size * size * 3).fill(BACKGROUND_GREY)
    this.painted = new Uint8Array(size * size)
  }

  /** `colorAt` is given the weights of the three corners. */
  fillTriangle(corners: readonly Uv[], colorAt: (a: number, b: number, c: number) => Rgb): void {
    const [xs, ys] = [0, 1].map((axis) => corners.map((uv) => uv[axis] * this.size - 0.5))
    const areaFacing = (from: number, to: number, x: number, y: number): number =>
      (xs[from] - x) * (ys[to] - y) - (xs[to] - x) * (ys[from] - y)
    const area = areaFacing(1, 2, xs[0], ys[0])
    for (let y = Math.ceil(Math.min(...ys)); y <= Math.max(...ys); y++) {
      for (let x = Math.ceil(Math.min(...xs)); x <= Math.max(...xs); x++) {
        const [a, b, c] = [areaFacing(1, 2, x, y) / area, areaFacing(2, 0, x, y) / area, areaFacing(0, 1, x, y) / area]
        if (!(Math.min(a, b, c) >= 0)) continue
        const bytes = colorAt(a, b, c).map((value) => Math.round((value * 255) / CHANNEL_STEP) * CHANNEL_STEP)
        this.texels.set(bytes, (y * this.size + x) * 3)
        this.painted[y * this.size + x] = 1
      }
    }
  }

  /** Spreads the painted areas outwards by `reach` texels. */
  bleed(reach: number): void {
    const offsets = [-1, 1, -this.size, this.size]
    for (let pass = 0; pass < reach; pass++) {
      const before = this.painted.slice()
      for (let texel = 0; texel < before.length; texel++) {
        if (before[texel]) continue
        const offset = offsets.find((candidate) => before[texel + candidate])
        if (offset === undefined) continue
        this.texels.copyWithin(texel * 3, (texel + offset) * 3, (texel + offset + 1) * 3)
        this.painted[texel] = 1
      }
    }
  }
}
