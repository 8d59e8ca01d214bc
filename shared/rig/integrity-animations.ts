import { SEQUENCE_MODES, keyTimesOf } from './animation.ts'
import type { Bone2DTimeline, ConstraintProperty, DeformTimeline, DrawOrderTimeline, Timeline } from './animation.ts'
import { INHERIT_MODES } from './bone.ts'
import { TRANSFORM_CHANNELS_3D, type Constraint } from './constraint.ts'
import type { Named } from './id.ts'
import { influenceCountOf, pointCountOf } from './integrity-attachments.ts'
import { BEZIER, channelCount, type Keys, type KeyTimes } from './keys.ts'
import type { Place } from './place.ts'
import { byId, meshesOf } from './queries.ts'
import type { Rig } from './rig.ts'

const COLOR_CHANNELS = { rgba: 4, rgb: 3, alpha: 1, rgba2: 7, rgb2: 6 } as const
const CONSTRAINT_CHANNELS: Partial<Record<ConstraintProperty, number>> = { ik: 5, transform: 6, pathMix: 3 }
const TWO_CHANNELS: readonly Bone2DTimeline['property'][] = ['translate', 'scale', 'shear']

const KEYED_PROPERTIES: Readonly<Record<Constraint['kind'], readonly ConstraintProperty[]>> = {
  ik: ['ik'],
  transform: ['transform'],
  path: ['position', 'spacing', 'pathMix'],
  physics: ['inertia', 'strength', 'damping', 'mass', 'wind', 'gravity', 'mix', 'reset'],
  slider: ['time', 'mix'],
}

export function checkAnimations(rig: Rig, list: Place): void {
  const morphs = meshesOf(rig).flatMap((mesh) => mesh.morphs)
  list.each(rig.animations, ({ timelines }, animation) => {
    animation.at('timelines').each(timelines, (timeline, place) => {
      const times = 'keys' in timeline ? place.at('keys', 'times') : place.at('times')
      if (keyTimesOf(timeline).length === 0) times.fail('should hold at least one key')
      times.neverFalls(keyTimesOf(timeline))
      checkTimeline(rig, morphs, timeline, place)
    })
  })
}

function checkTimeline(rig: Rig, morphs: readonly Named[], timeline: Timeline, place: Place): void {
  const keys = place.at('keys')
  if ('bone' in timeline) {
    place.at('bone').refersTo(rig.bones, timeline.bone, 'a bone')
    if (timeline.kind !== `bone${rig.space}`) place.at('kind').fail(`should be "bone${rig.space}" in this rig`)
  }
  switch (timeline.kind) {
    case 'bone3d':
      checkKeys(timeline.keys, timeline.property === 'rotation' ? 4 : 3, keys)
      break
    case 'bone2d':
      checkKeys(timeline.keys, TWO_CHANNELS.includes(timeline.property) ? 2 : 1, keys)
      if (timeline.property === 'inherit') checkModes(timeline.keys, INHERIT_MODES, keys)
      break
    case 'morph':
      place.at('morph').refersTo(morphs, timeline.morph, 'a morph')
      checkKeys(timeline.keys, 1, keys)
      break
    case 'attachment': {
      const { placeholders } = place.at('slot').find(rig.slots, timeline.slot, 'a slot')
      place.at('placeholders').hasLength(timeline.placeholders, timeline.times.length)
      place.at('placeholders').allReferTo(placeholders, timeline.placeholders, 'a placeholder of this slot')
      break
    }
    case 'color':
      place.at('slot').refersTo(rig.slots, timeline.slot, 'a slot')
      checkKeys(timeline.keys, COLOR_CHANNELS[timeline.property], keys)
      break
    case 'deform':
      checkDeform(rig, timeline, place)
      break
    case 'sequence':
      place.at('attachment').refersTo(rig.attachments, timeline.attachment, 'an attachment')
      checkKeys(timeline.keys, 3, keys)
      checkModes(timeline.keys, SEQUENCE_MODES, keys)
      break
    case 'drawOrder':
      checkDrawOrder(rig, timeline, place)
      break
    case 'event':
      place.at('events').hasLength(timeline.events, timeline.times.length)
      place.at('events').allReferTo(
        rig.events,
        timeline.events.map(({ event }) => event),
        'an event',
      )
      break
    case 'constraint': {
      const { constraint, property } = timeline
      const kind =
        constraint === null ? 'physics' : place.at('constraint').find(rig.constraints, constraint, 'a constraint').kind
      if (!KEYED_PROPERTIES[kind].includes(property))
        place.at('property').fail(`is not one that ${kind} constraints have`)
      const isSolid = property === 'transform' && rig.space === '3d'
      checkKeys(timeline.keys, isSolid ? TRANSFORM_CHANNELS_3D.length : (CONSTRAINT_CHANNELS[property] ?? 1), keys)
      break
    }
  }
}

function checkCurves({ times, curves, handles }: KeyTimes, channels: number, place: Place): void {
  place.at('curves').hasLength(curves, times.length)
  place.at('curves').allBelow(curves, BEZIER + 1)
  place.at('handles').hasLength(handles, times.length * channels * 4)
  if (!handles && curves.subarray(0, -1).includes(BEZIER)) place.at('handles').fail('is needed by a Bézier span')
}

function checkKeys(keys: Keys, channels: number, place: Place): void {
  place.at('values').hasLength(keys.values, keys.times.length * channels)
  checkCurves(keys, channels, place)
}

/** For keys whose first channel is a position in a list. */
function checkModes(keys: Keys, modes: readonly string[], place: Place): void {
  for (let at = 0; at < keys.values.length; at += channelCount(keys)) {
    if (!(keys.values[at] in modes)) place.at('values', at).fail(`should be a whole number below ${modes.length}`)
  }
}

function checkDeform(rig: Rig, { attachment, keys, per, offsets }: DeformTimeline, place: Place): void {
  const keyed = place.at('attachment').find(rig.attachments, attachment, 'an attachment')
  const owner = keyed.kind === 'linkedMesh' ? byId(rig.attachments, keyed.source) : keyed
  if (!('binding' in owner)) return place.at('attachment').fail('has no vertices to deform')
  const count = per === 'vertex' ? pointCountOf(owner) : influenceCountOf(owner.binding?.weights ?? [])
  place.at('offsets').hasLength(offsets, keys.times.length * count * 2)
  checkCurves(keys, 1, place.at('keys'))
}

function checkDrawOrder(rig: Rig, { folder, times, orders }: DrawOrderTimeline, place: Place): void {
  const slots = folder?.map((id, index) => place.at('folder', index).find(rig.slots, id, 'a slot')) ?? rig.slots
  place.at('orders').hasLength(orders, times.length)
  place.at('orders').each(orders, (order, where) => {
    if (!order) return
    where.hasLength(order, slots.length)
    where.hasNoRepeats(order)
    where.allReferTo(slots, order, 'one of the slots that it orders')
  })
}
