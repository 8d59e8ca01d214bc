import { EditError } from '../base/errors.ts'
import { uniqueName } from '../base/words.ts'
import { keyTimesOf, type Animation } from '../rig/animation.ts'
import { IdSource, type Id } from '../rig/id.ts'
import { byId, indexOfId, namesOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { patched, requireNumbers, withAnimation } from './replace.ts'

/** The new animation is the last, and one second long. */
export function addAnimation(rig: Rig): Rig {
  const ids = new IdSource(rig.nextId)
  const name = uniqueName('animation', new Set(namesOf(rig.animations)))
  const animation = { id: ids.take('animation'), name, duration: 1, timelines: [], exported: true }
  return { ...rig, nextId: ids.next, animations: [...rig.animations, animation] }
}

/** The copy comes straight after its original. */
export function duplicateAnimation(rig: Rig, id: Id): Rig {
  const ids = new IdSource(rig.nextId)
  const original = byId(rig.animations, id)
  const name = uniqueName(original.name, new Set(namesOf(rig.animations)))
  const copy = { ...original, id: ids.take('animation'), name }
  return { ...rig, nextId: ids.next, animations: rig.animations.toSpliced(indexOfId(rig.animations, id) + 1, 0, copy) }
}

export function setAnimationExported(rig: Rig, id: Id, exported: boolean): Rig {
  return withAnimation(rig, patched(byId(rig.animations, id), { exported }))
}

/** Keys keep their times in seconds, so nothing plays faster or slower. */
export function setFrameRate(rig: Rig, frameRate: number): Rig {
  if (!(frameRate >= 1 && frameRate <= 1000)) throw new EditError('Enter a frame rate from 1 to 1,000.')
  return patched(rig, { frameRate })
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
