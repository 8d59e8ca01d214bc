import { keyAt } from '../../../../pose/sample-keys.ts'
import type { Id } from '../../../../rig/id.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { ofKinds } from '../writing.ts'
import { mergedTimes, withTimelines } from './target.ts'

/** Before 4.3 there are no folders: their keys are merged into keys of the whole draw order. */
export function withOneDrawOrder(rig: Rig): Rig {
  const setup = rig.slots.map(({ id }) => id)
  return withTimelines(rig, ({ timelines }) => {
    const keyed = ofKinds(timelines, 'drawOrder').sort((a, b) => Number(!!a.folder) - Number(!!b.folder))
    if (!keyed.some(({ folder }) => folder)) return timelines
    const orderAt = (time: number): readonly Id[] =>
      keyed.reduce((order, { folder, times, orders }) => {
        const wanted = orders[keyAt(times, time)] ?? folder ?? setup
        const members = new Set(wanted)
        let next = 0
        return order.map((slot) => (members.has(slot) ? wanted[next++] : slot))
      }, setup)
    const times = mergedTimes(keyed.map((timeline) => timeline.times))
    return [
      ...timelines.filter(({ kind }) => kind !== 'drawOrder'),
      { kind: 'drawOrder', folder: null, times: Float32Array.from(times), orders: times.map(orderAt) },
    ]
  })
}
