import { solvedLocalOf } from '../../../edit/bake/driven-bones.ts'
import type { Stage } from '../../../edit/bake/probe.ts'
import type { Transform } from '../../../edit/bone-locals.ts'
import { localFor, nearlySame, worldFor } from '../../../edit/bones/world-locals.ts'
import { IDENTITY, type Mat4 } from '../../../math/mat4.ts'
import { LOCAL_SIZE, packLocal } from '../../../pose/locals.ts'
import type { Poser } from '../../../pose/poser.ts'

/** A local scale this many times the bone's own is making up for a parent that has all but collapsed. */
const MOST_STRETCH = 50

/** The local values that give a poser's world matrices when every bone inherits all of its parent's, as a node does. */
export class NodeLocals implements Stage {
  readonly posers: readonly Poser[]
  /** `LOCAL_SIZE` numbers per bone. */
  readonly values: Float64Array
  /** The bones whose nodes have no parent, because no values would do under it: it collapses, or would shear them. */
  readonly loose = new Set<number>()
  /** The bones that no values have been right for. */
  readonly failed = new Set<number>()

  constructor(
    readonly poser: Poser,
    /** The bones whose own local values may not do. */
    readonly derived: readonly number[],
    /** Per bone, see `radiiOf`. */
    readonly radii: Float64Array,
    readonly tolerance: number,
  ) {
    this.posers = [poser]
    this.values = new Float64Array(poser.rig.bones.length * LOCAL_SIZE)
  }

  settle(): void {
    const { poser, values } = this
    values.set(poser.evaluator.solved.values.subarray(0, values.length))
    for (const bone of this.derived) {
      const { id, parent } = poser.rig.bones[bone]
      const above = parent === null || this.loose.has(bone) ? IDENTITY : poser.boneMatrix(parent)
      const world = poser.boneMatrix(id)
      const own = inheritingAll(solvedLocalOf(poser, bone))
      const local = nearlySame(worldFor(above, own), world) ? own : localFor(above, world, own)
      const fits =
        local === own ||
        (local &&
          largestScale(local) <= MOST_STRETCH * Math.max(1, largestScale(own)) &&
          gapOf(worldFor(above, local), world) * this.radii[bone] <= this.tolerance)
      if (!fits && !(own.space === '2d' && this.loose.has(bone))) this.failed.add(bone)
      packLocal(local ?? own, values, bone)
    }
  }

  /** Runs `sample`, and again after cutting loose the bones that it failed for. */
  untilSettled<T>(sample: () => T): T {
    for (;;) {
      this.failed.clear()
      const result = sample()
      const before = this.loose.size
      for (const bone of this.failed) this.loose.add(bone)
      if (this.loose.size === before) return result
    }
  }

  showSetup(): void {
    this.poser.seek(null)
    this.settle()
  }
}

function inheritingAll(local: Transform): Transform {
  if (local.space === '2d') return { ...local, inherit: 'normal' }
  return { space: '3d', position: local.position, rotation: local.rotation, scale: local.scale }
}

function largestScale(local: Transform): number {
  return Math.max(...(local.space === '2d' ? [local.scaleX, local.scaleY] : local.scale).map(Math.abs))
}

function gapOf(a: Mat4, b: Mat4): number {
  return Math.max(...a.map((value, at) => Math.abs(value - b[at])))
}
