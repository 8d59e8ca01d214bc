import { uniqueName } from '../../base/words.ts'
import type { Animation, EventTimeline, EventType, EventValues } from '../../rig/animation.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { byId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { animationAt, withTimeline } from '../key-values.ts'
import { SAME_TIME } from '../keys.ts'
import type { Moment } from '../moment.ts'
import { patched, replaced, requireNumbers } from '../replace.ts'
import { assemble, placedKeysOf } from './assemble.ts'
import { keysBetween } from './key-set.ts'
import { changeTimelines } from './move-keys.ts'
import { timelineOf } from './targets.ts'

const EVENTS = { kind: 'event' } as const

/** The new event is the last. */
export function addEvent(rig: Rig): Rig {
  const ids = new IdSource(rig.nextId)
  const name = uniqueName('event', new Set(namesOf(rig.events)))
  const event = { id: ids.take('event'), name, int: 0, float: 0, string: '', volume: 1, balance: 0, audio: null }
  return { ...rig, nextId: ids.next, events: [...rig.events, event] }
}

/** Changes the values that new keys start with. Keys that exist keep their own. */
export function setEvent(rig: Rig, id: Id, changes: Partial<Omit<EventType, 'id' | 'name'>>): Rig {
  requireValues(changes)
  return patched(rig, { events: replaced(rig.events, patched(byId(rig.events, id), changes)) })
}

/** The key that fires an event at that time. */
export function eventKeyAt(animation: Animation, id: Id, time: number): EventTimeline['events'][number] | undefined {
  const timeline = timelineOf(animation, EVENTS)
  return timeline?.events.find(({ event }, key) => event === id && Math.abs(timeline.times[key] - time) < SAME_TIME)
}

/** Fires the event at that moment, or changes the values of the key that already does. */
export function keyEvent(rig: Rig, moment: Moment, id: Id, changes: Partial<EventValues> = {}): Rig {
  requireValues(changes)
  const animation = animationAt(rig, moment)
  const old = timelineOf(animation, EVENTS)
  const key = eventKeyAt(animation, id, moment.time)
  if (old && key) {
    const isHere = (at: number): boolean => Math.abs(old.times[at] - moment.time) < SAME_TIME
    const events = old.events.map((other, at) => (other === key && isHere(at) ? patched(key, changes) : other))
    const changed = patched(old, { events })
    return changed === old ? rig : withTimeline(rig, moment, old, changed)
  }
  const { int, float, string, volume, balance } = byId(rig.events, id)
  const events = [{ event: id, int, float, string, volume, balance, ...changes }]
  const added: EventTimeline = { kind: 'event', times: Float32Array.of(moment.time), events }
  const keys = [...(old ? placedKeysOf(old) : []), ...placedKeysOf(added)].sort((a, b) => a.time - b.time)
  return withTimeline(rig, moment, old, assemble(added, keys))
}

/** Other events at that moment stay. */
export function unkeyEvent(rig: Rig, moment: Moment, id: Id): Rig {
  const animation = animationAt(rig, moment)
  const old = timelineOf(animation, EVENTS)
  if (!old || !eventKeyAt(animation, id, moment.time)) return rig
  const kept = placedKeysOf(old).filter(
    ({ index, time }) => old.events[index].event !== id || Math.abs(time - moment.time) >= SAME_TIME,
  )
  const timeline = kept.length > 0 ? assemble(old, kept) : undefined
  return changeTimelines(rig, animation.id, keysBetween([old]), () => timeline)
}

function requireValues({ int = 0, float = 0, volume = 0, balance = 0 }: Partial<EventValues>): void {
  requireNumbers([int, float, volume, balance], 'the event')
}
