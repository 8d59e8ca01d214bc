import type { Layout } from '../layout.ts'
import type { Pose } from '../pose.ts'
import { Placed, type SkinnedClip, type SkinnedSlot } from './placed.ts'

/** Skins attachments. Each is prepared when it is first needed, and keeps its buffers. */
export class DrawList {
  private readonly placed: (Placed | undefined)[]
  private readonly visible: SkinnedSlot[] = []

  constructor(
    private readonly layout: Layout,
    private readonly pose: Pose,
    private readonly matrices: Float64Array,
    private readonly repaintedSlots: Uint8Array,
  ) {
    this.placed = new Array<undefined>(layout.rig.attachments.length).fill(undefined)
  }

  skinVisible(): readonly SkinnedSlot[] {
    const { pose, visible, repaintedSlots } = this
    const { order, shown } = pose
    let count = 0
    let clip: SkinnedClip | null = null
    let clipEnd = -1
    for (let place = 0; place < order.length; place++) {
      const slot = order[place]
      const attachment = shown[slot]
      if (attachment >= 0) {
        const placed = this.get(attachment)
        if (placed.isDrawn) {
          placed.skin(pose)
          if (repaintedSlots[slot] === 1) placed.paint(pose, slot)
          if (placed.clip !== clip) placed.clip = clip
          if (count >= visible.length || visible[count] !== placed) visible[count] = placed
          count++
        } else if (placed.asClip && !clip) {
          placed.skin(pose)
          clip = placed.asClip
          clipEnd = placed.endSlot
          // A polygon that names its own slot as the end is never ended.
          continue
        }
      }
      if (slot === clipEnd) clip = null
    }
    if (visible.length !== count) visible.length = count
    return visible
  }

  verticesOf(attachment: number): Float32Array {
    const placed = this.get(attachment)
    const { vertices } = placed
    placed.skin(this.pose)
    if (placed.attachment.kind === 'point' && vertices.length > 0) {
      const size = Math.hypot(vertices[3] - vertices[0], vertices[4] - vertices[1]) || 1
      for (let axis = 0; axis < 2; axis++)
        vertices[3 + axis] = vertices[axis] + (vertices[3 + axis] - vertices[axis]) / size
    }
    return vertices
  }

  skinNormals(attachment: number, out: Float32Array): void {
    if (attachment >= 0) this.get(attachment).solid?.skinNormals(out)
  }

  private get(attachment: number): Placed {
    return (this.placed[attachment] ??= new Placed(this.layout, attachment, this.matrices))
  }
}
