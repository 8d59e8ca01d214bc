import { range } from '../../base/arrays.ts'
import { constraintValueOffset } from '../../pose/constraint-values.ts'
import type { Poser } from '../../pose/poser.ts'
import { shapeOf } from '../../pose/skinning/flat-shape.ts'
import { NO_SOURCE } from '../../pose/skinning/influence-runs.ts'
import { constraintsKeyedBy } from '../../pose/timelines/channels.ts'
import { slotsFollowing } from '../../pose/timelines/slot-tracks.ts'
import type { ConstraintProperty, Timeline } from '../../rig/animation.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId, indexOfId, meshesOf, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Slot } from '../../rig/slot.ts'
import { joinChunks } from '../../rig/weights.ts'
import { constraintChannels, constraintTarget, setConstraintValue } from '../animation/constraint-values.ts'
import { patched, replaced, withAttachment } from '../replace.ts'
import { valuesFrom, type Driven } from './driven.ts'

/** Half a step of an 8-bit channel. */
const COLOR_TOLERANCE = 1 / 512
/** For mixes, morph weights and the like, which can carry a vertex across the whole model. */
const SHARE_TOLERANCE = 1e-4
const WHOLE_NUMBERS = { blend: 'step', tolerance: () => 0.1 } as const

/** What a timeline in a slider's animation changes besides bones, under keys that are equal for equal things. */
export function drivenByTimeline(poser: Poser, timeline: Timeline): [key: string, driven: Driven][] {
  const { rig, evaluator } = poser
  const one = (owner: Id, driven: Driven): [string, Driven][] => [[`${timeline.kind} ${owner}`, driven]]
  switch (timeline.kind) {
    case 'color':
      return one(timeline.slot, colorOf(poser, byId(rig.slots, timeline.slot)))
    case 'attachment':
      return one(timeline.slot, attachmentOf(poser, byId(rig.slots, timeline.slot)))
    case 'drawOrder':
      return one('', drawOrderOf(poser))
    case 'morph':
      return one(timeline.morph, morphOf(poser, timeline.morph))
    case 'deform':
      return one(timeline.attachment, deformOf(poser, timeline.attachment))
    case 'sequence':
      return one(timeline.attachment, frameOf(poser, timeline.attachment))
    case 'constraint':
      if (timeline.property === 'reset') return []
      return constraintsKeyedBy(evaluator.layout, timeline).flatMap((index) => {
        const constraint = rig.constraints[index]
        return one(`${constraint.id} ${timeline.property}`, valuesOf(poser, constraint, timeline.property))
      })
    default:
      return []
  }
}

function withSlot(rig: Rig, id: Id, changes: Partial<Slot>): Rig {
  return patched(rig, { slots: replaced(rig.slots, patched(byId(rig.slots, id), changes)) })
}

function colorOf(poser: Poser, { id, name, dark }: Slot): Driven {
  return {
    ...valuesFrom(poser.evaluator.layout.colorAt(indexOfId(poser.rig.slots, id)), dark ? 7 : 4),
    name,
    poser,
    blend: 'straight',
    tolerance: () => COLOR_TOLERANCE,
    replaces: (line) => line.kind === 'color' && line.slot === id,
    timelines: (keys) => [{ kind: 'color', slot: id, property: dark ? 'rgba2' : 'rgba', keys }],
    withSetup: (rig, [red, green, blue, alpha, ...end]) =>
      withSlot(rig, id, { color: [red, green, blue, alpha], dark: dark && [end[0], end[1], end[2]] }),
  }
}

function attachmentOf(poser: Poser, { id, name }: Slot): Driven {
  const { rig } = poser
  const slot = indexOfId(rig.slots, id)
  const placeholderOf = (shown: number): Id | null =>
    shown < 0 ? null : (placementsOf(rig).get(rig.attachments[shown].id)?.placeholder ?? null)
  return {
    ...WHOLE_NUMBERS,
    name,
    poser,
    size: 1,
    read: ({ shown }, out, at) => void (out[at] = shown[slot]),
    replaces: (line) => line.kind === 'attachment' && line.slot === id,
    timelines: ({ times, values }) => [
      { kind: 'attachment', slot: id, times, placeholders: Array.from(values, placeholderOf) },
    ],
    withSetup: (next, [shown]) => withSlot(next, id, { shown: placeholderOf(shown) }),
  }
}

function drawOrderOf(poser: Poser): Driven {
  const { slots } = poser.rig
  return {
    ...WHOLE_NUMBERS,
    name: 'draw order',
    poser,
    size: slots.length,
    read: ({ order }, out, at) => out.set(order, at),
    replaces: (line) => line.kind === 'drawOrder',
    timelines({ times, values }) {
      const orders = range(times.length).map((key) => slots.map((_, at) => slots[values[key * slots.length + at]].id))
      return [{ kind: 'drawOrder', folder: null, times, orders }]
    },
  }
}

function morphOf(poser: Poser, id: Id): Driven {
  const { rig, evaluator } = poser
  const [mesh] = meshesOf(rig).filter(({ morphs }) => indexOfId(morphs, id) >= 0)
  return {
    ...valuesFrom(evaluator.layout.morphsAt(rig.attachments.indexOf(mesh)) + indexOfId(mesh.morphs, id), 1),
    name: byId(mesh.morphs, id).name,
    poser,
    blend: 'straight',
    tolerance: () => SHARE_TOLERANCE,
    replaces: (line) => line.kind === 'morph' && line.morph === id,
    timelines: (keys) => [{ kind: 'morph', morph: id, keys }],
    withSetup(next, [weight]) {
      const now = byId(meshesOf(next), mesh.id)
      return withAttachment(next, { ...now, morphs: replaced(now.morphs, { ...byId(now.morphs, id), weight }) })
    },
  }
}

/** The slot that shows the attachment, or a mesh that follows its keys, in a pose. */
function showing({ rig, evaluator: { layout } }: Poser, id: Id): (shown: Int32Array) => number | undefined {
  const index = indexOfId(rig.attachments, id)
  const slots = slotsFollowing(layout, index)
  return (shown) => slots.find((slot) => shown[slot] === index || layout.keyOwners[shown[slot]] === index)
}

function deformOf(poser: Poser, id: Id): Driven {
  const attachment = byId(poser.rig.attachments, id)
  const { binding, influences, vertexCount } = shapeOf(poser.rig, attachment)
  const sources = influences?.sources ?? Int32Array.from(range(vertexCount))
  const size = 2 * (binding ? joinChunks(binding.weights).bones.length : vertexCount)
  const slotIn = showing(poser, id)
  return {
    name: attachment.name,
    poser,
    size,
    blend: 'straight',
    tolerance: (_, distance) => distance / 4,
    read({ shown, deformed, deforms }, out, at) {
      const slot = slotIn(shown)
      const offsets = slot !== undefined && deformed[slot] === 1 ? deforms[slot] : undefined
      out.fill(0, at, at + size)
      sources.forEach((source, from) => {
        if (offsets && source !== NO_SOURCE) out.set(offsets.subarray(from * 2, from * 2 + 2), at + source * 2)
      })
    },
    replaces: (line) => line.kind === 'deform' && line.attachment === id,
    timelines: ({ values: offsets, ...keys }) => [
      { kind: 'deform', attachment: id, keys, per: binding ? 'influence' : 'vertex', offsets },
    ],
  }
}

function frameOf(poser: Poser, id: Id): Driven {
  const attachment = byId(poser.rig.attachments, id)
  const setupFrame = ('sprite' in attachment ? attachment.sprite?.sequence?.setupFrame : 0) ?? 0
  const slotIn = showing(poser, id)
  return {
    ...WHOLE_NUMBERS,
    name: attachment.name,
    poser,
    size: 3,
    read({ shown, frames }, out, at) {
      const slot = slotIn(shown)
      out.set([0, slot === undefined || frames[slot] < 0 ? setupFrame : frames[slot], 0], at)
    },
    replaces: (line) => line.kind === 'sequence' && line.attachment === id,
    timelines: (keys) => [{ kind: 'sequence', attachment: id, keys }],
  }
}

function valuesOf(poser: Poser, constraint: Constraint, property: ConstraintProperty): Driven {
  const { id, name, kind } = constraint
  const channels = constraintChannels(property, poser.rig.space)
  const start = poser.evaluator.layout.constraintAt(indexOfId(poser.rig.constraints, id))
  return {
    ...valuesFrom(start + constraintValueOffset(kind, channels[0]), channels.length),
    name,
    poser,
    blend: 'straight',
    tolerance: () => SHARE_TOLERANCE,
    replaces: (line) => line.kind === 'constraint' && line.constraint === id && line.property === property,
    timelines: (keys) => [{ ...constraintTarget(constraint, channels[0]), keys }],
    withSetup: (rig, values) =>
      channels.reduce((next, value, at) => setConstraintValue(next, id, value, values[at]), rig),
  }
}
