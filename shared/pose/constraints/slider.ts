import { TRANSFORM_PROPERTIES, type SliderConstraint } from '../../rig/constraint.ts'
import { byId } from '../../rig/queries.ts'
import { constraintValueOffset } from '../constraint-values.ts'
import { Blend, FROM_CURRENT } from '../timelines/blend.ts'
import type { Clip } from '../timelines/clip.ts'
import { BoneReader } from './bone-reader.ts'
import type { Solver, Workbench } from './solver.ts'

const MIX = constraintValueOffset('slider', 'mix')
const TIME = constraintValueOffset('slider', 'time')

/** Lays an animation over the working pose, at a time that is keyed or that a bone drives. */
export class SliderSolver implements Solver {
  readonly needs: readonly number[]
  readonly changes: readonly number[]
  readonly inWorld = false
  private readonly valuesAt: number
  private readonly clip: Clip
  private readonly blend = new Blend()
  /** Null without a driver, or when its bone is inactive. */
  private readonly reader: BoneReader | null
  private readonly property: number

  constructor(
    private readonly bench: Workbench,
    private readonly constraint: SliderConstraint,
    index: number,
  ) {
    const { layout, bones, clips } = bench
    const { driver } = constraint
    const animation = byId(layout.rig.animations, constraint.animation)
    const bone = driver ? layout.boneIndex(driver.bone) : -1
    this.clip = clips.get(animation)
    this.valuesAt = layout.constraintAt(index)
    this.needs = driver && !driver.local ? [bone] : []
    this.changes = animation.timelines.flatMap((timeline) =>
      'bone' in timeline ? layout.boneIndex(timeline.bone) : [],
    )
    this.reader = driver && layout.activeBones[bone] === 1 ? new BoneReader(bones, bone, driver.local) : null
    this.property = TRANSFORM_PROPERTIES.indexOf(driver?.property ?? 'rotate')
    this.blend.base = FROM_CURRENT
    this.blend.additive = constraint.additive
  }

  solve(): void {
    const { blend, reader, clip } = this
    const { driver, loop } = this.constraint
    const { pose } = this.bench
    const { duration } = clip.animation
    blend.weight = pose.values[this.valuesAt + MIX]
    if (blend.weight === 0) return
    let time = pose.values[this.valuesAt + TIME]
    if (driver) {
      if (!reader) return
      reader.read(this.property)
      time = driver.to + driver.scale * (reader.value - driver.from)
      time = loop && duration > 0 ? duration + (time % duration) : Math.max(0, time)
    }
    blend.time = blend.previousTime = loop && duration > 0 ? time % duration : time
    clip.apply(pose, blend)
  }
}
