import { groupBy } from '../../base/arrays.ts'
import type { Bone2DTimeline, ConstraintProperty, Timeline } from '../../rig/animation.ts'
import type { Transform2D } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { channelCount, STEPPED, type Keys } from '../../rig/keys.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'

/** The least and the most that a value comes to, and whether it is ever between two whole numbers. */
export interface Range {
  readonly least: number
  readonly most: number
  readonly isEverPartial: boolean
}

type BoneValue = Exclude<keyof Transform2D, 'space' | 'inherit'>

/** The timelines that key a value, with its channel in each. */
const BONE_CHANNELS: Readonly<Record<BoneValue, Partial<Record<Bone2DTimeline['property'], number>>>> = {
  rotation: { rotate: 0 },
  x: { translate: 0, x: 0 },
  y: { translate: 1, y: 0 },
  scaleX: { scale: 0, scaleX: 0 },
  scaleY: { scale: 1, scaleY: 0 },
  shearX: { shear: 0, shearX: 0 },
  shearY: { shear: 1, shearY: 0 },
}

/** The values that bones and constraints take in the setup pose and during one animation, judged by its keys. */
export class ValueRanges {
  private readonly byOwner: Map<Id | null, Timeline[]>

  constructor(
    private readonly rig: Rig,
    timelines: readonly Timeline[],
  ) {
    this.byOwner = groupBy(timelines, (timeline) =>
      timeline.kind === 'bone2d' ? timeline.bone : timeline.kind === 'constraint' ? timeline.constraint : null,
    )
  }

  setupOf(bone: Id): Transform2D {
    return byId(this.rig.bones, bone).setup as Transform2D
  }

  ofBone(bone: Id, value: BoneValue): Range {
    const setup = this.setupOf(bone)[value]
    const posed = (key: number): number => (value.startsWith('scale') ? setup * key : setup + key)
    return rangeOf(setup, this.keysOf(bone, BONE_CHANNELS[value]), posed)
  }

  ofConstraint(constraint: Id, setup: number, property: ConstraintProperty, channel: number = 0): Range {
    return rangeOf(setup, this.keysOf(constraint, { [property]: channel }), (key) => key)
  }

  private keysOf(owner: Id, channels: Readonly<Partial<Record<string, number>>>): [Keys, number][] {
    return (this.byOwner.get(owner) ?? []).flatMap((timeline): [Keys, number][] => {
      const channel = 'property' in timeline ? channels[timeline.property] : undefined
      return channel !== undefined && 'property' in timeline ? [[timeline.keys, channel]] : []
    })
  }
}

function rangeOf(setup: number, keyed: readonly [Keys, number][], posed: (key: number) => number): Range {
  let [least, most, isEverPartial] = [Infinity, -Infinity, false]
  const note = (value: number): void => {
    least = Math.min(least, value)
    most = Math.max(most, value)
    isEverPartial ||= !Number.isInteger(value)
  }
  if (keyed.every(([{ times }]) => times[0] > 0)) note(setup)
  for (const [keys, channel] of keyed) {
    const valueAt = (key: number): number => posed(keys.values[key * channelCount(keys) + channel])
    keys.times.forEach((_, key) => {
      note(valueAt(key))
      isEverPartial ||= key > 0 && keys.curves[key - 1] !== STEPPED && valueAt(key - 1) !== valueAt(key)
    })
  }
  return { least, most, isEverPartial }
}
