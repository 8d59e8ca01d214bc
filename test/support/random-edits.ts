import { addEvent, keyEvent } from '../../shared/edit/animation/events.ts'
import { addAnimation, duplicateAnimation, removeAnimation } from '../../shared/edit/animations.ts'
import { bindByZones } from '../../shared/edit/bind-zones.ts'
import { addBone } from '../../shared/edit/bones/add-bone.ts'
import { duplicateBones } from '../../shared/edit/bones/duplicate-bones.ts'
import { editBones } from '../../shared/edit/bones/edit-bones.ts'
import { mirrorBones } from '../../shared/edit/bones/mirror-bones.ts'
import { reparentBones } from '../../shared/edit/bones/reparent-bones.ts'
import { scaleBones } from '../../shared/edit/bones/shape-bones.ts'
import { splitBones } from '../../shared/edit/bones/split-bones.ts'
import { meshToRegion, regionToMesh } from '../../shared/edit/mesh/convert.ts'
import { addVertex, deleteVertices } from '../../shared/edit/mesh/edit-vertices.ts'
import { createLinkedMesh, unlinkMesh } from '../../shared/edit/mesh/linked-meshes.ts'
import type { Moment } from '../../shared/edit/moment.ts'
import { moveJoint } from '../../shared/edit/move-joint.ts'
import { moveInDrawOrder } from '../../shared/edit/parts/draw-order.ts'
import { duplicateParts } from '../../shared/edit/parts/duplicate-parts.ts'
import { mergeMeshes } from '../../shared/edit/parts/merge-meshes.ts'
import { transformAttachment } from '../../shared/edit/parts/place-attachment.ts'
import { moveAttachmentToSlot, setSlotBone } from '../../shared/edit/parts/rehang.ts'
import { splitMesh } from '../../shared/edit/parts/split-mesh.ts'
import { keyBones, shiftBones, turnBones } from '../../shared/edit/pose-bones.ts'
import { chainEndingAt, reachFor } from '../../shared/edit/reach.ts'
import { removeItems } from '../../shared/edit/remove/remove.ts'
import { rename } from '../../shared/edit/rename.ts'
import { setTint } from '../../shared/edit/slots.ts'
import { setCapsule } from '../../shared/edit/zones.ts'
import { matrixAbout } from '../../shared/math/mat4.ts'
import { quatFromAxisAngle } from '../../shared/math/quat.ts'
import { meshesOf } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'

/** Thrown when the rig has nothing of the kind that an edit needs. */
export class NothingToPick extends Error {}

/** Makes an edit's choices from a list of numbers between 0 and 1. */
export class Dice {
  private thrown = 0
  readonly moment: Moment

  constructor(
    private readonly rig: Rig,
    private readonly numbers: readonly number[],
  ) {
    const animation = this.flag() && rig.animations.length > 0 ? this.id(rig.animations) : null
    this.moment = { animation, time: Math.floor(this.share() * 20) / 10, skins: rig.skins.slice(1).map(({ id }) => id) }
  }

  share = () => this.numbers[this.thrown++ % this.numbers.length]
  flag = () => this.share() < 0.5
  signed = (size: number) => (this.share() - 0.5) * 2 * size
  point = () => [this.signed(12), this.signed(12), this.rig.space === '2d' ? 0 : this.signed(12)] as const
  bone = () => this.id(this.rig.bones)
  slot = () => this.id(this.rig.slots)
  attachment = () => this.id(this.rig.attachments)
  mesh = () => this.id(meshesOf(this.rig))
  options = () => ({ children: this.flag(), images: this.flag(), animations: this.flag(), mirror: this.flag() })

  id(items: readonly { id: string }[]) {
    if (items.length === 0) throw new NothingToPick()
    return items[Math.floor(this.share() * items.length)].id
  }
}

type RandomEdit = (rig: Rig, dice: Dice) => Rig

const posing =
  (change): RandomEdit =>
  (rig, dice) =>
    editBones(rig, [dice.bone()], (start, ids) => change(start, ids, dice), dice.options(), dice.moment)

const flatOnly =
  (edit: RandomEdit): RandomEdit =>
  (rig, dice) =>
    rig.space === '2d' ? edit(rig, dice) : rig

export const RANDOM_EDITS: Record<string, RandomEdit> = {
  addBone: (rig, dice) =>
    addBone(rig, { parent: dice.bone(), head: dice.point(), tail: dice.point() }, dice.moment).rig,
  shift: posing((rig, ids, dice) => shiftBones(rig, ids, dice.point(), dice.moment)),
  turn: posing((rig, ids, dice) => turnBones(rig, ids, [0, 0, 1], dice.signed(3), dice.moment)),
  scale: posing((rig, ids, dice) => scaleBones(rig, ids, [dice.signed(2), 1.2, 1], dice.moment)),
  moveJoint: (rig, dice) =>
    moveJoint(rig, { bone: dice.bone(), end: dice.flag() ? 'head' : 'tail' }, dice.point(), true),
  reach: (rig, dice) => reachFor(rig, chainEndingAt(rig, dice.bone(), 3), dice.point(), [0, 0, 1], dice.moment),
  reparent: (rig, dice) => reparentBones(rig, [dice.bone()], dice.bone(), dice.moment, dice.options()),
  split: (rig, dice) => splitBones(rig, [dice.bone()]).rig,
  duplicateBone: (rig, dice) => duplicateBones(rig, [dice.bone()]).rig,
  mirror: (rig, dice) => mirrorBones(rig, [dice.bone()]).rig,
  rename: (rig, dice) => rename(rig, dice.flag() ? dice.bone() : dice.attachment(), dice.flag() ? 'arm.L' : 'arm.R'),
  capsule: (rig, dice) => setCapsule(rig, dice.bone(), { headRadius: dice.share() * 9 }),
  bind: (rig, dice) => bindByZones(rig, { meshes: [dice.mesh()], pose: dice.moment }).rig,
  deleteBone: (rig, dice) => removeItems(rig, [dice.bone()]).rig,
  deleteOther: (rig, dice) =>
    removeItems(rig, [dice.id([...rig.slots, ...rig.attachments, ...rig.constraints, ...rig.events, ...rig.materials])])
      .rig,
  place: (rig, dice) =>
    transformAttachment(
      rig,
      dice.attachment(),
      matrixAbout(dice.point(), quatFromAxisAngle([0, 0, 1], dice.signed(2))),
      dice.moment,
    ),
  hang: (rig, dice) => setSlotBone(rig, dice.slot(), dice.bone(), dice.moment),
  moveToSlot: (rig, dice) => moveAttachmentToSlot(rig, dice.attachment(), dice.slot(), dice.moment),
  duplicatePart: (rig, dice) => duplicateParts(rig, [dice.flag() ? dice.slot() : dice.attachment()]).rig,
  merge: (rig, dice) => mergeMeshes(rig, [...new Set([dice.mesh(), dice.mesh()])], dice.moment).rig,
  splitMesh: (rig, dice) => splitMesh(rig, dice.mesh()).rig,
  drawOrder: flatOnly((rig, dice) =>
    moveInDrawOrder(rig, [dice.slot()], dice.flag() ? null : dice.slot(), dice.moment),
  ),
  tint: flatOnly((rig, dice) => setTint(rig, dice.slot(), { color: [1, dice.share(), 0, 1] }, dice.moment)),
  toMesh: flatOnly((rig, dice) => regionToMesh(rig, dice.attachment())),
  toImage: flatOnly((rig, dice) => meshToRegion(rig, dice.mesh(), dice.moment.skins)),
  addVertex: flatOnly((rig, dice) => addVertex(rig, dice.mesh(), [dice.share() * 2, dice.share() * 2])),
  deleteVertex: flatOnly((rig, dice) => deleteVertices(rig, dice.mesh(), [Math.floor(dice.share() * 3)])),
  link: flatOnly((rig, dice) => createLinkedMesh(rig, dice.mesh(), dice.id(rig.images))),
  unlink: flatOnly((rig, dice) =>
    unlinkMesh(rig, dice.id(rig.attachments.filter(({ kind }) => kind === 'linkedMesh'))),
  ),
  key: (rig, dice) => keyBones(rig, [dice.bone()], dice.moment),
  addEvent: (rig) => addEvent(rig),
  keyEvent: (rig, dice) => keyEvent(rig, dice.moment, dice.id(rig.events)),
  addAnimation: (rig) => addAnimation(rig),
  duplicateAnimation: (rig, dice) => duplicateAnimation(rig, dice.id(rig.animations)),
  removeAnimation: (rig, dice) => removeAnimation(rig, dice.id(rig.animations)),
}
