import type { Stage } from '../../../edit/bake/probe.ts'
import { LOCAL_SIZE, SCALE_X, SCALE_Y } from '../../../pose/locals.ts'
import type { Poser } from '../../../pose/poser.ts'
import { fitFlatLocal } from './flat-local.ts'

/** A local scale this many times the bone's own is making up for a parent that has all but collapsed. */
const MOST_STRETCH = 50

/** The local values that give a 2D poser's world matrices when every bone inherits all of its parent's, as a node does. */
export class NodeLocals implements Stage {
  readonly posers: readonly Poser[]
  /** `LOCAL_SIZE` numbers per bone. */
  readonly values: Float64Array
  /** The bones whose nodes have no parent, because no values would do under it while it collapses. */
  readonly loose = new Set<number>()
  /** The bones that no values have been right for. */
  private readonly failed = new Set<number>()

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
      if (!this.fit(bone)) this.failed.add(bone)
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

  private fit(bone: number): boolean {
    const { values } = this
    const { matrices, layout } = this.poser.evaluator
    const { parents } = layout
    const at = bone * LOCAL_SIZE
    // After the bones' matrices comes the instance's, which stands still.
    const above = parents[bone] < 0 || this.loose.has(bone) ? parents.length : parents[bone]
    const most = MOST_STRETCH * Math.max(1, Math.abs(values[at + SCALE_X]), Math.abs(values[at + SCALE_Y]))
    const fits = fitFlatLocal(matrices, above * 16, bone * 16, values, at)
    return fits && Math.abs(values[at + SCALE_X]) <= most && Math.abs(values[at + SCALE_Y]) <= most
  }
}
