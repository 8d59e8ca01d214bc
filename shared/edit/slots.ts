import { range } from '../base/arrays.ts'
import type { Rgb, Rgba } from '../math/color.ts'
import type { AttachmentTimeline, ColorTimeline } from '../rig/animation.ts'
import type { Id } from '../rig/id.ts'
import { channelCount, type Keys } from '../rig/keys.ts'
import { byId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import type { Slot } from '../rig/slot.ts'
import { animationAt, keyValue, withTimeline } from './key-values.ts'
import { setStep } from './keys.ts'
import { poseAt, SETUP, type Moment } from './moment.ts'
import { mapTimelines, patched, replaced } from './replace.ts'

/** Which of light r, g, b, alpha and dark r, g, b each kind of colour timeline holds. */
const CHANNELS: Record<ColorTimeline['property'], readonly number[]> = {
  rgba: [0, 1, 2, 3],
  rgb: [0, 1, 2],
  alpha: [3],
  rgba2: [0, 1, 2, 3, 4, 5, 6],
  rgb2: [0, 1, 2, 4, 5, 6],
}

export function setSlot(
  rig: Rig,
  id: Id,
  changes: Partial<Pick<Slot, 'shown' | 'color' | 'dark' | 'blend' | 'exported'>>,
): Rig {
  return patched(rig, { slots: replaced(rig.slots, patched(byId(rig.slots, id), changes)) })
}

/** Switches two-colour tinting on, from black, or off. Without it, the slot's keys keep only their light colour. */
export function setHasDarkTint(rig: Rig, id: Id, isOn: boolean): Rig {
  if ((byId(rig.slots, id).dark !== null) === isOn) return rig
  return mapTimelines(setSlot(rig, id, { dark: isOn ? [0, 0, 0] : null }), (timeline) => {
    if (timeline.kind !== 'color' || timeline.slot !== id || timeline.property === 'alpha') return timeline
    const light = timeline.property.startsWith('rgba') ? 'rgba' : 'rgb'
    const property = isOn ? (`${light}2` as const) : light
    return { ...timeline, property, keys: withChannels(timeline.keys, CHANNELS[property].length) }
  })
}

/** Drops the last channels, or adds some that stay at 0. */
function withChannels(keys: Keys, channels: number): Keys {
  const had = channelCount(keys)
  const resized = (values: Float32Array, size: number, blank: (key: number) => ArrayLike<number>): Float32Array =>
    Float32Array.from(
      range(keys.times.length).flatMap((key) =>
        range(channels).flatMap((channel) => {
          const at = (key * had + channel) * size
          return Array.from(channel < had ? values.subarray(at, at + size) : blank(key))
        }),
      ),
    )
  const { handles } = keys
  const level = (key: number): number[] => [handles?.[key * had * 4] ?? 0, 0, handles?.[key * had * 4 + 2] ?? 0, 0]
  return { ...keys, values: resized(keys.values, 1, () => [0]), handles: handles && resized(handles, 4, level) }
}

/** Null empties the slot. */
export function showPlaceholder(rig: Rig, slot: Id, placeholder: Id | null, moment: Moment = SETUP): Rig {
  if (moment.animation === null) return setSlot(rig, slot, { shown: placeholder })
  const old = animationAt(rig, moment).timelines.find(
    (timeline): timeline is AttachmentTimeline => timeline.kind === 'attachment' && timeline.slot === slot,
  )
  const [times, placeholders] = setStep(
    old?.times ?? new Float32Array(),
    old?.placeholders ?? [],
    moment.time,
    placeholder,
  )
  return withTimeline(rig, moment, old, { kind: 'attachment', slot, times, placeholders })
}

/** Changes the slot's setup tint, or keys it in whichever colour timelines the slot already has. */
export function setTint(rig: Rig, id: Id, changes: { color?: Rgba; dark?: Rgb }, moment: Moment = SETUP): Rig {
  if (moment.animation === null) return setSlot(rig, id, changes)
  const slot = byId(rig.slots, id)
  const flatten = ({ color, dark }: Pick<Slot, 'color' | 'dark'>): number[] => [...color, ...(dark ?? [0, 0, 0])]
  const [setup, wanted] = [flatten(slot), flatten({ ...poseAt(rig, moment).slotColor(id), ...changes })]
  const held = animationAt(rig, moment).timelines.flatMap((timeline) =>
    timeline.kind === 'color' && timeline.slot === id ? [timeline.property] : [],
  )
  const holds = (channel: number): boolean => held.some((property) => CHANNELS[property].includes(channel))
  const suffix = slot.dark ? '2' : ''
  const added: ColorTimeline['property'][] = []
  if (held.length === 0) added.push(`rgba${suffix}`)
  else if (!holds(0) || (changes.dark && !holds(4))) added.push(`rgb${suffix}`)
  if (held.length > 0 && !holds(3) && wanted[3] !== setup[3]) added.push('alpha')
  return [...held, ...added].reduce((next, property) => {
    const pick = (values: number[]): number[] => CHANNELS[property].map((channel) => values[channel])
    return keyValue(next, moment, { kind: 'color', slot: id, property }, pick(wanted), pick(setup))
  }, rig)
}
