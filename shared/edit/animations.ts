import { EditError } from '../base/errors.ts'
import { uniqueName } from '../base/words.ts'
import { alignQuat, quatAt } from '../math/quat.ts'
import { sampleKeys } from '../pose/sample-keys.ts'
import { keyTimesOf, type Animation, type Bone3DTimeline, type MorphTimeline, type Timeline } from '../rig/animation.ts'
import { IdSource, type Id } from '../rig/id.ts'
import { linearKeys } from '../rig/keys.ts'
import { byId, namesOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { removeKey, setKey } from './keys.ts'
import type { Moment } from './moment.ts'
import { patched, requireNumbers, withAnimation } from './replace.ts'

/** The new animation is the last, and one second long. */
export function addAnimation(rig: Rig): Rig {
  const ids = new IdSource(rig.nextId)
  const name = uniqueName('animation', new Set(namesOf(rig.animations)))
  const animation = { id: ids.take('animation'), name, duration: 1, timelines: [], exported: true }
  return { ...rig, nextId: ids.next, animations: [...rig.animations, animation] }
}

export function removeAnimation(rig: Rig, id: Id): Rig {
  const animation = byId(rig.animations, id)
  const slider = rig.constraints.find((constraint) => constraint.kind === 'slider' && constraint.animation === id)
  if (slider) throw new EditError(`The slider "${slider.name}" plays "${animation.name}", so it cannot be deleted.`)
  return { ...rig, animations: rig.animations.filter((other) => other !== animation) }
}

export function lastKeyTime({ timelines }: Animation): number {
  return timelines.reduce((latest, timeline) => Math.max(latest, keyTimesOf(timeline).at(-1) ?? 0), 0)
}

/** An animation never ends before its last key. */
export function setDuration(rig: Rig, id: Id, seconds: number): Rig {
  requireNumbers([seconds], 'the length')
  const animation = byId(rig.animations, id)
  return withAnimation(rig, patched(animation, { duration: Math.max(seconds, lastKeyTime(animation)) }))
}

/** A value that can be keyed. */
export type KeyTarget = Omit<Bone3DTimeline, 'keys'> | Omit<MorphTimeline, 'keys'>

export function findTimeline(animation: Animation, target: KeyTarget): Bone3DTimeline | MorphTimeline | undefined {
  return animation.timelines.find((timeline): timeline is Bone3DTimeline | MorphTimeline =>
    target.kind === 'morph'
      ? timeline.kind === 'morph' && timeline.morph === target.morph
      : timeline.kind === 'bone3d' && timeline.bone === target.bone && timeline.property === target.property,
  )
}

/** A value's first key also keys `setup` at the start. Otherwise that one key would hold from the start on. */
export function keyValue(
  rig: Rig,
  { animation: id, time }: Moment,
  target: KeyTarget,
  values: readonly number[],
  setup: readonly number[],
): Rig {
  const animation = byId(rig.animations, id)
  const old = findTimeline(animation, target)
  const before = old?.keys ?? linearKeys([0], setup)
  const shown = new Float64Array(values.length)
  sampleKeys(before, time, shown)
  const isRotation = target.kind === 'bone3d' && target.property === 'rotation'
  const keys = setKey(before, time, isRotation ? alignQuat(quatAt(values, 0), quatAt(shown, 0)) : values)
  if (keys === old?.keys) return rig
  const timeline = { ...target, keys }
  const timelines = old
    ? animation.timelines.map((other) => (other === old ? timeline : other))
    : [...animation.timelines, timeline]
  return withAnimation(rig, { ...animation, timelines, duration: Math.max(animation.duration, Math.fround(time)) })
}

export function removeBoneKeys(rig: Rig, { animation: id, time }: Moment, bones: readonly Id[]): Rig {
  const animation = byId(rig.animations, id)
  const timelines = animation.timelines.flatMap((timeline): Timeline[] => {
    if (!('bone' in timeline) || !bones.includes(timeline.bone)) return [timeline]
    const keys = removeKey(timeline.keys, time)
    return keys ? [patched(timeline, { keys })] : []
  })
  return withAnimation(rig, patched(animation, { timelines }))
}
