import type { Rgb, Rgba } from '../../math/color.ts'
import type { Attachment, ClippingAttachment } from '../../rig/attachment.ts'
import { indexOfId, placementsOf } from '../../rig/queries.ts'
import type { Slot } from '../../rig/slot.ts'
import type { Layout } from '../layout.ts'
import { MeshSkinner } from '../mesh-skinner.ts'
import type { Pose } from '../pose.ts'
import { FlatSkinner } from './flat-skinner.ts'

export interface SkinnedClip {
  readonly attachment: ClippingAttachment
  /** World xyz per point of the polygon. */
  readonly vertices: Float32Array
}

/** The next `skin` overwrites all that it holds. */
export interface SkinnedSlot {
  readonly slot: Slot
  readonly attachment: Attachment
  /** World xyz per vertex. A region has its whole image's bottom left, top left, top right and bottom right. */
  readonly vertices: Float32Array
  /** The slot's colour times the attachment's. */
  readonly color: Rgba
  readonly dark: Rgb | null
  /** A position in `sprite.images`. */
  readonly frame: number
  /** The polygon in force over it. All the slots under one polygon have the same object. */
  readonly clip: SkinnedClip | null
}

/** An attachment in the present pose. */
class Placed implements SkinnedSlot {
  readonly slot: Slot
  readonly attachment: Attachment
  readonly vertices: Float32Array
  readonly color: [number, number, number, number] = [NaN, NaN, NaN, NaN]
  readonly dark: [number, number, number] | null
  frame = 0
  clip: SkinnedClip | null = null
  readonly isDrawn: boolean
  /** For a clipping polygon, itself and the last slot that it clips. */
  readonly asClip: SkinnedClip | null
  readonly endSlot: number
  readonly solid: MeshSkinner | null = null
  private readonly flat: FlatSkinner | null = null
  private readonly tint: Float64Array
  private readonly setupFrame: number
  private readonly colorAt: number
  private readonly morphsAt: number

  constructor(layout: Layout, index: number, matrices: Float64Array) {
    const { rig } = layout
    const attachment = (this.attachment = rig.attachments[index])
    const slot = indexOfId(rig.slots, placementsOf(rig).get(attachment.id)?.slot.id ?? null)
    const sprite = 'sprite' in attachment ? attachment.sprite : null
    // An attachment that is in no skin has no slot, but it is never shown either.
    this.slot = rig.slots[slot]
    if (rig.space === '2d') this.flat = new FlatSkinner(layout, index, slot, matrices)
    else if (attachment.kind === 'mesh') {
      this.solid = new MeshSkinner(attachment, rig.bones, slot < 0 ? -1 : layout.slotBones[slot], matrices)
    }
    const vertices = (this.vertices = this.solid?.vertices ?? new Float32Array((this.flat?.vertexCount ?? 0) * 3))
    this.dark = slot >= 0 && this.slot.dark ? [NaN, NaN, NaN] : null
    this.isDrawn = this.flat ? 'sprite' in attachment : this.solid !== null
    this.asClip = this.flat && attachment.kind === 'clipping' ? { attachment, vertices } : null
    this.endSlot = attachment.kind === 'clipping' ? indexOfId(rig.slots, attachment.endSlot) : -1
    this.tint = new Float64Array(sprite?.color ?? [1, 1, 1, 1])
    this.setupFrame = sprite?.sequence ? Math.min(sprite.sequence.setupFrame, sprite.images.length - 1) : 0
    this.colorAt = layout.colorAt(slot)
    this.morphsAt = layout.morphsAt(index)
  }

  skin(pose: Pose): void {
    const { flat, solid } = this
    if (flat) flat.skin(pose, this.vertices)
    else if (solid) {
      const { morphWeights } = solid
      for (let morph = 0; morph < morphWeights.length; morph++) morphWeights[morph] = pose.values[this.morphsAt + morph]
      solid.skin()
    }
  }

  paint({ values, frames }: Pose, slot: number): void {
    const { color, dark, tint, colorAt } = this
    color[0] = values[colorAt] * tint[0]
    color[1] = values[colorAt + 1] * tint[1]
    color[2] = values[colorAt + 2] * tint[2]
    color[3] = values[colorAt + 3] * tint[3]
    if (dark) for (let part = 0; part < 3; part++) dark[part] = values[colorAt + 4 + part]
    this.frame = frames[slot] < 0 ? this.setupFrame : frames[slot]
  }
}

/** Skins attachments. Each is prepared when it is first needed, and keeps its buffers. */
export class DrawList {
  private readonly placed: (Placed | undefined)[]
  private readonly visible: SkinnedSlot[] = []

  constructor(
    private readonly layout: Layout,
    private readonly pose: Pose,
    private readonly matrices: Float64Array,
  ) {
    this.placed = new Array<undefined>(layout.rig.attachments.length).fill(undefined)
  }

  skinVisible(): readonly SkinnedSlot[] {
    const { pose, visible } = this
    const { order, shown } = pose
    const { activeSlots } = this.layout
    let count = 0
    let clip: SkinnedClip | null = null
    let clipEnd = -1
    for (let place = 0; place < order.length; place++) {
      const slot = order[place]
      if (shown[slot] >= 0 && activeSlots[slot] === 1) {
        const placed = this.get(shown[slot])
        if (placed.isDrawn) {
          placed.skin(pose)
          placed.paint(pose, slot)
          placed.clip = clip
          visible[count++] = placed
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
