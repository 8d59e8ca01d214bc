import { clamp } from '../../math/scalar.ts'
import { BEZIER, LINEAR, STEPPED, type Keys } from '../../rig/keys.ts'
import { arrayIn, childOf, textIn, type Numbers } from './records.ts'
import type { FbxObject, Scene } from './scene.ts'

// The bits of a key's flags. NEXT has its meaning on a constant key, and the tangent modes on a cubic one.
const [CONSTANT, CUBIC, NEXT] = [0x2, 0x8, 0x100]
const [AUTO, TCB, CLAMP, TIME_INDEPENDENT, NO_OVERSHOOT] = [0x100, 0x200, 0x1000, 0x2000, 0x6000]
const [WEIGHTED_OUT, WEIGHTED_NEXT_IN] = [0x1000000, 0x2000000]
/** A weight is a share of its span, stored in 16 bits as a multiple of this. */
const WEIGHT_UNIT = 1 / 9999
/** From this version on, ASCII files give the bits of a key's four data floats as integers. */
const BITS_VERSION = 7200
/** In seconds: how soon after its key a span that holds the next key's value leaps to it. */
const LEAP_DELAY = 1e-4

interface Key {
  readonly time: number
  readonly value: number
  readonly flags: number
  /** The slope that leaves it and the one that reaches the next key; or tension, continuity and bias. */
  readonly data: readonly number[]
  /** How far along the span that leaves it each of the two handles reaches. */
  readonly reachOut: number
  readonly reachIn: number
}

/** One channel, timed in seconds from `startTick`. Undefined for a curve without keys. */
export function readCurve(scene: Scene, curve: FbxObject, startTick: number): Keys | undefined {
  const keys = readKeys(scene, curve, startTick)
  if (keys.length === 0) return undefined
  const sides = ['Pre-Extrapolation', 'Post-Extrapolation'].map((side) => textIn(childOf(curve.record, side), 'Type'))
  if (sides.some((type) => type !== '' && type !== 'C')) {
    scene.warnings.add('Some curves repeat or run on beyond their keys, but hold still here. Bake them on export.')
  }

  const [times, values, curves, handles]: number[][] = [[], [], [], []]
  const add = (time: number, value: number, shape: number, inner: number[] = [0, 0, 0, 0]): void => {
    times.push(time)
    values.push(value)
    curves.push(shape)
    handles.push(...inner)
  }
  keys.forEach(({ time, value, flags, reachOut, reachIn }, at) => {
    const next = keys.at(at + 1)
    const span = next ? next.time - time : 0
    if (!next || span === 0 || flags & CONSTANT) {
      add(time, value, STEPPED)
      if (next && flags & NEXT && span > 0) add(time + Math.min(LEAP_DELAY, span / 2), next.value, STEPPED)
    } else if (flags & CUBIC) {
      const [out, back] = [reachOut * span, reachIn * span]
      const [slopeOut, slopeIn] = [slopeAt(keys, at, 'out'), slopeAt(keys, at + 1, 'in')]
      add(time, value, BEZIER, [time + out, value + slopeOut * out, next.time - back, next.value - slopeIn * back])
    } else add(time, value, LINEAR)
  })
  return {
    times: Float32Array.from(times),
    values: Float32Array.from(values),
    curves: Uint8Array.from(curves),
    handles: Float32Array.from(handles),
  }
}

/** Keys with equal flags and data share one entry of those, which counts them. */
function readKeys(scene: Scene, curve: FbxObject, startTick: number): Key[] {
  const read = (name: string): Numbers => arrayIn(curve.record, name).read()
  const [ticks, values, flags, counts] = ['KeyTime', 'KeyValueFloat', 'KeyAttrFlags', 'KeyAttrRefCount'].map(read)
  if (ticks.length !== values.length) throw scene.damaged(curve, 'This curve does not have a value for each time.')
  const stored = read('KeyAttrDataFloat')
  const asBits = !(stored instanceof Float32Array) && scene.document.version >= BITS_VERSION
  const { buffer } = asBits && stored.every(Number.isInteger) ? Int32Array.from(stored) : stored.slice()
  const floats = buffer.byteLength === stored.length * 4 ? new Float32Array(buffer) : Float32Array.from(stored)
  const weights = new Uint16Array(floats.buffer)

  const keys: Key[] = []
  for (let at = 0, entry = 0, used = 0; at < ticks.length; at++, used++) {
    for (; used >= counts[entry] && entry < flags.length - 1; used = 0) entry++
    const time = (ticks[at] - startTick) / scene.ticksPerSecond
    if (!(Math.abs(time) < 1e9 && Math.abs(values[at]) < 1e18) || ticks[at] < ticks[at - 1]) {
      throw scene.damaged(curve, `Key ${at + 1} of this curve is out of order, or not a usable number.`)
    }
    const bits = flags.at(entry) ?? 0
    const reach = (bit: number, half: number): number =>
      bits & bit && !(bits & TCB) ? Math.min(1, (weights.at(entry * 8 + 4 + half) ?? 3333) * WEIGHT_UNIT) : 1 / 3
    const data = [0, 1, 2].map((part) => (Number.isFinite(floats[entry * 4 + part]) ? floats[entry * 4 + part] : 0))
    keys.push({
      time,
      value: values[at],
      flags: bits,
      data,
      reachOut: reach(WEIGHTED_OUT, 0),
      reachIn: reach(WEIGHTED_NEXT_IN, 1),
    })
  }
  return keys
}

/** In value per second. Only a slope that the animator set is stored; the others follow from the neighbouring keys. */
function slopeAt(keys: readonly Key[], at: number, side: 'in' | 'out'): number {
  const key = keys[at]
  const [previous, next] = [keys[at - 1] ?? key, keys[at + 1] ?? key]
  const [before, after] = [key.time - previous.time, next.time - key.time]
  const chord = (next.value - previous.value) / (before + after)
  const arriving = before > 0 ? (key.value - previous.value) / before : chord
  const leaving = after > 0 ? (next.value - key.value) / after : chord
  // A key that is not cubic has no tangent mode, so the span that reaches it keeps its own.
  const { flags } = key.flags & CUBIC ? key : previous
  if (flags & TCB && !(key.flags & CUBIC)) return key.flags & CONSTANT || after === 0 ? 0 : leaving
  // A TCB key has no room for the slope that reaches the next key.
  const storedIn = previous.flags & TCB ? (after > 0 ? key.data[0] : 0) : previous.data[1]
  const stored = side === 'out' ? key.data[0] : storedIn
  if (!(flags & (AUTO | TCB))) return stored

  if (flags & TCB) {
    const [tension, continuity, bias] = key.data
    const lean = side === 'out' ? continuity : -continuity
    const [back, on] = [(1 + bias) * (1 + lean) * arriving, (1 - bias) * (1 - lean) * leaving]
    return (1 - tension) * (before === 0 ? on : after === 0 ? back : (back + on) / 2)
  }
  if (flags & CLAMP && arriving * leaving === 0) return 0
  if ((flags & NO_OVERSHOOT) === NO_OVERSHOOT) {
    if (before === 0 || after === 0 || arriving * leaving <= 0) return 0
    const steepest = Math.min(Math.abs(arriving) / previous.reachIn, Math.abs(leaving) / key.reachOut)
    return Math.sign(chord) * Math.min(Math.abs(chord), steepest)
  }
  if (flags & TIME_INDEPENDENT && stored === 0) return chord
  // On an automatic key, the stored number leans the slope towards that side's own, in percent.
  const lean = clamp(side === 'out' ? stored : -stored, -100, 100) / 100
  return ((1 - lean) * arriving + (1 + lean) * leaving) / 2
}

/** The times of a curve's first and last keys, in ticks. */
export function tickRange({ record }: FbxObject): number[] {
  const ticks = arrayIn(record, 'KeyTime').read()
  return ticks.length === 0 ? [] : [ticks[0], ticks[ticks.length - 1]]
}
