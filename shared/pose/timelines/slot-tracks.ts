import { range } from '../../base/arrays.ts'
import { SEQUENCE_MODES } from '../../rig/animation.ts'
import type { AttachmentTimeline, DrawOrderTimeline, SequenceTimeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import { indexOfId, placementsOf } from '../../rig/queries.ts'
import type { Layout } from '../layout.ts'
import type { Pose } from '../pose.ts'
import { BORROWED, FROM_CURRENT, KEYED, type Blend, type Track } from './blend.ts'

// In each track, `keyChannel` is the sample that holds the number of the key in force.

export class AttachmentTrack implements Track {
  readonly blends = false
  readonly property: string
  private readonly slot: number
  private readonly fillings: readonly number[]

  constructor(
    private readonly layout: Layout,
    timeline: AttachmentTimeline,
    private readonly keyChannel: number,
  ) {
    this.property = `attachment ${timeline.slot}`
    this.slot = indexOfId(layout.rig.slots, timeline.slot)
    this.fillings = timeline.placeholders.map((placeholder) => layout.fillingOf(placeholder))
  }

  apply(pose: Pose, blend: Blend, samples: Float64Array): void {
    const { layout, slot } = this
    const key = samples[this.keyChannel]
    const { slotClaims, fadingOut } = blend
    if (layout.activeSlots[slot] === 0 || (!(key >= 0) && blend.base === FROM_CURRENT)) return
    const attachment = key >= 0 ? this.fillings[key | 0] : layout.setup.shown[slot]
    if (slotClaims) {
      if (fadingOut && slotClaims[slot] === KEYED) return
      slotClaims[slot] = fadingOut ? BORROWED : KEYED
    }
    // There is nothing to deform in an empty slot, so a fading key does not empty it.
    pose.show(slot, fadingOut && attachment < 0 ? layout.setup.shown[slot] : attachment, layout.keyOwners)
  }
}

/** The active slots that can show an attachment, or a linked mesh that follows its keys. */
export function slotsFollowing({ rig, keyOwners, activeSlots }: Layout, attachment: number): number[] {
  const slots = new Set<number>()
  keyOwners.forEach((owner, index) => {
    if (owner !== attachment && index !== attachment) return
    slots.add(indexOfId(rig.slots, placementsOf(rig).get(rig.attachments[index].id)?.slot.id ?? null))
  })
  return [...slots].filter((slot) => activeSlots[slot] === 1)
}

export class SequenceTrack implements Track {
  readonly blends = false
  readonly property: string
  private readonly attachment: number
  private readonly slots: readonly number[]

  constructor(
    private readonly layout: Layout,
    private readonly timeline: SequenceTimeline,
    private readonly keyChannel: number,
  ) {
    this.property = `sequence ${timeline.attachment}`
    this.attachment = indexOfId(layout.rig.attachments, timeline.attachment)
    this.slots = slotsFollowing(layout, this.attachment)
  }

  apply(pose: Pose, blend: Blend, samples: Float64Array): void {
    const { slots, attachment, layout } = this
    const { times, values } = this.timeline.keys
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index]
      const shown = pose.shown[slot]
      if (shown < 0 || (shown !== attachment && layout.keyOwners[shown] !== attachment)) continue
      if (blend.fadingOut || !(samples[this.keyChannel] >= 0)) {
        if (blend.base !== FROM_CURRENT) pose.frames[slot] = -1
        continue
      }
      const key = samples[this.keyChannel] | 0
      const delay = values[key * 3 + 2]
      const mode = SEQUENCE_MODES[values[key * 3] | 0]
      // The margin keeps a frame that is due exactly now from being lost to rounding.
      const passed = mode !== 'hold' && delay > 0 ? Math.floor((blend.time - times[key]) / delay + 1e-5) : 0
      const art = layout.rig.attachments[shown]
      const count = 'sprite' in art && art.sprite ? art.sprite.images.length : 1
      pose.frames[slot] = frameOf(mode, (values[key * 3 + 1] + passed) | 0, count)
    }
  }
}

function frameOf(mode: (typeof SEQUENCE_MODES)[number], step: number, count: number): number {
  switch (mode) {
    case 'hold':
    case 'once':
      return Math.min(step, count - 1)
    case 'loop':
      return step % count
    case 'pingpong':
      return bounce(step, count)
    case 'onceReverse':
      return Math.max(count - 1 - step, 0)
    case 'loopReverse':
      return count - 1 - (step % count)
    case 'pingpongReverse':
      return bounce(step + count - 1, count)
  }
}

function bounce(step: number, count: number): number {
  const period = 2 * count - 2
  const along = period === 0 ? 0 : step % period
  return along < count ? along : period - along
}

export class DrawOrderTrack implements Track {
  readonly blends = false
  readonly property: string
  private readonly orders: readonly (readonly number[])[]
  private readonly setupOrder: readonly number[]
  /** 1 for each slot that it reorders. */
  private readonly members: Uint8Array

  constructor(
    { rig }: Layout,
    { folder, orders }: DrawOrderTimeline,
    private readonly keyChannel: number,
  ) {
    const positionsOf = (ids: readonly Id[]): number[] => ids.map((id) => indexOfId(rig.slots, id))
    this.property = `drawOrder ${folder?.join() ?? ''}`
    this.setupOrder = folder ? positionsOf(folder) : range(rig.slots.length)
    this.orders = orders.map((order) => (order ? positionsOf(order) : this.setupOrder))
    this.members = new Uint8Array(rig.slots.length)
    for (const slot of this.setupOrder) this.members[slot] = 1
  }

  apply({ order }: Pose, blend: Blend, samples: Float64Array): void {
    const key = samples[this.keyChannel]
    const keyed = key >= 0 && !blend.fadingOut
    if (!keyed && blend.base === FROM_CURRENT) return
    const wanted = keyed ? this.orders[key | 0] : this.setupOrder
    const { members } = this
    for (let place = 0, next = 0; place < order.length; place++) {
      if (members[order[place]] === 1) order[place] = wanted[next++]
    }
  }
}
