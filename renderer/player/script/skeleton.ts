import { memoize } from '../../../shared/base/memo.ts'
import { NO_ROTATION, type Quat } from '../../../shared/math/quat.ts'
import { Poser } from '../../../shared/pose/poser.ts'
import type { Attachment } from '../../../shared/rig/attachment.ts'
import { byName, placementsOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { Bone } from './bone.ts'
import { createConstraint, type Constraint, type ConstraintKind } from './constraint.ts'
import type { Posed } from './posed.ts'
import { findNamed, SkeletonData, Skin } from './skeleton-data.ts'
import { Slot } from './slot.ts'
import { Color, Physics } from './values.ts'

const BONES = { '2d': Bone.of('2d'), '3d': Bone.of('3d') }

/** Black changes nothing, and gives a script a dark colour to set in any slot. */
const withDarkColors = memoize((rig: Rig): Rig => ({
  ...rig,
  slots: rig.slots.map((slot) => ({ ...slot, dark: slot.dark ?? [0, 0, 0] })),
}))

/** A posed rig, under the names that Spine's runtimes use. Its parts stay valid when its skins change. */
export class Skeleton implements Posed {
  poser: Poser
  readonly drift = new Float64Array(3)
  readonly data: SkeletonData
  /** Parents come before their children. */
  readonly bones: Bone[] = []
  /** In the setup pose's order. */
  readonly slots: readonly Slot[]
  readonly constraints: readonly Constraint[]
  /** Multiplies every slot's colour. */
  color = new Color(1, 1, 1, 1)
  /** These place the whole rig, and physics feels them change. `z`, `scaleZ` and `quaternion` are for 3D. */
  x = 0
  y = 0
  z = 0
  scaleX = 1
  scaleY = 1
  scaleZ = 1
  quaternion: Quat = NO_ROTATION
  /** Called after the skins have changed. */
  readonly skinListeners = new Set<() => void>()
  private worn: Skin | null = null
  private wornNames: readonly string[] = []
  private physicsDelta = 0

  constructor(rig: Rig) {
    this.poser = new Poser(withDarkColors(rig))
    this.data = new SkeletonData(rig)
    const { parents, slotBones } = this.poser.evaluator.layout
    parents.forEach((parent, index) => this.bones.push(new BONES[rig.space](this, index, this.bones[parent] ?? null)))
    this.slots = rig.slots.map((slot, index) => new Slot(this, index, slot, this.bones[slotBones[index]] ?? null))
    this.constraints = rig.constraints.map((_, index) => createConstraint(this, index))
  }

  get skin(): Skin | null {
    return this.worn
  }

  /** The rig's skins that are worn over the default one. The later wins. */
  get skinNames(): readonly string[] {
    return this.wornNames
  }

  get drawOrder(): Slot[] {
    return Array.from(this.poser.evaluator.animated.order, (index) => this.slots[index])
  }

  get ikConstraints(): Constraint<'ik'>[] {
    return this.ofKind('ik')
  }

  get transformConstraints(): Constraint<'transform'>[] {
    return this.ofKind('transform')
  }

  get pathConstraints(): Constraint<'path'>[] {
    return this.ofKind('path')
  }

  get physicsConstraints(): Constraint<'physics'>[] {
    return this.ofKind('physics')
  }

  getRootBone(): Bone | null {
    return this.bones[0] ?? null
  }

  findBone(name: string): Bone | null {
    return withName(this.bones, name)
  }

  findSlot(name: string): Slot | null {
    return withName(this.slots, name)
  }

  findConstraint(name: string): Constraint | null {
    return withName(this.constraints, name)
  }

  findIkConstraint(name: string): Constraint<'ik'> | null {
    return withName(this.ikConstraints, name)
  }

  findTransformConstraint(name: string): Constraint<'transform'> | null {
    return withName(this.transformConstraints, name)
  }

  findPathConstraint(name: string): Constraint<'path'> | null {
    return withName(this.pathConstraints, name)
  }

  findPhysicsConstraint(name: string): Constraint<'physics'> | null {
    return withName(this.physicsConstraints, name)
  }

  /** What the worn skins put under a placeholder's name. */
  getAttachmentByName(slot: string, name: string): Attachment | null {
    const { rig, evaluator } = this.poser
    const placeholder = findNamed(byName(rig.slots, slot, 'slot').placeholders, name)
    return rig.attachments[evaluator.layout.fillingOf(placeholder?.id ?? null)] ?? null
  }

  /** Null shows nothing. */
  setAttachment(slot: string, name: string | null): void {
    const found = byName(this.poser.rig.slots, slot, 'slot')
    const shown =
      name === null ? null : this.getAttachmentByName(slot, byName(found.placeholders, name, 'attachment').name)
    this.findSlot(found.name)?.setAttachment(shown)
  }

  /** Takes a skin, a name or a list of names. Animations play on, values that were set stay, and physics starts afresh. */
  setSkin(skin: Skin | string | readonly string[] | null): void {
    const names = skin instanceof Skin ? [...skin.parts] : [skin ?? []].flat()
    const old = this.poser
    const isSame = JSON.stringify(names) === JSON.stringify(this.wornNames)
    if (!isSame) this.poser = new Poser(old.rig, { skins: names })
    this.wornNames = names
    const own = names.length === 1 ? this.data.findSkin(names[0]) : null
    this.worn = skin instanceof Skin ? skin : names.length === 0 ? null : (own ?? new Skin(names.join(), names))
    if (isSame) return
    carryOver(old, this.poser)
    this.updateWorldTransform(Physics.none)
    for (const listener of this.skinListeners) listener()
  }

  setSkinByName(name: string): void {
    this.setSkin(name)
  }

  setToSetupPose(): void {
    this.setBonesToSetupPose()
    this.setSlotsToSetupPose()
  }

  /** With the constraints and the morphs. */
  setBonesToSetupPose(): void {
    const { animated, layout } = this.poser.evaluator
    for (const bone of this.bones) bone.setToSetupPose()
    animated.values.set(layout.setup.values.subarray(layout.constraintAt(0)), layout.constraintAt(0))
  }

  setSlotsToSetupPose(): void {
    const { animated, layout } = this.poser.evaluator
    for (const slot of this.slots) slot.setToSetupPose()
    animated.order.set(layout.setup.order)
  }

  /** Lets physics feel a movement that is made by other means, such as moving the element. */
  physicsTranslate(x: number, y: number, z: number = 0): void {
    const { drift, poser } = this
    const { matrices } = poser.evaluator
    ;[x, y, z].forEach((amount, axis) => {
      drift[axis] += amount
      for (let at = 12 + axis; at < matrices.length; at += 16) matrices[at] += amount
    })
  }

  /** Gives physics this many seconds to catch up on. */
  update(delta: number): void {
    this.physicsDelta += delta
  }

  /** From local values to world ones, through the constraints. */
  updateWorldTransform(physics: (typeof Physics)[keyof typeof Physics] = Physics.update): void {
    const { poser, drift } = this
    const { instance } = poser
    instance.x = this.x + drift[0]
    instance.y = this.y + drift[1]
    instance.z = this.z + drift[2]
    instance.scaleX = this.scaleX
    instance.scaleY = this.scaleY
    instance.scaleZ = this.scaleZ
    instance.rotation = this.quaternion
    if (physics === Physics.reset) poser.resetPhysics()
    if (physics === Physics.none) poser.solve()
    else poser.solveWithPhysics(physics === Physics.update ? this.physicsDelta : 0)
    if (physics !== Physics.pose) this.physicsDelta = 0
  }

  private ofKind<Kind extends ConstraintKind>(kind: Kind): Constraint<Kind>[] {
    return this.constraints.filter(({ data }) => data.kind === kind) as unknown as Constraint<Kind>[]
  }
}

function withName<T extends { readonly data: { readonly name: string } }>(items: readonly T[], name: string): T | null {
  return items.find(({ data }) => data.name === name) ?? null
}

/** Each slot keeps to the placeholder that it showed. */
function carryOver({ rig, evaluator: from }: Poser, { evaluator: to }: Poser): void {
  to.animated.values.set(from.animated.values)
  to.animated.order.set(from.animated.order)
  to.clips.repaintedSlots.set(from.clips.repaintedSlots)
  from.animated.shown.forEach((shown, slot) => {
    if (shown === from.layout.setup.shown[slot]) return
    const placeholder = placementsOf(rig).get(rig.attachments[shown]?.id)?.placeholder ?? null
    to.animated.shown[slot] = to.layout.fillingOf(placeholder)
  })
}
