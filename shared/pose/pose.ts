/** All that animations can change, in flat arrays. `Layout` says where each thing lies in `values`. */
export class Pose {
  /** Per slot, a position in `rig.attachments`, or −1. */
  readonly shown: Int32Array
  /** Per slot, the frame of its sequence; −1 for the setup frame. */
  readonly frames: Int32Array
  /** Per slot, 1 while its entry in `deforms` is in force. */
  readonly deformed: Int32Array
  /** Positions in `rig.slots`, from back to front. */
  readonly order: Int32Array
  /** The four lists above, so that one copy serves them all. */
  private readonly slotStates: Int32Array

  /** `deforms` has, per slot, an xy offset for each influence of the shape shown. Poses may share it. */
  constructor(
    readonly values: Float64Array,
    slotCount: number,
    readonly deforms: (Float32Array | undefined)[] = new Array<undefined>(slotCount).fill(undefined),
  ) {
    this.slotStates = new Int32Array(slotCount * 4)
    this.shown = this.slotStates.subarray(0, slotCount)
    this.frames = this.slotStates.subarray(slotCount, slotCount * 2).fill(-1)
    this.deformed = this.slotStates.subarray(slotCount * 2, slotCount * 3)
    this.order = this.slotStates.subarray(slotCount * 3)
    for (let slot = 0; slot < slotCount; slot++) this.order[slot] = slot
  }

  clone(shareDeforms: boolean): Pose {
    const pose = new Pose(this.values.slice(), this.shown.length, shareDeforms ? this.deforms : undefined)
    pose.copy(this)
    return pose
  }

  copy(source: Pose): void {
    this.values.set(source.values)
    this.slotStates.set(source.slotStates)
    if (source.deforms === this.deforms) return
    const { deformed } = this
    for (let slot = 0; slot < deformed.length; slot++) {
      const offsets = deformed[slot] === 1 ? source.deforms[slot] : undefined
      if (offsets) this.deformBuffer(slot, offsets.length).set(offsets)
    }
  }

  /** It only ever grows, so it may be longer than asked. */
  deformBuffer(slot: number, length: number): Float32Array {
    const buffer = this.deforms[slot]
    return buffer && buffer.length >= length ? buffer : (this.deforms[slot] = new Float32Array(length))
  }

  /** A deform outlives a change of attachment only if both follow the same keys. See `Layout.keyOwners`. */
  show(slot: number, attachment: number, keyOwners: Int32Array): void {
    const before = this.shown[slot]
    if (before === attachment) return
    if (before < 0 || attachment < 0 || keyOwners[before] !== keyOwners[attachment]) this.deformed[slot] = 0
    this.shown[slot] = attachment
    this.frames[slot] = -1
  }
}
