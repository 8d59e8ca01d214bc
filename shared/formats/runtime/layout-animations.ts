// The order of the fields and of the choices here is the format. A change needs a new `VERSION`.

import { BONE_2D_PROPERTIES, keyTimesOf } from '../../rig/animation.ts'
import type { Animation, EventTimeline, EventType, Timeline } from '../../rig/animation.ts'
import { PHYSICS_SETTINGS } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { BEZIER, channelCount, type Keys, type KeyTimes } from '../../rig/keys.ts'
import { always, choice, codec, floats, list, newId, nullable, one, optional, orNull, record, ref } from './codecs.ts'
import { text, usually, variant, within, zero, type Codec } from './codecs.ts'
import { forEachHandle } from './handles.ts'
import { Lane } from './wire.ts'

/** Of the last slot. */
export const placeholder = codec<Id | null>(
  (input) => {
    const number = input.whole()
    return number === 0 ? null : placeholderId(input.last.slot ?? 0, number - 1)
  },
  (output, id) => output.whole(output.numberOf(id) + 1),
)

export function placeholderId(slot: number, number: number): Id {
  return `placeholder-${slot}-${number}`
}

/** Steps through the file's table of times. */
const times = codec<Float32Array>(
  (input) => {
    const count = input.whole(Lane.times)
    let place = 0
    return input.array(Float32Array, count, Lane.times).map((step) => input.pick(input.times, (place += step | 0)))
  },
  (output, values) => {
    const places = Array.from(values, (time) => output.timePlaces.get(time) ?? 0)
    const steps = places.map((place, key) => place - (key > 0 ? places[key - 1] : 0))
    output.whole(values.length, Lane.times)
    output.array(steps, Infinity, Lane.times)
  },
)

function keysOf<T extends KeyTimes>(hasValues: T extends Keys ? true : false): Codec<T> {
  return codec<KeyTimes & Partial<Keys>>(
    (input) => {
      const channels = hasValues ? input.whole() : 1
      const keyTimes = times.read(input)
      const { length } = keyTimes
      const curves = input.array(Uint8Array, length, Lane.times)
      const keys = {
        times: keyTimes,
        curves,
        ...(hasValues && { values: input.array(Float32Array, length * channels) }),
      }
      if (!curves.subarray(0, -1).includes(BEZIER)) return { ...keys, handles: null }
      input.spend(length * channels * 16)
      const handles = new Float32Array(length * channels * 4)
      forEachHandle(keys, (at, origin, unit) => (handles[at] = input.finite(input.number(Lane.handles, origin, unit))))
      return { ...keys, handles }
    },
    (output, keys) => {
      const { values, handles } = keys
      const channels = hasValues ? channelCount(keys as Keys) : 1
      if (hasValues) output.whole(channels)
      times.write(output, keys.times)
      output.array(keys.curves, Infinity, Lane.times)
      if (hasValues && values) output.array(values, channels)
      const measured = { ...keys, values: hasValues ? values : undefined }
      if (handles) forEachHandle(measured, (at, origin, unit) => output.share(handles[at], origin, unit))
    },
  ) as unknown as Codec<T>
}

const keys = keysOf<Keys>(true)
const bone = ref('bone')
const slot = ref('slot')
const attachment = ref('attachment')
const eventValues = { int: zero, float: zero, string: usually('', text), volume: one, balance: zero }

/** Most slots follow the one before them, which packs as a run. */
const slots = codec<readonly Id[]>(
  (input) => {
    const numbers = input.array(Uint32Array, input.whole())
    input.spend(numbers.length * 32)
    return Array.from(numbers, (number) => `slot-${number}`)
  },
  (output, ids) => {
    output.whole(ids.length)
    output.array(ids.map((id) => output.numberOf(id)))
  },
)

const timeline = variant<Timeline>({
  bone2d: { bone, property: choice(BONE_2D_PROPERTIES), keys },
  bone3d: { bone, property: choice(['position', 'rotation', 'scale']), keys },
  morph: { morph: ref('morph'), keys },
  attachment: { slot, times, placeholders: list(placeholder) },
  color: { slot, property: choice(['rgba', 'rgb', 'alpha', 'rgba2', 'rgb2']), keys },
  deform: { attachment, per: choice(['vertex', 'influence']), keys: keysOf<KeyTimes>(false), offsets: floats(2) },
  sequence: { attachment, keys },
  drawOrder: { folder: nullable(slots), times, orders: list(orNull(slots)) },
  event: { times, events: list(record<EventTimeline['events'][number]>({ event: ref('event'), ...eventValues })) },
  constraint: {
    constraint: nullable(ref('constraint')),
    property: choice(['ik', 'transform', 'position', 'spacing', 'pathMix', ...PHYSICS_SETTINGS, 'reset', 'time']),
    keys,
  },
})

export const eventType = record<EventType>({ id: newId('event'), name: text, ...eventValues, audio: nullable(text) })

const storedAnimation = record<Omit<Animation, 'duration'> & { duration?: number }>({
  id: newId('animation'),
  name: text,
  exported: always(true),
  duration: optional(within(0, Infinity)),
  timelines: list(timeline),
})

function lastKeyOf(timelines: readonly Timeline[]): number {
  return timelines.reduce((last, one) => Math.max(last, keyTimesOf(one).at(-1) ?? 0), 0)
}

/** It usually ends with its last key. */
export const animation = codec<Animation>(
  (input) => {
    const stored = storedAnimation.read(input)
    return { duration: lastKeyOf(stored.timelines), ...stored }
  },
  (output, { duration, ...rest }) =>
    storedAnimation.write(output, duration === lastKeyOf(rest.timelines) ? rest : { ...rest, duration }),
)
