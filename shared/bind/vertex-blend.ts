import type { Recipe } from '../rig/binding.ts'

/** Weights below this are rounding, not influence. */
const LEAST_SHARE = 1e-6

/** The bones that one vertex follows, while they are worked out. One object serves all the vertices in turn. */
export class VertexBlend {
  count = 0
  readonly bones: Uint16Array
  readonly values: Float64Array
  private readonly distances: Float64Array
  private readonly depths: Float64Array

  constructor(boneCount: number) {
    this.bones = new Uint16Array(boneCount)
    this.values = new Float64Array(boneCount)
    this.distances = new Float64Array(boneCount)
    this.depths = new Float64Array(boneCount)
  }

  add(bone: number, value: number): void {
    this.values[this.placeOf(bone)] += value
  }

  /** Notes that the vertex lies `depth` inside a zone of a bone that is `distance` away. */
  addZone(bone: number, distance: number, depth: number): void {
    const at = this.placeOf(bone)
    this.distances[at] = distance
    if (depth > this.depths[at]) this.depths[at] = depth
  }

  /**
   * Turns the zones into weights. Of two bones, the farther gets g / (2(g + e)), where g is the vertex's depth in its
   * zone and e is how much farther it is: a half where they are equally near, and nothing at its zone's wall.
   */
  weighZones({ blend, maxInfluences }: Recipe): void {
    const { values, distances, depths } = this
    if (this.count === 1) {
      values[0] = 1
      return
    }
    const kept = Math.min(this.count, maxInfluences)
    for (let rank = 0; rank < kept; rank++) {
      for (let other = rank + 1; other < this.count; other++) {
        const nearer = distances[other] - distances[rank]
        const deeper = depths[rank] - depths[other]
        if ((blend === 'nearer' ? nearer || deeper : deeper || nearer) < 0) this.swap(rank, other)
      }
      const excess = distances[rank] - distances[0]
      if (blend === 'depth') values[rank] = depths[0] > 0 ? depths[rank] : 1
      else values[rank] = excess > 0 ? depths[rank] / (depths[rank] + 2 * excess) : 1
    }
    this.count = kept
    this.scaleTo(1)
  }

  /** Makes the weights sum to `total`, and drops those that are as good as zero. */
  scaleTo(total: number): void {
    const { bones, values } = this
    let sum = 0
    for (let at = 0; at < this.count; at++) sum += values[at]
    let kept = 0
    let keptSum = 0
    for (let at = 0; at < this.count; at++) {
      if (!(values[at] * total > sum * LEAST_SHARE)) continue
      bones[kept] = bones[at]
      keptSum += values[kept++] = values[at]
    }
    for (let at = 0; at < kept; at++) values[at] *= total / keptSum
    this.count = kept
  }

  private placeOf(bone: number): number {
    for (let at = 0; at < this.count; at++) if (this.bones[at] === bone) return at
    this.bones[this.count] = bone
    this.values[this.count] = this.depths[this.count] = 0
    return this.count++
  }

  private swap(a: number, b: number): void {
    const { bones, distances, depths } = this
    const bone = bones[a]
    const distance = distances[a]
    const depth = depths[a]
    bones[a] = bones[b]
    distances[a] = distances[b]
    depths[a] = depths[b]
    bones[b] = bone
    distances[b] = distance
    depths[b] = depth
  }
}
