import { EditError } from '../base/errors.ts'
import type { Mat4 } from '../math/mat4.ts'
import { clamp } from '../math/scalar.ts'
import type { Animation } from '../rig/animation.ts'
import type { Attachment } from '../rig/attachment.ts'
import type { Id } from '../rig/id.ts'
import { byId, byName, indexOfId, placementsOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import type { Slot } from '../rig/slot.ts'
import { fillPlaceholders, findActiveBones } from './active-skins.ts'
import { LOCAL_SIZE, packLocals, POSITION, QUATERNION, SCALE } from './locals.ts'
import { MeshSkinner } from './mesh-skinner.ts'
import { keyAt, sampleKeys, sampleRotation } from './sample-keys.ts'
import { computeWorld3D } from './world-3d.ts'

export interface PoserOptions {
  /** The names of the active skins; the later one wins. */
  readonly skins?: readonly string[]
}

export interface SkinnedSlot {
  readonly slot: Slot
  readonly attachment: Attachment
  /** World xyz per vertex. The next `skin` overwrites it. */
  readonly vertices: Float32Array
}

interface Drawn extends SkinnedSlot {
  readonly skinner: MeshSkinner
}

type Step = (time: number) => void

/** Poses one rig. It starts in the setup pose. */
export class Poser {
  /** 16 numbers per bone, column-major, in the order of `rig.bones`. */
  readonly world: Float64Array
  /** `LOCAL_SIZE` numbers per bone. */
  readonly locals: Float64Array
  private readonly parents: Int32Array
  private readonly setupLocals: Float64Array
  private readonly activeBones: Uint8Array
  private readonly fillings: ReadonlyMap<Id, number>
  /** Per slot, a position in `rig.attachments`, or −1. */
  private readonly shown: Int32Array
  private readonly setupShown: Int32Array
  private readonly slotBones: Int32Array
  private readonly drawnByAttachment: (Drawn | undefined)[] = []
  private readonly morphed: Drawn[] = []
  private readonly visible: SkinnedSlot[] = []
  private readonly compiled = new Map<Animation | string, { duration: number; steps: Step[] }>()

  constructor(
    readonly rig: Rig,
    options: PoserOptions = {},
  ) {
    const skins = (options.skins ?? []).map((name) => byName(rig.skins, name, 'skin'))
    this.parents = Int32Array.from(rig.bones, (bone) => indexOfId(rig.bones, bone.parent))
    this.setupLocals = packLocals(rig.bones)
    this.locals = this.setupLocals.slice()
    this.world = new Float64Array(rig.bones.length * 16)
    this.activeBones = findActiveBones(rig, this.parents, skins)
    this.fillings = fillPlaceholders(rig, skins)
    this.setupShown = Int32Array.from(rig.slots, (slot) => this.fillingOf(slot.shown))
    this.shown = this.setupShown.slice()
    this.slotBones = Int32Array.from(rig.slots, (slot) => indexOfId(rig.bones, slot.bone))
    this.seek(null)
  }

  /** Shows an animation at a time in seconds, which is held within its length. Null shows the setup pose. */
  seek(animation: Animation | string | null, time: number = 0): void {
    if (!Number.isFinite(time)) throw new EditError('Give the time as a number of seconds.')
    const compiled = animation === null ? undefined : (this.compiled.get(animation) ?? this.compile(animation))
    this.locals.set(this.setupLocals)
    this.shown.set(this.setupShown)
    for (const { attachment, skinner } of this.morphed) {
      if (attachment.kind !== 'mesh') continue
      for (let morph = 0; morph < attachment.morphs.length; morph++) {
        skinner.morphWeights[morph] = attachment.morphs[morph].weight
      }
    }
    if (compiled) for (const step of compiled.steps) step(clamp(time, 0, compiled.duration))
    computeWorld3D(this.parents, this.locals, this.world)
  }

  /** The visible meshes from back to front. The next call reuses the list. */
  skin(): readonly SkinnedSlot[] {
    let count = 0
    for (let slot = 0; slot < this.shown.length; slot++) {
      if (this.shown[slot] < 0 || (this.slotBones[slot] >= 0 && this.activeBones[this.slotBones[slot]] === 0)) continue
      const drawn = this.drawnOf(this.shown[slot])
      if (!drawn) continue
      drawn.skinner.skin()
      this.visible[count++] = drawn
    }
    this.visible.length = count
    return this.visible
  }

  /** Overwrites `out` with a normal per wedge, as of the latest `skin`. They are not of unit length. */
  skinNormals(mesh: Id, out: Float32Array): void {
    this.drawnOf(indexOfId(this.rig.attachments, mesh))?.skinner.skinNormals(out)
  }

  boneMatrix(bone: Id): Mat4 {
    const at = indexOfId(this.rig.bones, byId(this.rig.bones, bone).id) * 16
    return Array.from(this.world.subarray(at, at + 16))
  }

  isBoneActive(bone: Id): boolean {
    return this.activeBones[indexOfId(this.rig.bones, bone)] === 1
  }

  /** In the present pose. */
  morphWeight(mesh: Id, morph: number): number {
    return this.drawnOf(indexOfId(this.rig.attachments, mesh))?.skinner.morphWeights[morph] ?? 0
  }

  private fillingOf(placeholder: Id | null): number {
    return placeholder === null ? -1 : (this.fillings.get(placeholder) ?? -1)
  }

  private drawnOf(index: number): Drawn | undefined {
    const known = this.drawnByAttachment[index]
    if (known) return known
    const attachment = this.rig.attachments[index]
    const slot = placementsOf(this.rig).get(attachment.id)?.slot
    if (!slot || attachment.kind !== 'mesh') return undefined
    const skinner = new MeshSkinner(attachment, this.rig.bones, indexOfId(this.rig.bones, slot.bone), this.world)
    const drawn = { slot, attachment, vertices: skinner.vertices, skinner }
    if (attachment.morphs.length > 0) this.morphed.push(drawn)
    return (this.drawnByAttachment[index] = drawn)
  }

  private compile(key: Animation | string): { duration: number; steps: Step[] } {
    const { rig, locals, shown } = this
    const { duration, timelines } = typeof key === 'string' ? byName(rig.animations, key, 'animation') : key
    const steps = timelines.flatMap((timeline): Step[] => {
      if (timeline.kind === 'bone3d') {
        const { keys, property } = timeline
        const offset = { position: POSITION, rotation: QUATERNION, scale: SCALE }[property]
        const at = indexOfId(rig.bones, timeline.bone) * LOCAL_SIZE + offset
        const sample = property === 'rotation' ? sampleRotation : sampleKeys
        return [(time) => sample(keys, time, locals, at)]
      }
      if (timeline.kind === 'morph') {
        return rig.attachments.flatMap((attachment, index): Step[] => {
          const morph = attachment.kind === 'mesh' ? indexOfId(attachment.morphs, timeline.morph) : -1
          const drawn = morph < 0 ? undefined : this.drawnOf(index)
          return drawn ? [(time) => sampleKeys(timeline.keys, time, drawn.skinner.morphWeights, morph)] : []
        })
      }
      if (timeline.kind !== 'attachment') return []
      const slot = indexOfId(rig.slots, timeline.slot)
      const fillings = timeline.placeholders.map((placeholder) => this.fillingOf(placeholder))
      return [
        (time) => {
          const key = keyAt(timeline.times, time)
          if (key >= 0) shown[slot] = fillings[key]
        },
      ]
    })
    this.compiled.set(key, { duration, steps })
    return { duration, steps }
  }
}

export function createPoser(rig: Rig, options?: PoserOptions): Poser {
  if (rig.space === '2d') throw new EditError('This version of Sinew cannot pose 2D rigs.')
  return new Poser(rig, options)
}
