import { withRoom } from '../../base/arrays.ts'
import type { Influences } from '../../rig/weights.ts'

/** Collects influences item by item, and scales those of each item to sum to 1. */
export class InfluenceList {
  private readonly starts: Uint32Array
  private bones: Uint16Array
  private values: Float32Array
  private item = 0
  private length = 0

  constructor(itemCount: number) {
    this.starts = new Uint32Array(itemCount + 1)
    this.bones = new Uint16Array(itemCount * 3)
    this.values = new Float32Array(itemCount * 3)
  }

  /** Whether the present item has none so far. */
  isEmpty(): boolean {
    return this.length === this.starts[this.item]
  }

  add(bone: number, value: number): void {
    if (!(value > 1e-30)) return
    for (let at = this.starts[this.item]; at < this.length; at++) {
      if (this.bones[at] !== bone) continue
      this.values[at] += value
      return
    }
    if (this.length === this.bones.length) {
      this.bones = withRoom(this.bones, this.length + 1)
      this.values = withRoom(this.values, this.length + 1)
    }
    this.bones[this.length] = bone
    this.values[this.length++] = value
  }

  addAll({ starts, bones, values }: Influences, item: number, share: number = 1): void {
    for (let at = starts[item]; at < starts[item + 1]; at++) this.add(bones[at], values[at] * share)
  }

  endItem(): void {
    const { values, length } = this
    const start = this.starts[this.item]
    let sum = 0
    for (let at = start; at < length; at++) sum += values[at]
    for (let at = start; at < length; at++) values[at] /= sum
    this.starts[++this.item] = length
  }

  finish(): Influences {
    return { starts: this.starts, bones: this.bones.slice(0, this.length), values: this.values.slice(0, this.length) }
  }
}

export function hasAny({ starts }: Influences, item: number): boolean {
  return starts[item + 1] > starts[item]
}
