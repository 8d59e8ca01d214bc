import { keyAt } from '../../pose/sample-keys.ts'
import { keyTimesOf, type Animation, type Timeline } from '../../rig/animation.ts'
import { SAME_TIME } from '../keys.ts'
import { addressOf, timelinesByAddress, type Address } from './targets.ts'

/** Some of an animation's keys: by timeline, their times in rising order. No list is empty. */
export type KeySet = ReadonlyMap<Address, Float32Array>

export const NO_KEYS: KeySet = new Map()

export function hasTime(times: Float32Array | undefined, time: number): boolean {
  return times !== undefined && times[keyAt(times, time)] === time
}

/** From one time to another, in seconds, with both included. */
export function keysBetween(timelines: readonly Timeline[], from: number = -Infinity, to: number = Infinity): KeySet {
  const keys = new Map<Address, Float32Array>()
  for (const timeline of timelines) {
    const times = keyTimesOf(timeline)
    const [start, end] = [keyAt(times, from - SAME_TIME) + 1, keyAt(times, to + SAME_TIME) + 1]
    if (start < end) keys.set(addressOf(timeline), times.subarray(start, end))
  }
  return keys
}

export function joinKeys(some: KeySet, others: KeySet): KeySet {
  const keys = new Map(some)
  for (const [address, times] of others) {
    const own = keys.get(address)
    keys.set(address, own ? Float32Array.from(new Set([...own, ...times])).sort() : times)
  }
  return keys
}

export function withoutKeys(some: KeySet, others: KeySet): KeySet {
  return filterKeys(some, (address, time) => !hasTime(others.get(address), time))
}

export function includesKeys(some: KeySet, others: KeySet): boolean {
  return [...others].every(([address, times]) => times.every((time) => hasTime(some.get(address), time)))
}

/** Those that the animation still has. */
export function existingKeys(keys: KeySet, animation: Animation): KeySet {
  if (keys.size === 0) return keys
  const timelines = timelinesByAddress(animation)
  const kept = new Map<Address, Float32Array>()
  for (const [address, times] of keys) {
    const timeline = timelines.get(address)
    if (!timeline) continue
    const own = keyTimesOf(timeline)
    // What `keysBetween` gives is a view of the timeline's own times, and needs no search.
    const isView = times.buffer === own.buffer && own.byteLength === own.buffer.byteLength
    const found = isView ? times : times.filter((time) => hasTime(own, time))
    if (found.length > 0) kept.set(address, found)
  }
  return kept
}

export function countKeys(keys: KeySet): number {
  return [...keys.values()].reduce((sum, times) => sum + times.length, 0)
}

/** The first and the last time; infinite when there are no keys. */
export function extentOf(keys: KeySet): [number, number] {
  let [first, last] = [Infinity, -Infinity]
  for (const times of keys.values()) {
    first = Math.min(first, times[0])
    last = Math.max(last, times[times.length - 1])
  }
  return [first, last]
}

/** The time of the first key after `time`, or with a direction of −1, of the last before it. */
export function neighbourKeyTime(timelines: readonly Timeline[], time: number, direction: 1 | -1): number | undefined {
  let nearest: number | undefined
  for (const timeline of timelines) {
    const times = keyTimesOf(timeline)
    const index = keyAt(times, time) + (direction > 0 ? 1 : 0)
    if (index < 0 || index >= times.length) continue
    if (nearest === undefined || (times[index] - nearest) * direction < 0) nearest = times[index]
  }
  return nearest
}

function filterKeys(keys: KeySet, keeps: (address: Address, time: number) => boolean): KeySet {
  const kept = new Map<Address, Float32Array>()
  for (const [address, times] of keys) {
    const isKept = (time: number): boolean => keeps(address, time)
    const own = times.every(isKept) ? times : times.filter(isKept)
    if (own.length > 0) kept.set(address, own)
  }
  return kept
}
