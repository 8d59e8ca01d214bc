import { EditError } from '../base/errors.ts'
import { alignQuat, quatAt } from '../math/quat.ts'
import { sampleKeys } from '../pose/sample-keys.ts'
import type { Animation, Timeline } from '../rig/animation.ts'
import type { Id } from '../rig/id.ts'
import { linearKeys, STEPPED } from '../rig/keys.ts'
import { byId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { keepEases } from './animation/ease.ts'
import { addressOf, isRotation, type KeyTarget, type ValueTimeline } from './animation/targets.ts'
import { removeKey, setKey } from './keys.ts'
import type { Moment } from './moment.ts'
import { patched, withAnimation } from './replace.ts'

export function findTimeline(animation: Animation, target: KeyTarget): ValueTimeline | undefined {
  const address = addressOf(target)
  return animation.timelines.find((timeline): timeline is ValueTimeline => addressOf(timeline) === address)
}

export function animationAt(rig: Rig, { animation }: Moment): Animation {
  if (animation === null) throw new EditError('Keys belong to an animation. Switch to Animate first.')
  return byId(rig.animations, animation)
}

/** Puts `timeline` in place of `old`, or adds it. The animation grows to hold a key at `time`. */
export function withTimeline(rig: Rig, moment: Moment, old: Timeline | undefined, timeline: Timeline): Rig {
  const animation = animationAt(rig, moment)
  const timelines = old
    ? animation.timelines.map((other) => (other === old ? timeline : other))
    : [...animation.timelines, timeline]
  const duration = Math.max(animation.duration, Math.fround(moment.time))
  return withAnimation(rig, { ...animation, timelines, duration })
}

/** A value's first key also keys `setup` at the start, so that the value moves from there instead of jumping. */
export function keyValue(
  rig: Rig,
  moment: Moment,
  target: KeyTarget,
  values: readonly number[],
  setup: readonly number[],
): Rig {
  const old = findTimeline(animationAt(rig, moment), target)
  const before = old?.keys ?? linearKeys([0], setup)
  const shown = new Float64Array(values.length)
  sampleKeys(before, moment.time, shown)
  let keys = setKey(before, moment.time, isRotation(target) ? alignQuat(quatAt(values, 0), quatAt(shown, 0)) : values)
  if (keys === old?.keys) return rig
  if (isRotation(target)) keys = keepEases(before, keys)
  if (target.kind === 'sequence' || (target.kind === 'bone2d' && target.property === 'inherit')) {
    keys = { ...keys, curves: keys.curves.map(() => STEPPED) }
  }
  return withTimeline(rig, moment, old, { ...target, keys })
}

export function removeBoneKeys(rig: Rig, moment: Moment, bones: readonly Id[]): Rig {
  const animation = animationAt(rig, moment)
  const timelines = animation.timelines.flatMap((timeline): Timeline[] => {
    if (!('bone' in timeline) || !bones.includes(timeline.bone)) return [timeline]
    const keys = removeKey(timeline.keys, moment.time)
    return keys ? [patched(timeline, { keys })] : []
  })
  return withAnimation(rig, patched(animation, { timelines }))
}
