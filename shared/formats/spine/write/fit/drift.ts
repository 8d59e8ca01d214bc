import { hasPhysics, stepTimes } from '../../../../edit/bake/sample-motion.ts'
import { createPoser, type SkinnedSlot } from '../../../../pose/poser.ts'
import type { Animation } from '../../../../rig/animation.ts'
import type { Id } from '../../../../rig/id.ts'
import { byId } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import type { Slot } from '../../../../rig/slot.ts'

/** Pixels that baked keys may stray. */
export const BAKE_TOLERANCE = 0.04
/** Pixels from which a difference is worth a warning. */
export const NOTICEABLE = 0.08

export const LOOKS_PER_SECOND = 15
const STEPS_PER_SECOND = 60

/** Where two rigs play noticeably apart. */
export interface Drift {
  readonly slots: readonly Slot[]
  readonly animations: readonly Animation[]
  /** Pixels; infinite where another attachment is shown. */
  readonly distance: number
}

/** Plays two versions of one rig side by side, physics included. Undefined when they agree. */
export function driftBetween(
  before: Rig,
  after: Rig,
  skins: readonly string[],
  among: readonly Animation[] = before.animations,
): Drift | undefined {
  const posers = [before, after].map((rig) => createPoser(rig, { skins }))
  const isStepped = hasPhysics({ posers })
  const [slots, animations] = [new Set<Id>(), new Set<Animation>()]
  let distance = 0
  for (const animation of among) {
    for (const poser of posers) poser.resetPhysics()
    // Physics depends on the very length of each step, so these are the ones that it was baked with.
    const times = stepTimes(animation.duration)
    for (const [step, time] of times.entries()) {
      // Between the usual frames, where rounding would decide which side of a stepped key is shown.
      const looks = step % (STEPS_PER_SECOND / LOOKS_PER_SECOND) === 1 || times.length === 1
      if (!looks && !isStepped) continue
      for (const poser of posers)
        poser.advance(byId(poser.rig.animations, animation.id), time, step > 0 ? time - times[step - 1] : 0)
      if (!looks) continue
      const [ours, theirs] = posers.map((poser) => new Map(poser.skin().map((shown) => [shown.slot.id, shown])))
      for (const slot of new Set([...ours.keys(), ...theirs.keys()])) {
        const gap = gapBetween(ours.get(slot), theirs.get(slot))
        if (!(gap > NOTICEABLE)) continue
        slots.add(slot)
        animations.add(animation)
        distance = Math.max(distance, gap)
      }
    }
  }
  if (slots.size === 0) return undefined
  return { slots: before.slots.filter(({ id }) => slots.has(id)), animations: [...animations], distance }
}

function gapBetween(a: SkinnedSlot | undefined, b: SkinnedSlot | undefined): number {
  if (!a || !b || a.attachment.id !== b.attachment.id || a.frame !== b.frame) return Infinity
  let widest = 0
  for (let at = 0; at < a.vertices.length; at += 3)
    widest = Math.max(widest, (a.vertices[at] - b.vertices[at]) ** 2 + (a.vertices[at + 1] - b.vertices[at + 1]) ** 2)
  return Math.sqrt(widest)
}

export function withoutPhysics(rig: Rig): Rig {
  const constraints = rig.constraints.map((item) => (item.kind === 'physics' ? { ...item, needsSkin: true } : item))
  const isKept = (id: Id): boolean => byId(constraints, id).kind !== 'physics'
  return {
    ...rig,
    constraints,
    skins: rig.skins.map((skin) => ({ ...skin, constraints: skin.constraints.filter(isKept) })),
  }
}
