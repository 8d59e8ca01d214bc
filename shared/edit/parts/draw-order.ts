import type { DrawOrderTimeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Slot } from '../../rig/slot.ts'
import { animationAt, withTimeline } from '../key-values.ts'
import { setStep } from '../keys.ts'
import { poseAt, SETUP, type Moment } from '../moment.ts'
import { mapTimelines, patched } from '../replace.ts'

export type Side = 'front' | 'behind'
export type OrderStep = 'forward' | 'back' | 'front' | 'rear'

/** Puts the slots just behind `before`, or at the very front for null. In an animation, that is a key. */
export function moveInDrawOrder(rig: Rig, slotIds: readonly Id[], before: Id | null, moment: Moment = SETUP): Rig {
  const order = drawOrderAt(rig, moment)
  const moved = new Set(slotIds)
  const cut = before === null ? order.length : order.indexOf(byId(rig.slots, before).id)
  const stays = (id: Id): boolean => !moved.has(id)
  const wanted = [
    ...order.slice(0, cut).filter(stays),
    ...order.filter((id) => moved.has(id)),
    ...order.slice(cut).filter(stays),
  ]
  return setDrawOrder(rig, order, wanted, moment)
}

/** `forward` and `back` take each slot past one neighbour; `front` and `rear` go all the way. */
export function stepInDrawOrder(rig: Rig, slotIds: readonly Id[], step: OrderStep, moment: Moment = SETUP): Rig {
  const order = drawOrderAt(rig, moment)
  if (step === 'front' || step === 'rear') {
    return moveInDrawOrder(rig, slotIds, step === 'rear' ? (order.at(0) ?? null) : null, moment)
  }
  const moved = new Set(slotIds)
  const line = step === 'back' ? [...order] : order.toReversed()
  for (let at = 1; at < line.length; at++) {
    if (moved.has(line[at]) && !moved.has(line[at - 1])) line.splice(at - 1, 2, line[at], line[at - 1])
  }
  return setDrawOrder(rig, order, step === 'back' ? line : line.reverse(), moment)
}

/** Adds slots on one side of another, or at the very front for null, in the setup order and in every key. */
export function insertSlots(rig: Rig, slots: readonly Slot[], beside: Id | null, side: Side = 'front'): Rig {
  const ids = slots.map(({ id }) => id)
  const placeIn = (order: readonly Id[]): number =>
    beside === null ? order.length : order.indexOf(beside) + Number(side === 'front')
  const insert = (order: readonly Id[]): Id[] => order.toSpliced(placeIn(order), 0, ...ids)
  const place = placeIn(drawOrderAt(rig, SETUP))
  return mapDrawOrders({ ...rig, slots: rig.slots.toSpliced(place, 0, ...slots) }, (timeline) => {
    const { folder, orders } = timeline
    if (folder && (beside === null || !folder.includes(beside))) return timeline
    return { ...timeline, folder: folder && insert(folder), orders: orders.map((order) => order && insert(order)) }
  })
}

function mapDrawOrders(rig: Rig, change: (timeline: DrawOrderTimeline) => DrawOrderTimeline): Rig {
  return mapTimelines(rig, (timeline) => (timeline.kind === 'drawOrder' ? change(timeline) : timeline))
}

function drawOrderAt(rig: Rig, moment: Moment): readonly Id[] {
  return moment.animation === null ? rig.slots.map(({ id }) => id) : poseAt(rig, moment).drawOrder()
}

function setDrawOrder(rig: Rig, shown: readonly Id[], wanted: readonly Id[], moment: Moment): Rig {
  if (isSameOrder(shown, wanted)) return rig
  if (moment.animation === null) {
    const slots = wanted.map((id) => byId(rig.slots, id))
    return mapDrawOrders({ ...rig, slots }, (timeline) =>
      patched(timeline, { folder: timeline.folder && within(wanted, timeline.folder) }),
    )
  }
  const timelines = animationAt(rig, moment).timelines.filter((timeline) => timeline.kind === 'drawOrder')
  // A folder's keys would put its slots back, so each folder that the change touches is keyed too.
  const folders = timelines.filter(
    ({ folder }) => folder && !isSameOrder(within(shown, folder), within(wanted, folder)),
  )
  return [timelines.find(({ folder }) => !folder), ...folders].reduce((next, old) => {
    const folder = old?.folder ?? null
    const order = folder ? within(wanted, folder) : wanted
    const key = isSameOrder(order, folder ?? drawOrderAt(rig, SETUP)) ? null : order
    const [times, orders] = setStep(old?.times ?? new Float32Array(), old?.orders ?? [], moment.time, key)
    return withTimeline(next, moment, old, { kind: 'drawOrder', folder, times, orders })
  }, rig)
}

function within(order: readonly Id[], folder: readonly Id[]): Id[] {
  const members = new Set(folder)
  return order.filter((id) => members.has(id))
}

function isSameOrder(a: readonly Id[], b: readonly Id[]): boolean {
  return a.every((id, at) => id === b[at])
}
