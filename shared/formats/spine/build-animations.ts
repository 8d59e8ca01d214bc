import { range } from '../../base/arrays.ts'
import { keyTimesOf, type Animation, type Timeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import type { Budget } from './budget.ts'
import type { AttachmentBuilder } from './build-attachments.ts'
import {
  idAt,
  type DeformData,
  type DrawOrderData,
  type Origin,
  type SkeletonData,
  type TimelineData,
} from './skeleton-data.ts'

export function buildAnimations(data: SkeletonData, attachments: AttachmentBuilder, budget: Budget): Animation[] {
  const slotIds = range(data.slots.length).map((slot) => idAt('slot', slot))

  function buildTimeline({ content, origin }: TimelineData): Timeline[] {
    const { times } = 'keys' in content ? content.keys : content
    if (times.length === 0) return []
    const early = times.findIndex((time, key) => time < times[key - 1])
    if (early >= 0) origin.fail(`Key ${early + 1} comes earlier in time than the key before it.`)
    switch (content.kind) {
      case 'attachment': {
        const placeholders = content.names.map((name) => (name ? attachments.placeholder(content.slot, name) : null))
        return [{ kind: 'attachment', slot: slotIds[content.slot], times, placeholders }]
      }
      case 'sequence':
        return [{ kind: 'sequence', attachment: attachments.find(content.target, origin).id, keys: content.keys }]
      case 'deform':
        return [buildDeform(content, attachments, budget, origin)]
      case 'drawOrder':
        return [buildDrawOrder(content, slotIds, budget, origin)]
      default:
        return [content]
    }
  }

  return data.animations.map(({ name, timelines: listed }, index) => {
    const timelines = listed.flatMap(buildTimeline)
    const duration = timelines.reduce((latest, timeline) => Math.max(latest, keyTimesOf(timeline).at(-1) ?? 0), 0)
    return { id: idAt('animation', index), name, duration, timelines, exported: true }
  })
}

function buildDeform(
  { target, keys, runs }: DeformData,
  attachments: AttachmentBuilder,
  budget: Budget,
  origin: Origin,
): Timeline {
  const placed = attachments.find(target, origin)
  const vertices = attachments.verticesOf(placed) ?? origin.fail(`"${placed.entry.name}" has no vertices to deform.`)
  const { deformLength } = vertices
  budget.spendBytes(runs.length * deformLength * 4, origin)
  const written = new Float32Array(runs.length * deformLength)
  runs.forEach(({ start, values }, key) => {
    if (values.length === 0) return
    if (start + values.length > deformLength) {
      origin.fail(`Deform key ${key + 1} moves more vertices than "${placed.entry.name}" has.`)
    }
    written.set(values, key * deformLength + start)
  })
  const perVertex = vertices.perVertex(written)
  const { times, curves, handles } = keys
  const per = perVertex ? 'vertex' : 'influence'
  return { kind: 'deform', attachment: placed.id, keys: { times, curves, handles }, per, offsets: perVertex ?? written }
}

function buildDrawOrder(
  { folder, times, moves }: DrawOrderData,
  slotIds: readonly Id[],
  budget: Budget,
  origin: Origin,
): Timeline {
  if (folder && new Set(folder).size < folder.length) origin.fail('The folder lists a slot twice.')
  const slots = folder?.map((slot) => slotIds[slot]) ?? slotIds
  const orders = moves.map((moved, key) => {
    if (moved.length === 0) return null
    // A saved project spells out each id.
    budget.spendBytes(slots.length * 16, origin)
    const placed = new Map(moved.map(({ from, by }) => [from + by, from]))
    const leaving = new Set(placed.values())
    if (leaving.size < moved.length || !moved.every(({ from, by }) => from in slots && from + by in slots)) {
      origin.fail(`Draw order key ${key + 1} moves a slot out of the list, or two slots to one place.`)
    }
    const staying = range(slots.length).filter((slot) => !leaving.has(slot))
    let next = 0
    return slots.map((_, position) => slots[placed.get(position) ?? staying[next++]])
  })
  return { kind: 'drawOrder', folder: folder && slots, times, orders }
}
