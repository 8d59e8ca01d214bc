import { groupBy, range, sameNumbers } from '../../../../base/arrays.ts'
import { segmentsOf } from '../../../../pose/timelines/segments.ts'
import type { Bone2DTimeline, ColorTimeline, ConstraintTimeline, Timeline } from '../../../../rig/animation.ts'
import { LINEAR, type Keys } from '../../../../rig/keys.ts'
import { byId } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { packKeys, type Key } from '../../keys.ts'
import { curvedChannels, unitCurve, unpackKeys } from '../key-lists.ts'
import { ofKinds } from '../writing.ts'
import { chordKeys, flattenSpan, keyBetween } from './chords.ts'
import { withTimelines } from './target.ts'

type Joinable = Bone2DTimeline | ColorTimeline
type Curved = Joinable | ConstraintTimeline

/** The timeline of 3.8 that each belongs to, and the channels that it fills there. */
const PARTS: Readonly<Partial<Record<Joinable['property'], readonly [whole: string, ...channels: number[]]>>> = {
  translate: ['translate', 0, 1],
  x: ['translate', 0],
  y: ['translate', 1],
  scale: ['scale', 0, 1],
  scaleX: ['scale', 0],
  scaleY: ['scale', 1],
  shear: ['shear', 0, 1],
  shearX: ['shear', 0],
  shearY: ['shear', 1],
  rgb: ['color', 0, 1, 2],
  alpha: ['color', 3],
  rgba: ['color', 0, 1, 2, 3],
  rgb2: ['color', 0, 1, 2, 4, 5, 6],
  rgba2: ['color', 0, 1, 2, 3, 4, 5, 6],
}

/** How far a handle may move so that channels can share a curve, in the units of their keys. */
const SLACK: Readonly<Partial<Record<Curved['property'], number>>> = { translate: 0.02, rgba: 0.002, rgba2: 0.002 }
const USUAL_SLACK = 1e-4
/** Degrees. 3.8 turns the short way from key to key. */
const WIDEST_TURN = 179

/** 3.8 keys both axes, or all of a colour, together and with one curve. Where that will not do, chords take its place. */
export function withSharedCurves(rig: Rig): Rig {
  return withTimelines(rig, ({ timelines }) => {
    const parts = ofKinds(timelines, 'bone2d', 'color').filter(({ property }) => property in PARTS)
    const wholes = groupBy(parts, (part) => `${'bone' in part ? part.bone : part.slot} ${PARTS[part.property]?.[0]}`)
    const joined = new Set<Timeline>(parts)
    return [
      ...timelines.filter((timeline) => !joined.has(timeline)),
      ...Array.from(wholes.values(), (own) => join(rig, own)),
    ].map((timeline) => ('property' in timeline && timeline.kind !== 'bone3d' ? withOneCurve(timeline) : timeline))
  })
}

function join(rig: Rig, parts: readonly Joinable[]): Joinable {
  const [first] = parts
  if (first.kind === 'bone2d') {
    const property = PARTS[first.property]?.[0] as Bone2DTimeline['property']
    return { ...first, property, keys: joinKeys(parts, property === 'scale' ? [1, 1] : [0, 0]) }
  }
  const { color, dark } = byId(rig.slots, first.slot)
  return dark && parts.some(({ property }) => property.endsWith('2'))
    ? { ...first, property: 'rgba2', keys: joinKeys(parts, [...color, ...dark]) }
    : { ...first, property: 'rgba', keys: joinKeys(parts, color) }
}

/** `setup` has each channel's value where no part keys it. A later part wins. */
function joinKeys(parts: readonly Joinable[], setup: readonly number[]): Keys {
  const sources = setup.map((_, channel) => {
    const placeIn = ({ property }: Joinable): number => PARTS[property]?.slice(1).indexOf(channel) ?? -1
    const part = parts.findLast((other) => placeIn(other) >= 0)
    return part && { keys: part.keys, at: placeIn(part), list: unpackKeys(part.keys) }
  })
  const { times, curves } = parts[0].keys
  if (!parts.every(({ keys }) => sameNumbers(keys.times, times) && sameNumbers(keys.curves, curves))) {
    const channels = sources.map((source, channel) => ({
      segments: source ? segmentsOf(source.keys)[source.at] : null,
      initial: setup[channel],
    }))
    return packKeys(chordKeys(channels), 43)
  }
  const keys = unpackKeys(parts[0].keys).map(({ time, curve }, key): Key => {
    const values = sources.map((source, channel) => source?.list[key].values[source.at] ?? setup[channel])
    if (typeof curve === 'number') return { time, values, curve }
    const handles = sources.flatMap((source, channel) =>
      source
        ? (source.list[key].curve as number[]).slice(source.at * 4, source.at * 4 + 4)
        : [time, setup[channel], time, setup[channel]],
    )
    return { time, values, curve: handles }
  })
  return packKeys(keys, 43)
}

function withOneCurve(timeline: Curved): Curved {
  const isRotation = timeline.property === 'rotate'
  const turn = (key: Key, next: Key): number => (isRotation ? Math.abs(next.values[0] - key.values[0]) : 0)
  const slack = SLACK[timeline.property] ?? USUAL_SLACK
  const flattened = eachSpan(unpackKeys(timeline.keys, curvedChannels(timeline)), (key, next) =>
    turn(key, next) <= WIDEST_TURN && sharesCurve(key, next, slack) ? [key] : flattenSpan(key, next),
  )
  const keys = eachSpan(flattened, (key, next) => {
    const steps = key.curve === LINEAR ? Math.max(1, Math.ceil(turn(key, next) / WIDEST_TURN)) : 1
    if (steps === 1) return [key]
    return range(steps).map((step) =>
      keyBetween(key, next, Math.fround(key.time + ((next.time - key.time) * step) / steps)),
    )
  })
  return { ...timeline, keys: packKeys(keys, 43) }
}

function eachSpan(keys: readonly Key[], replace: (key: Key, next: Key) => Key[]): Key[] {
  return keys.flatMap((key, index) => (index < keys.length - 1 ? replace(key, keys[index + 1]) : key))
}

function sharesCurve(key: Key, next: Key, slack: number): boolean {
  const { curve } = key
  if (typeof curve === 'number') return true
  const shared = unitCurve(key, next, curve)
  return range(curve.length / 4).every((channel) => {
    const [from, to] = [key.values[channel], next.values[channel]]
    const [time1, value1, time2, value2] = curve.slice(channel * 4)
    const isNear = (value: number, share: number): boolean => Math.abs(value - from - share * (to - from)) <= slack
    const isTimed = (time: number, share: number): boolean =>
      Math.abs(time - key.time - share * (next.time - key.time)) < 1e-6
    if (!isNear(value1, shared[1]) || !isNear(value2, shared[3])) return false
    const stands = [to, value1, value2].every((value) => isNear(value, 0))
    return stands || (isTimed(time1, shared[0]) && isTimed(time2, shared[2]))
  })
}
