import { EditError } from '../base/errors.ts'
import { uniqueName } from '../base/words.ts'
import { keyTimesOf, type Animation } from '../rig/animation.ts'
import { IdSource, type Id } from '../rig/id.ts'
import { byId, namesOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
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
