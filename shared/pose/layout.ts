import { memoize } from '../base/memo.ts'
import type { Attachment } from '../rig/attachment.ts'
import type { Bone } from '../rig/bone.ts'
import type { Constraint } from '../rig/constraint.ts'
import type { Id } from '../rig/id.ts'
import { indexOfId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import type { Skin, Slot } from '../rig/slot.ts'
import { fillPlaceholders, findActiveBones } from './active-skins.ts'
import { CONSTRAINT_SIZE, setupValuesOf } from './constraint-values.ts'
import { packLocals } from './locals.ts'
import { Pose } from './pose.ts'

/** A slot's rgba, then the rgb of its dark tint. */
export const COLOR_SIZE = 7

const parentsOf = memoize((bones: readonly Bone[]) => Int32Array.from(bones, (bone) => indexOfId(bones, bone.parent)))
const setupLocalsOf = memoize(packLocals)

const setupColorsOf = memoize((slots: readonly Slot[]) =>
  Float64Array.from(slots.flatMap(({ color, dark }) => [...color, ...(dark ?? [0, 0, 0])])),
)

const setupConstraintsOf = memoize((constraints: readonly Constraint[]) => {
  const values = new Float64Array(constraints.length * CONSTRAINT_SIZE)
  constraints.forEach((constraint, index) => values.set(setupValuesOf(constraint), index * CONSTRAINT_SIZE))
  return values
})

const setupMorphsOf = memoize((attachments: readonly Attachment[]) => {
  const weights: number[] = []
  const starts = Int32Array.from(attachments, (attachment) => {
    const start = weights.length
    if (attachment.kind === 'mesh') for (const { weight } of attachment.morphs) weights.push(weight)
    return start
  })
  return { starts, weights }
})

const keyOwnersOf = memoize((attachments: readonly Attachment[]) =>
  Int32Array.from(attachments, (attachment, index) =>
    attachment.kind === 'linkedMesh' && attachment.followsKeys ? indexOfId(attachments, attachment.source) : index,
  ),
)

/** What is fixed for one rig under one set of skins: the hierarchy, what is active, and where values lie in a `Pose`. */
export class Layout {
  /** −1 for a root. */
  readonly parents: Int32Array
  readonly activeBones: Uint8Array
  readonly activeSlots: Uint8Array
  readonly activeConstraints: Uint8Array
  /** −1 for a slot in the model's own space. */
  readonly slotBones: Int32Array
  /** Per attachment, the one whose deform and sequence keys drive it: itself, or a linked mesh's source. */
  readonly keyOwners: Int32Array
  /** Its values are the bones' locals, the slots' colours, the constraints' values and the morphs' weights. */
  readonly setup: Pose
  private readonly fillings: ReadonlyMap<Id, number>
  private readonly colorsStart: number
  private readonly constraintsStart: number
  private readonly morphsStart: number
  private readonly morphStarts: Int32Array

  constructor(
    readonly rig: Rig,
    readonly skins: readonly Skin[],
  ) {
    this.parents = parentsOf(rig.bones)
    this.keyOwners = keyOwnersOf(rig.attachments)
    this.fillings = fillPlaceholders(rig, skins)
    this.slotBones = Int32Array.from(rig.slots.map((slot) => indexOfId(rig.bones, slot.bone)))
    this.activeBones = findActiveBones(rig, this.parents, skins)
    this.activeSlots = new Uint8Array(this.slotBones.map((bone) => (bone < 0 ? 1 : this.activeBones[bone])))
    this.activeConstraints = Uint8Array.from(rig.constraints, (constraint) => Number(this.isActive(constraint)))

    const locals = setupLocalsOf(rig.bones)
    const morphs = setupMorphsOf(rig.attachments)
    this.colorsStart = locals.length
    this.constraintsStart = this.colorsStart + rig.slots.length * COLOR_SIZE
    this.morphsStart = this.constraintsStart + rig.constraints.length * CONSTRAINT_SIZE
    this.morphStarts = morphs.starts
    const values = new Float64Array(this.morphsStart + morphs.weights.length)
    values.set(locals)
    values.set(setupColorsOf(rig.slots), this.colorsStart)
    values.set(setupConstraintsOf(rig.constraints), this.constraintsStart)
    values.set(morphs.weights, this.morphsStart)
    this.setup = new Pose(values, rig.slots.length)
    rig.slots.forEach((slot, index) => (this.setup.shown[index] = this.fillingOf(slot.shown)))
  }

  colorAt(slot: number): number {
    return this.colorsStart + slot * COLOR_SIZE
  }

  constraintAt(constraint: number): number {
    return this.constraintsStart + constraint * CONSTRAINT_SIZE
  }

  morphsAt(attachment: number): number {
    return this.morphsStart + this.morphStarts[attachment]
  }

  /** The position in `rig.attachments` of what fills a placeholder, or −1. */
  fillingOf(placeholder: Id | null): number {
    return placeholder === null ? -1 : (this.fillings.get(placeholder) ?? -1)
  }

  boneIndex(bone: Id): number {
    return indexOfId(this.rig.bones, bone)
  }

  private isActive(constraint: Constraint): boolean {
    if (constraint.needsSkin && !this.skins.some((skin) => skin.constraints.includes(constraint.id))) return false
    switch (constraint.kind) {
      case 'ik':
        return this.activeBones[this.boneIndex(constraint.target)] === 1
      case 'transform':
        return this.activeBones[this.boneIndex(constraint.source)] === 1
      case 'path':
        return this.activeSlots[indexOfId(this.rig.slots, constraint.slot)] === 1
      case 'physics':
        return this.activeBones[this.boneIndex(constraint.bone)] === 1
      case 'slider':
        return true
    }
  }
}
