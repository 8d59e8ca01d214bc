import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import type { RegionAttachment } from '../../rig/attachment.ts'

/** Places a region's four corners. Most of a cut-out rig is regions, so they have a path of their own. */
export class RegionSkinner {
  /** In the bone's space: the centre, and the vectors from it to the middle of the right edge and of the top edge. */
  private readonly x: number = 0
  private readonly y: number = 0
  private readonly rightX: number = 0
  private readonly rightY: number = 0
  private readonly upX: number = 0
  private readonly upY: number = 0

  /** The bone's matrix lies in `matrices` from `start` on. */
  constructor(
    { x, y, rotation, scaleX, scaleY, sprite }: RegionAttachment,
    private readonly matrices: Float64Array,
    private readonly start: number,
  ) {
    const cosine = Math.cos(rotation * RADIANS_PER_DEGREE)
    const sine = Math.sin(rotation * RADIANS_PER_DEGREE)
    this.x = x
    this.y = y
    this.rightX = (cosine * sprite.width * scaleX) / 2
    this.rightY = (sine * sprite.width * scaleX) / 2
    this.upX = (-sine * sprite.height * scaleY) / 2
    this.upY = (cosine * sprite.height * scaleY) / 2
  }

  /** Overwrites the x and y of the bottom left, top left, top right and bottom right corners. */
  skin(out: Float32Array): void {
    const { matrices, start } = this
    const xx = matrices[start]
    const xy = matrices[start + 1]
    const yx = matrices[start + 4]
    const yy = matrices[start + 5]
    const x = xx * this.x + yx * this.y + matrices[start + 12]
    const y = xy * this.x + yy * this.y + matrices[start + 13]
    const rightX = xx * this.rightX + yx * this.rightY
    const rightY = xy * this.rightX + yy * this.rightY
    const upX = xx * this.upX + yx * this.upY
    const upY = xy * this.upX + yy * this.upY
    out[0] = x - rightX - upX
    out[1] = y - rightY - upY
    out[3] = x - rightX + upX
    out[4] = y - rightY + upY
    out[6] = x + rightX + upX
    out[7] = y + rightY + upY
    out[9] = x + rightX - upX
    out[10] = y + rightY - upY
  }
}
