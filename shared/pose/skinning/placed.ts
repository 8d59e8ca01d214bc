import type { Rgb, Rgba } from '../../math/color.ts'
import type { Attachment, ClippingAttachment } from '../../rig/attachment.ts'
import { indexOfId, placementsOf } from '../../rig/queries.ts'
import type { Slot } from '../../rig/slot.ts'
import type { Layout } from '../layout.ts'
import { MeshSkinner } from '../mesh-skinner.ts'
import type { Pose } from '../pose.ts'
import { FlatSkinner } from './flat-skinner.ts'
import { RegionSkinner } from './region-skinner.ts'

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
export class Placed implements SkinnedSlot {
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
  private readonly region: RegionSkinner | null = null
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
    const bone = slot < 0 ? -1 : layout.slotBones[slot]
    const isActive = layout.activeSlots[slot] === 1
    if (rig.space === '2d' && attachment.kind === 'region') {
      this.region = new RegionSkinner(attachment, matrices, (bone < 0 ? rig.bones.length : bone) * 16)
    } else if (rig.space === '2d') this.flat = new FlatSkinner(layout, index, slot, matrices)
    else if (attachment.kind === 'mesh') {
      this.solid = new MeshSkinner(attachment, rig.bones, bone < 0 ? rig.bones.length : bone, matrices)
    }
    const vertexCount = this.region ? 4 : (this.flat?.vertexCount ?? 0)
    const vertices = (this.vertices = this.solid?.vertices ?? new Float32Array(vertexCount * 3))
    this.dark = slot >= 0 && this.slot.dark ? [NaN, NaN, NaN] : null
    this.isDrawn = isActive && (rig.space === '2d' ? 'sprite' in attachment : this.solid !== null)
    this.asClip = isActive && this.flat && attachment.kind === 'clipping' ? { attachment, vertices } : null
    this.endSlot = attachment.kind === 'clipping' ? indexOfId(rig.slots, attachment.endSlot) : -1
    this.tint = new Float64Array(sprite?.color ?? [1, 1, 1, 1])
    this.setupFrame = sprite?.sequence ? Math.min(sprite.sequence.setupFrame, sprite.images.length - 1) : 0
    this.colorAt = layout.colorAt(slot)
    this.morphsAt = layout.morphsAt(index)
    if (this.isDrawn) this.paint(layout.setup, slot)
  }

  skin(pose: Pose): void {
    const { region, flat, solid } = this
    if (region) region.skin(this.vertices)
    else if (flat) flat.skin(pose, this.vertices)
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
