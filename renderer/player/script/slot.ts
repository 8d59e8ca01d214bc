import type { Attachment } from '../../../shared/rig/attachment.ts'
import { indexOfId } from '../../../shared/rig/queries.ts'
import type { BlendMode, Slot as RigSlot } from '../../../shared/rig/slot.ts'
import type { Bone } from './bone.ts'
import type { Posed } from './posed.ts'
import { Color, defineNumbers } from './values.ts'

export interface SlotData {
  readonly name: string
  readonly index: number
  readonly blendMode: BlendMode
  /** What it shows in the setup pose. */
  readonly attachmentName: string | null
  readonly color: Color
  readonly darkColor: Color | null
}

/** A colour or an attachment that is set stays until an animation keys it. */
export class Slot {
  readonly data: SlotData
  private light: Color | undefined
  private dark: Color | undefined
  private hasDark: boolean

  constructor(
    private readonly posed: Posed,
    private readonly index: number,
    { name, blend, placeholders, shown, color, dark }: RigSlot,
    /** Null for a slot that hangs in the model's own space. */
    readonly bone: Bone | null,
  ) {
    const attachmentName = placeholders.find(({ id }) => id === shown)?.name ?? null
    const darkColor = dark && new Color(...dark, 1)
    this.data = { name, index, blendMode: blend, attachmentName, color: new Color(...color), darkColor }
    this.hasDark = dark !== null
  }

  get color(): Color {
    return (this.light ??= this.liveColor(0, ['r', 'g', 'b', 'a']))
  }

  set color(color: Color) {
    this.color.setFromColor(color)
  }

  /** The tint of the dark end. Null unless the rig or a script has given it one. */
  get darkColor(): Color | null {
    return this.hasDark ? (this.dark ??= this.liveColor(4, ['r', 'g', 'b'])) : null
  }

  set darkColor(color: Color | null) {
    this.hasDark = true
    this.darkColor?.setFromColor(color ?? new Color())
    this.hasDark = color !== null
  }

  get attachment(): Attachment | null {
    const { rig, evaluator } = this.posed.poser
    return rig.attachments[evaluator.animated.shown[this.index]] ?? null
  }

  set attachment(attachment: Attachment | null) {
    const { rig, evaluator } = this.posed.poser
    evaluator.animated.show(this.index, indexOfId(rig.attachments, attachment?.id ?? null), evaluator.layout.keyOwners)
  }

  getAttachment(): Attachment | null {
    return this.attachment
  }

  setAttachment(attachment: Attachment | null): void {
    this.attachment = attachment
  }

  setToSetupPose(): void {
    const { animated, layout } = this.posed.poser.evaluator
    const [start, end] = [layout.colorAt(this.index), layout.colorAt(this.index + 1)]
    animated.values.set(layout.setup.values.subarray(start, end), start)
    animated.show(this.index, -1, layout.keyOwners)
    animated.show(this.index, layout.setup.shown[this.index], layout.keyOwners)
  }

  private liveColor(offset: number, names: readonly string[]): Color {
    const color = new Color(0, 0, 0, 1)
    const values = (): Float64Array => {
      const { animated, clips } = this.posed.poser.evaluator
      clips.repaintedSlots[this.index] = 1
      return animated.values
    }
    defineNumbers(color, names, values, () => this.posed.poser.evaluator.layout.colorAt(this.index) + offset)
    return color
  }
}
