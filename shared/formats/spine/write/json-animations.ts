import { groupBy } from '../../../base/arrays.ts'
import { SEQUENCE_MODES } from '../../../rig/animation.ts'
import type {
  Animation,
  AttachmentTimeline,
  Bone2DTimeline,
  ColorTimeline,
  ConstraintTimeline,
  DrawOrderTimeline,
  EventTimeline,
} from '../../../rig/animation.ts'
import { INHERIT_MODES } from '../../../rig/bone.ts'
import { LINEAR, STEPPED } from '../../../rig/keys.ts'
import { byId, findById } from '../../../rig/queries.ts'
import { CONSTRAINT_KINDS } from '../json-context.ts'
import { IK_CURVES, type Key } from '../keys.ts'
import type { Version } from '../version.ts'
import { ikFields, mixFields } from './json-constraints.ts'
import { hex, listOf, mapOf, unless, type JsonFields, type JsonValue } from './json-text.ts'
import { unitCurve, unpackKeys, unpackProgress } from './key-lists.ts'
import { ofKinds, type AttachmentKeys, type Writing } from './writing.ts'

/** A timeline under its name in the file. */
type Entry = [name: string, keys: JsonValue]

export function animationFields(writing: Writing, { timelines }: Animation): JsonFields {
  const { rig, version } = writing
  const slots = groupBy(ofKinds(timelines, 'attachment', 'color'), ({ slot }) => byId(rig.slots, slot).name)
  const bones = groupBy(ofKinds(timelines, 'bone2d'), ({ bone }) => byId(rig.bones, bone).name)
  const constraints = CONSTRAINT_KINDS.map((kind): Entry => {
    const ofKind = ofKinds(timelines, 'constraint').filter(({ constraint }) => writing.kindOf(constraint) === kind)
    const byName = groupBy(ofKind, ({ constraint }) => findById(rig.constraints, constraint)?.name ?? '')
    const write = (timeline: ConstraintTimeline): Entry => constraintKeys(timeline, version)
    const hasOne = kind === 'ik' || kind === 'transform'
    return [kind, mapOf(byName, ([name, own]) => [name, hasOne ? write(own[0])[1] : mapOf(own, write)])]
  })
  const orders = ofKinds(timelines, 'drawOrder')
  const [whole, events] = [orders.find(({ folder }) => !folder), ofKinds(timelines, 'event').at(0)]
  return {
    slots: mapOf(slots, ([name, own]) => [name, mapOf(own, (timeline) => slotKeys(writing, timeline))]),
    bones: mapOf(bones, ([name, own]) => [name, mapOf(own, (timeline) => boneKeys(timeline, version))]),
    ...Object.fromEntries(constraints),
    [version < 41 ? 'deform' : 'attachments']: mapOf(writing.keysBySkinAndSlot(timelines), ([skin, bySlot]) => [
      skin.name,
      mapOf(bySlot, ([slot, own]) => [slot.name, keysByPlaceholder(writing, own)]),
    ]),
    drawOrder: whole && drawOrderKeys(writing, whole),
    drawOrderFolder: listOf(
      orders.filter(({ folder }) => folder),
      (timeline) => ({
        slots: timeline.folder?.map((id) => byId(rig.slots, id).name),
        keys: drawOrderKeys(writing, timeline),
      }),
    ),
    events: events && eventKeys(writing, events),
  }
}

function timed(times: Float32Array, fieldsOf: (key: number) => JsonFields): JsonValue {
  return Array.from(times, (time, key) => ({ time: unless(time, 0), ...fieldsOf(key) }))
}

function curved(
  keys: readonly Key[],
  version: Version,
  fieldsOf: (values: readonly number[], key: number) => JsonFields,
  isProgress: boolean = false,
): JsonValue {
  const curveFields = (key: Key, next: Key): JsonFields => {
    if (key.curve === LINEAR) return {}
    if (key.curve === STEPPED) return { curve: 'stepped' }
    if (version > 38) return { curve: key.curve }
    const [curve, c2, c3, c4] = unitCurve(key, isProgress ? { ...next, values: [1] } : next, key.curve)
    return { curve, c2, c3, c4 }
  }
  return keys.map((key, index) => ({
    time: unless(key.time, 0),
    ...fieldsOf(key.values, index),
    ...curveFields(key, keys[index + 1]),
  }))
}

function slotKeys({ rig, version }: Writing, timeline: AttachmentTimeline | ColorTimeline): Entry {
  if (timeline.kind === 'attachment') {
    const { placeholders } = byId(rig.slots, timeline.slot)
    const nameAt = (key: number): string | null => findById(placeholders, timeline.placeholders[key])?.name ?? null
    return ['attachment', timed(timeline.times, (key) => ({ name: nameAt(key) }))]
  }
  const { property } = timeline
  const hasDark = property.endsWith('2')
  const keys = curved(unpackKeys(timeline.keys), version, (values) => {
    if (property === 'alpha') return { value: values[0] }
    return hasDark ? { light: hex(values.slice(0, -3)), dark: hex(values.slice(-3)) } : { color: hex(values) }
  })
  return [version > 38 ? property : hasDark ? 'twoColor' : 'color', keys]
}

function boneKeys({ property, keys }: Bone2DTimeline, version: Version): Entry {
  if (property === 'inherit')
    return [property, timed(keys.times, (key) => ({ inherit: INHERIT_MODES[keys.values[key]] }))]
  const assumed = property.startsWith('scale') ? 1 : 0
  return [
    property.length === 1 ? `translate${property}` : property.toLowerCase(),
    curved(unpackKeys(keys), version, (values) =>
      values.length === 2
        ? { x: unless(values[0], assumed), y: unless(values[1], assumed) }
        : { [version === 38 ? 'angle' : 'value']: unless(values[0], assumed) },
    ),
  ]
}

function constraintKeys({ property, keys }: ConstraintTimeline, version: Version): Entry {
  if (property === 'reset') return [property, timed(keys.times, () => ({}))]
  if (property === 'ik') return [property, curved(unpackKeys(keys, IK_CURVES), version, ikFields)]
  if (property === 'transform' || property === 'pathMix')
    return ['mix', curved(unpackKeys(keys), version, (mixes) => mixFields(mixes, version))]
  return [property, curved(unpackKeys(keys), version, ([value]) => ({ [version === 38 ? property : 'value']: value }))]
}

function keysByPlaceholder(writing: Writing, timelines: readonly AttachmentKeys[]): JsonValue {
  const write = (timeline: AttachmentKeys): Entry => [timeline.kind, attachmentKeys(writing, timeline)]
  return mapOf(
    groupBy(timelines, ({ attachment }) => writing.homeOf(attachment).placeholder),
    ([placeholder, own]) => [placeholder, writing.version < 41 ? write(own[0])[1] : mapOf(own, write)],
  )
}

function attachmentKeys(writing: Writing, timeline: AttachmentKeys): JsonValue {
  if (timeline.kind === 'sequence') {
    const { times, values } = timeline.keys
    return timed(times, (key) => ({
      mode: SEQUENCE_MODES[values[key * 3]],
      index: values[key * 3 + 1],
      delay: values[key * 3 + 2],
    }))
  }
  const runs = writing.runsOf(timeline)
  const fieldsOf = (_: unknown, key: number): JsonFields => ({
    offset: unless(runs[key].start, 0),
    vertices: listOf(runs[key].values, Number),
  })
  return curved(unpackProgress(timeline.keys), writing.version, fieldsOf, true)
}

function drawOrderKeys(writing: Writing, timeline: DrawOrderTimeline): JsonValue {
  const moves = writing.movesOf(timeline)
  return timed(timeline.times, (key) => ({
    offsets: listOf(moves[key], ({ name, by }) => ({ slot: name, offset: by })),
  }))
}

function eventKeys({ rig }: Writing, { times, events }: EventTimeline): JsonValue {
  return timed(times, (key) => {
    const { event, int, float, string, volume, balance } = events[key]
    const type = byId(rig.events, event)
    return {
      name: type.name,
      int: unless(int, type.int),
      float: unless(float, type.float),
      string: unless(string, type.string),
      // The TypeScript runtimes get the defaults of these two wrong.
      ...(type.audio ? { volume, balance } : {}),
    }
  })
}
