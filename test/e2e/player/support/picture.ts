import { expect } from '@playwright/test'
import { decode } from 'fast-png'
import { COLORS } from './blocks.ts'

type Color = keyof typeof COLORS | number[]

/** Left, top, width and height. */
export type Box = number[]

/** A screenshot, in CSS pixels. */
export class Picture {
  readonly image: ReturnType<typeof decode>

  constructor(png: Uint8Array) {
    this.image = decode(png)
  }

  at(x: number, y: number): number[] {
    const { data, width, channels } = this.image
    const start = (Math.floor(y) * width + Math.floor(x)) * channels
    return [data[start], data[start + 1], data[start + 2]]
  }

  /** Round all the pixels of a colour. Null if there are none. */
  boxOf(color: Color, [left, top, width, height]: Box = [0, 0, this.image.width, this.image.height]): Box | null {
    const wanted = typeof color === 'string' ? COLORS[color] : color
    let [minX, minY, maxX, maxY] = [Infinity, Infinity, -1, -1]
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) {
        if (this.at(x, y).some((value, channel) => Math.abs(value - wanted[channel]) > 24)) continue
        ;[minX, minY, maxX, maxY] = [Math.min(minX, x), Math.min(minY, y), Math.max(maxX, x), Math.max(maxY, y)]
      }
    }
    return maxX < 0 ? null : [minX, minY, maxX + 1 - minX, maxY + 1 - minY]
  }

  /** The share of the pixels drawn in either picture that differ visibly, and how many were drawn. */
  differenceFrom(other: Picture) {
    let [drawn, different] = [0, 0]
    for (let y = 0; y < this.image.height; y++) {
      for (let x = 0; x < this.image.width; x++) {
        const [ours, theirs] = [this.at(x, y), other.at(x, y)]
        if (Math.min(...ours, ...theirs) < 255) drawn++
        if (ours.some((value, channel) => Math.abs(value - theirs[channel]) > 32)) different++
      }
    }
    return { drawn, share: different / drawn }
  }
}

export function expectNear(actual: number[] | null, wanted: number[], slack = 2, title = ''): void {
  const snapped = actual?.map((value, at) => (Math.abs(value - wanted[at]) <= slack ? wanted[at] : value))
  expect(snapped, `${title} to within ${slack}`).toEqual(wanted)
}
