import { EditError } from '../base/errors.ts'
import type { Rgb, Rgba } from '../math/color.ts'
import type { Mat4 } from '../math/mat4.ts'
import type { Animation } from '../rig/animation.ts'
import type { Attachment } from '../rig/attachment.ts'
import type { Transform2D, Transform3D } from '../rig/bone.ts'
import type { Id, Named } from '../rig/id.ts'
import { byId, byName, indexOfId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { constraintValueOffset, type ConstraintValue } from './constraint-values.ts'
import { Evaluator } from './evaluator.ts'
import type { Instance } from './instance.ts'
import { LOCAL_SIZE, packLocal } from './locals.ts'
import { checkSeconds } from './seconds.ts'
import type { SkinnedSlot } from './skinning/placed.ts'
import { Blend } from './timelines/blend.ts'

export type { SkinnedClip, SkinnedSlot } from './skinning/placed.ts'

export interface PoserOptions {
  /** The names of the active skins; the later one wins. */
  readonly skins?: readonly string[]
}

const SEEK_STEPS_PER_SECOND = 60

/** Poses one rig. It starts in the setup pose. */
export class Poser {
  /** 16 numbers per bone, column-major, in the order of `rig.bones`. */
  readonly world: Float64Array
  /** `LOCAL_SIZE` numbers per bone, as animated: constraints leave them alone. A change shows at the next `solve`. */
  readonly locals: Float64Array
  /** Places the whole rig. A change shows at the next seek or `solve`. */
  readonly instance: Instance
  /** For the mixer. */
  readonly evaluator: Evaluator
  private readonly blend = new Blend()

  constructor(
    readonly rig: Rig,
    options: PoserOptions = {},
  ) {
    const skins = (options.skins ?? []).map((name) => byName(rig.skins, name, 'skin'))
    this.evaluator = new Evaluator(rig, skins)
    this.world = this.evaluator.matrices.subarray(0, rig.bones.length * 16)
    this.locals = this.evaluator.animated.values.subarray(0, rig.bones.length * LOCAL_SIZE)
    this.instance = this.evaluator.instance
    this.solve()
  }

  /** Shows an animation at a time in seconds, which is held within its length. Null shows the setup pose. No physics. */
  seek(animation: Animation | string | null, time: number = 0): void {
    this.animate(animation, time)
    this.solve()
  }

  /** As `seek`, with physics simulated from rest at time 0, so the same time always gives the same pose. */
  seekWithPhysics(animation: Animation | string | null, time: number = 0): void {
    checkSeconds(time)
    const { rig, evaluator } = this
    if (!rig.constraints.some(({ kind }) => kind === 'physics')) {
      this.seek(animation, time)
      return
    }
    const end = Math.min(time, animation === null ? 0 : evaluator.clips.get(animation).animation.duration)
    this.resetPhysics()
    this.advance(animation, 0, 0)
    for (let step = 0; step / SEEK_STEPS_PER_SECOND < end; step++) {
      const next = Math.min(end, (step + 1) / SEEK_STEPS_PER_SECOND)
      this.advance(animation, next, next - step / SEEK_STEPS_PER_SECOND)
    }
  }

  /** For playback: shows an animation at `time`, and moves physics on by `delta` seconds. */
  advance(animation: Animation | string | null, time: number, delta: number): void {
    this.animate(animation, time, delta)
    this.solveWithPhysics(delta)
  }

  /** Brings physics to rest wherever the next frame puts the bones. */
  resetPhysics(): void {
    this.evaluator.clips.resetRequests.fill(1)
    this.evaluator.clock.time = 0
  }

  /** The first half of `seek` or `advance`: timelines only. Values can then be set before `solve`. */
  animate(animation: Animation | string | null, time: number = 0, delta: number = 0): void {
    checkSeconds(time)
    const { blend, evaluator } = this
    const clip = animation === null ? null : evaluator.clips.get(animation)
    evaluator.animated.copy(evaluator.layout.setup)
    if (!clip) return
    const { duration } = clip.animation
    blend.time = Math.max(0, Math.min(time, duration))
    blend.previousTime = Math.min(time - Math.max(0, delta), duration)
    // A step that began before 0 came round the loop.
    if (blend.previousTime < 0 && blend.previousTime + duration > blend.time) blend.previousTime += duration
    clip.apply(evaluator.animated, blend)
  }

  /** The second half: bones and constraints, without physics. */
  solve(): void {
    this.evaluator.solve(false)
  }

  solveWithPhysics(delta: number): void {
    checkSeconds(delta)
    const { clock } = this.evaluator
    clock.previousTime = clock.time
    clock.time += Math.max(0, delta)
    this.evaluator.solve(true)
  }

  /** The visible regions and meshes from back to front. The next call reuses the list. */
  skin(): readonly SkinnedSlot[] {
    return this.evaluator.drawList.skinVisible()
  }

  /** Overwrites `out` with a normal per wedge, as of the latest `skin`. They are not of unit length. */
  skinNormals(mesh: Id, out: Float32Array): void {
    this.evaluator.drawList.skinNormals(indexOfId(this.rig.attachments, mesh), out)
  }

  /** World xyz, whether it is shown or not, in a buffer that is reused. A point adds a second, one unit ahead of it. */
  verticesOf(attachment: Id): Float32Array {
    return this.evaluator.drawList.verticesOf(positionOf(this.rig.attachments, attachment))
  }

  attachmentIn(slot: Id): Attachment | undefined {
    const index = positionOf(this.rig.slots, slot)
    const shown = this.evaluator.solved.shown[index]
    return shown < 0 || this.evaluator.layout.activeSlots[index] === 0 ? undefined : this.rig.attachments[shown]
  }

  slotColor(slot: Id): { color: Rgba; dark: Rgb | null } {
    const index = positionOf(this.rig.slots, slot)
    const [red, green, blue, alpha, ...dark] = this.evaluator.solved.values.subarray(
      this.evaluator.layout.colorAt(index),
      this.evaluator.layout.colorAt(index + 1),
    )
    return { color: [red, green, blue, alpha], dark: this.rig.slots[index].dark && [dark[0], dark[1], dark[2]] }
  }

  /** All the slots, from back to front. */
  drawOrder(): readonly Id[] {
    return Array.from(this.evaluator.solved.order, (slot) => this.rig.slots[slot].id)
  }

  boneMatrix(bone: Id): Mat4 {
    const at = positionOf(this.rig.bones, bone) * 16
    return Array.from(this.world.subarray(at, at + 16))
  }

  isBoneActive(bone: Id): boolean {
    return this.evaluator.layout.activeBones[indexOfId(this.rig.bones, bone)] === 1
  }

  isConstraintActive(constraint: Id): boolean {
    return this.evaluator.layout.activeConstraints[indexOfId(this.rig.constraints, constraint)] === 1
  }

  /** In the present pose. */
  morphWeight(mesh: Id, morph: number): number {
    const index = indexOfId(this.rig.attachments, mesh)
    const attachment = index < 0 ? undefined : this.rig.attachments[index]
    if (attachment?.kind !== 'mesh' || !(morph in attachment.morphs)) return 0
    return this.evaluator.solved.values[this.evaluator.layout.morphsAt(index) + morph]
  }

  /** As animated. */
  constraintValue(constraint: Id, name: ConstraintValue): number {
    return this.evaluator.animated.values[this.constraintValueAt(constraint, name)]
  }

  // These change the animated pose, until a timeline or the next `animate` does. `solve` shows the result.

  setConstraintValue(constraint: Id, name: ConstraintValue, value: number): void {
    this.evaluator.animated.values[this.constraintValueAt(constraint, name)] = value
  }

  setLocal(bone: Id, local: Transform2D | Transform3D): void {
    packLocal(local, this.locals, positionOf(this.rig.bones, bone))
  }

  setSlotColor(slot: Id, color: Rgba, dark: Rgb | null = null): void {
    const { animated, layout, clips } = this.evaluator
    const index = positionOf(this.rig.slots, slot)
    animated.values.set([...color, ...(dark ?? [])], layout.colorAt(index))
    clips.repaintedSlots[index] = 1
  }

  private constraintValueAt(id: Id, name: ConstraintValue): number {
    const constraint = byId(this.rig.constraints, id)
    const offset = constraintValueOffset(constraint.kind, name)
    if (offset < 0) throw new EditError(`The constraint "${constraint.name}" has no value named "${name}".`)
    return this.evaluator.layout.constraintAt(indexOfId(this.rig.constraints, id)) + offset
  }
}

export function createPoser(rig: Rig, options?: PoserOptions): Poser {
  return new Poser(rig, options)
}

function positionOf(items: readonly Named[], id: Id): number {
  return indexOfId(items, byId(items, id).id)
}
