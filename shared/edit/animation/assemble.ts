import { keyTimesOf, type Timeline } from '../../rig/animation.ts'
import { BEZIER, LINEAR, type KeyTimes } from '../../rig/keys.ts'
import { channelsIn, isBezierSpan, readEase, spanEnds, writeEase, type AnyKeys } from './ease.ts'
import { isRotation, type CurvedTimeline } from './targets.ts'

/** A key of some timeline, and the time that it is to have. */
export interface PlacedKey<From extends Timeline = Timeline> {
  readonly from: From
  readonly index: number
  readonly time: number
}

export function placedKeysOf(from: Timeline): PlacedKey[] {
  const times = keyTimesOf(from)
  const keys: PlacedKey[] = []
  for (let index = 0; index < times.length; index++) keys.push({ from, index, time: times[index] })
  return keys
}

/**
 * A timeline for the same thing as `like`, made of keys that are in rising order and come from timelines of its kind.
 * Each key takes its handles with it, and they stretch with their spans.
 */
export function assemble<T extends Timeline>(like: T, keys: readonly PlacedKey[]): T {
  const times = new Float32Array(keys.map(({ time }) => time))
  const keysLike = <Kind extends Timeline>(_: Kind): readonly PlacedKey<Kind>[] => keys as readonly PlacedKey<Kind>[]
  const own: Timeline = like
  switch (own.kind) {
    case 'attachment':
      return { ...like, times, placeholders: keysLike(own).map(({ from, index }) => from.placeholders[index]) }
    case 'drawOrder':
      return { ...like, times, orders: keysLike(own).map(({ from, index }) => from.orders[index]) }
    case 'event':
      return { ...like, times, events: keysLike(own).map(({ from, index }) => from.events[index]) }
    case 'deform': {
      const offsets = gather(keysLike(own), (from) => from.offsets, own.offsets.length / own.keys.times.length)
      return { ...like, offsets, keys: withHandles(spansOf(keysLike(own), times), keysLike(own), null) }
    }
    default: {
      const values = gather(keysLike(own), (from) => from.keys.values, channelsIn(own.keys))
      const signs = isRotation(own) ? alignRotations(keysLike(own), values) : null
      return { ...like, keys: withHandles({ ...spansOf(keysLike(own), times), values }, keysLike(own), signs) }
    }
  }
}

type CurvedKey = PlacedKey<CurvedTimeline>

function gather<T extends Timeline>(
  keys: readonly PlacedKey<T>[],
  numbersOf: (from: T) => Float32Array,
  size: number,
): Float32Array {
  const out = new Float32Array(keys.length * size)
  keys.forEach(({ from, index }, key) => {
    const numbers = numbersOf(from)
    for (let at = 0; at < size; at++) out[key * size + at] = numbers[index * size + at]
  })
  return out
}

function spansOf(keys: readonly CurvedKey[], times: Float32Array): KeyTimes {
  const curves = keys.map(({ from, index }, key) => {
    const curve = from.keys.curves[index]
    return curve === BEZIER && (key === keys.length - 1 || !isBezierSpan(from.keys, index)) ? LINEAR : curve
  })
  return { times, curves: new Uint8Array(curves), handles: null }
}

function wereNeighbours(first: PlacedKey, second: PlacedKey): boolean {
  return first.from === second.from && first.index + 1 === second.index
}

/** Negates quaternions in place so that new spans turn the short way, and gives the sign that each was given. */
function alignRotations(keys: readonly CurvedKey[], values: Float32Array): Int8Array {
  const signs = new Int8Array(keys.length).fill(1)
  for (let key = 1, at = 4; key < keys.length; key++, at += 4) {
    const previous = keys[key - 1]
    let agreement = 0
    for (let part = at; part < at + 4; part++) agreement += values[part] * values[part - 4]
    const keepsCurve = wereNeighbours(previous, keys[key]) && isBezierSpan(previous.from.keys, previous.index)
    signs[key] = keepsCurve ? signs[key - 1] : agreement < 0 ? -1 : 1
    for (let part = at; part < at + 4; part++) values[part] *= signs[key]
  }
  return signs
}

/** `signs` is null unless the keys are rotations. */
function withHandles<T extends AnyKeys>(made: T, keys: readonly CurvedKey[], signs: Int8Array | null): T {
  if (!made.curves.includes(BEZIER)) return made
  const channels = channelsIn(made)
  const handles = new Float32Array(keys.length * channels * 4)

  /** Side 0 leaves the new span's first key, and side 1 reaches its second. */
  function carry(key: number, side: number, source: AnyKeys, span: number): void {
    const [start, length] = [made.times[key], made.times[key + 1] - made.times[key]]
    const old = isBezierSpan(source, span) ? source.handles : null
    const stretch = old ? length / (source.times[span + 1] - source.times[span]) : 0
    for (let channel = 0; channel < channels; channel++) {
      const [from, to] = [(span * channels + channel) * 4 + side * 2, (key * channels + channel) * 4 + side * 2]
      const rise = old ? old[from + 1] - spanEnds(source, span, channel)[side] : 0
      handles[to] = start + (old ? (old[from] - source.times[span]) * stretch : (length * (side + 1)) / 3)
      handles[to + 1] = spanEnds(made, key, channel)[side] + rise * (signs?.[key] ?? 1)
    }
  }

  for (let key = 0; key < keys.length - 1; key++) {
    if (made.curves[key] !== BEZIER) continue
    const [first, second] = [keys[key], keys[key + 1]]
    if (signs && !wereNeighbours(first, second)) {
      writeEase(made, handles, key, readEase(first.from.keys, first.index).ease)
    } else {
      carry(key, 0, first.from.keys, first.index)
      carry(key, 1, second.from.keys, second.index - 1)
    }
  }
  return { ...made, handles }
}
