import { groupBy } from '../../../base/arrays.ts'
import type {
  Animation,
  AttachmentTimeline,
  Bone2DTimeline,
  ColorTimeline,
  ConstraintTimeline,
  DrawOrderTimeline,
  EventTimeline,
} from '../../../rig/animation.ts'
import type { Constraint } from '../../../rig/constraint.ts'
import type { Id } from '../../../rig/id.ts'
import { BEZIER, LINEAR, STEPPED } from '../../../rig/keys.ts'
import { byId, findById } from '../../../rig/queries.ts'
import { BONE_TYPES, CONSTRAINT_TYPES, SLOT_TYPES } from '../binary-animations.ts'
import { IK_CURVES, type Curve, type Key } from '../keys.ts'
import { constraintNumber, mixFlags } from './binary-constraints.ts'
import { bits, type BinaryOutput } from './binary-output.ts'
import { MARK_COLOR, skinNumber } from './binary-skins.ts'
import { unpackKeys, unpackProgress } from './key-lists.ts'
import { ofKinds, type AttachmentKeys, type Writing } from './writing.ts'

export function writeAnimation(out: BinaryOutput, writing: Writing, { name, timelines }: Animation): void {
  const { rig, version } = writing
  const keysOf = (kind: Constraint['kind']): ConstraintTimeline[] =>
    ofKinds(timelines, 'constraint').filter(({ constraint }) => writing.kindOf(constraint) === kind)
  out.string(name)
  out.varint(timelines.length)
  const bySlot = groupBy(ofKinds(timelines, 'attachment', 'color'), ({ slot }) => slot)
  out.list(bySlot, ([slot, own]) => {
    out.index(rig.slots, slot)
    out.list(own, (timeline) => writeSlotKeys(out, writing, timeline))
  })
  const byBone = groupBy(ofKinds(timelines, 'bone2d'), ({ bone }) => bone)
  out.list(byBone, ([bone, own]) => {
    out.index(rig.bones, bone)
    out.list(own, (timeline) => writeBoneKeys(out, timeline))
  })
  for (const kind of ['ik', 'transform'] as const) {
    out.list(keysOf(kind), ({ constraint, keys }) => {
      out.varint(constraintNumber(writing, constraint as Id))
      if (kind === 'ik') writeIkKeys(out, unpackKeys(keys, IK_CURVES))
      else writeKeys(out, unpackKeys(keys))
    })
  }
  for (const kind of ['path', 'physics', ...(version === 43 ? (['slider'] as const) : [])] as const) {
    const byConstraint = groupBy(keysOf(kind), ({ constraint }) => constraint)
    out.list(byConstraint, ([id, own]) => {
      out.varint(id === null ? 0 : constraintNumber(writing, id) + Number(kind === 'physics'))
      out.list(own, ({ property, keys }) => {
        out.byte(CONSTRAINT_TYPES[kind].findIndex((type) => type === property))
        if (property === 'reset') out.list(keys.times, (time) => out.float(time))
        else writeKeys(out, unpackKeys(keys))
      })
    })
  }
  out.list(writing.keysBySkinAndSlot(timelines), ([skin, slots]) => {
    out.varint(skinNumber(writing, skin))
    out.list(slots, ([slot, own]) => {
      out.index(rig.slots, slot.id)
      out.list(own, (timeline) => writeAttachmentKeys(out, writing, timeline))
    })
  })
  writeDrawOrders(out, writing, ofKinds(timelines, 'drawOrder'))
  writeEvents(out, writing, ofKinds(timelines, 'event').at(0))
  if (version === 43) out.channels(MARK_COLOR)
}

/** The number of keys, and of Bézier spans over all channels, which lets a runtime allocate. */
function writeCounts(out: BinaryOutput, keys: readonly Key[]): void {
  out.varint(keys.length)
  out.varint(keys.reduce((sum, { curve }) => sum + (typeof curve === 'number' ? 0 : curve.length / 4), 0))
}

function writeCurve(out: BinaryOutput, curve: Curve): void {
  out.byte(typeof curve === 'number' ? curve : BEZIER)
  if (typeof curve !== 'number') out.floats(curve)
}

/** A span's curve follows the key at which it ends. */
function writeKeys(out: BinaryOutput, keys: readonly Key[], encoding: 'floats' | 'channels' = 'floats'): void {
  writeCounts(out, keys)
  keys.forEach(({ time, values }, key) => {
    out.float(time)
    out[encoding](values)
    if (key > 0) writeCurve(out, keys[key - 1].curve)
  })
}

function writeIkKeys(out: BinaryOutput, keys: readonly Key[]): void {
  writeCounts(out, keys)
  keys.forEach(({ time, values: [mix, softness, ...flags] }, key) => {
    const before = key > 0 ? keys[key - 1].curve : LINEAR
    const isBezier = typeof before !== 'number'
    out.byte(bits(...mixFlags(mix), softness !== 0, ...flags.map(Boolean), before === STEPPED, isBezier))
    out.float(time)
    if (mixFlags(mix)[1]) out.float(mix)
    if (softness !== 0) out.float(softness)
    if (isBezier) out.floats(before)
  })
}

function writeSlotKeys(out: BinaryOutput, { rig }: Writing, timeline: AttachmentTimeline | ColorTimeline): void {
  out.byte(SLOT_TYPES.indexOf(timeline.kind === 'color' ? timeline.property : 'attachment'))
  if (timeline.kind === 'color') {
    writeKeys(out, unpackKeys(timeline.keys), 'channels')
    return
  }
  const { placeholders } = byId(rig.slots, timeline.slot)
  out.list(timeline.times, (time, key) => {
    out.float(time)
    out.reference(findById(placeholders, timeline.placeholders[key])?.name ?? null)
  })
}

function writeBoneKeys(out: BinaryOutput, { property, keys }: Bone2DTimeline): void {
  out.byte(BONE_TYPES.indexOf(property))
  if (property !== 'inherit') {
    writeKeys(out, unpackKeys(keys))
    return
  }
  out.list(keys.times, (time, key) => {
    out.float(time)
    out.byte(keys.values[key])
  })
}

function writeAttachmentKeys(out: BinaryOutput, writing: Writing, timeline: AttachmentKeys): void {
  out.reference(writing.homeOf(timeline.attachment).placeholder)
  out.byte(timeline.kind === 'sequence')
  if (timeline.kind === 'sequence') {
    out.list(unpackKeys(timeline.keys), ({ time, values: [mode, index, delay] }) => {
      out.float(time)
      out.int(index * 16 + mode)
      out.float(delay)
    })
    return
  }
  const keys = unpackProgress(timeline.keys)
  writeCounts(out, keys)
  writing.runsOf(timeline).forEach(({ start, values }, key) => {
    out.float(keys[key].time)
    if (key > 0) writeCurve(out, keys[key - 1].curve)
    out.varint(values.length)
    if (values.length > 0) out.varint(start)
    out.floats(values)
  })
}

function writeDrawOrders(out: BinaryOutput, writing: Writing, timelines: readonly DrawOrderTimeline[]): void {
  const write = (timeline: DrawOrderTimeline): void =>
    out.list(writing.movesOf(timeline), (moves, key) => {
      out.float(timeline.times[key])
      out.list(moves, ({ from, by }) => {
        out.varint(from)
        out.varint(by)
      })
    })
  const whole = timelines.find(({ folder }) => !folder)
  if (whole) write(whole)
  else out.varint(0)
  if (writing.version < 43) return
  out.list(
    timelines.filter(({ folder }) => folder),
    (timeline) => {
      out.list(timeline.folder ?? [], (slot) => out.index(writing.rig.slots, slot))
      write(timeline)
    },
  )
}

function writeEvents(out: BinaryOutput, { rig }: Writing, timeline: EventTimeline | undefined): void {
  if (!timeline) {
    out.varint(0)
    return
  }
  out.list(timeline.events, ({ event, int, float, string, volume, balance }, key) => {
    const type = byId(rig.events, event)
    out.float(timeline.times[key])
    out.index(rig.events, event)
    out.zigzag(int)
    out.float(float)
    out.string(string === type.string ? null : string)
    if (type.audio) out.float(volume, balance)
  })
}
