import { sameNumbers } from '../../base/arrays.ts'
import { alignQuat, quatAt, quatFromEuler } from '../../math/quat.ts'
import { clamp } from '../../math/scalar.ts'
import { add, AXES, scale } from '../../math/vec3.ts'
import type { Id } from '../../rig/id.ts'
import type { Keys } from '../../rig/keys.ts'
import type { Rig } from '../../rig/rig.ts'
import { requireNumbers } from '../replace.ts'
import { channelsIn, isBezierSpan, keepEases, readEase, writeEase, type Ease } from './ease.ts'
import { eulerKeysOf } from './euler-keys.ts'
import { hasTime, keysBetween } from './key-set.ts'
import { changeTimelines } from './move-keys.ts'
import { isRotation, type CurvedTimeline } from './targets.ts'
import { AS_STORED, shownIn, storedFrom, type Unit } from './units.ts'

/**
 * One line of a graph. A 3D rotation has three, its angles in degrees, which share one ease. A deform has one, which
 * climbs by 1 from each key to the next.
 */
export interface Curve {
  readonly timeline: CurvedTimeline
  readonly channel: number
  /** The values that go in and out here are in this unit. */
  readonly unit?: Unit
}

/** Of the span that leaves `key`: side 0 is its first handle, and side 1 its second. */
export interface CurveHandle {
  readonly key: number
  readonly side: 0 | 1
}

export type CurvePoint = readonly [seconds: number, value: number]

const LEAST_MASS = 0.01

export function valueOfKey({ timeline, channel, unit = AS_STORED }: Curve, key: number): number {
  if (timeline.kind === 'deform') return key
  const { keys } = timeline
  if (isRotation(timeline)) return eulerKeysOf(keys)[key][channel]
  return shownIn(unit, keys.values[key * channelsIn(keys) + channel])
}

function sharesEase(timeline: CurvedTimeline): boolean {
  return timeline.kind === 'deform' || isRotation(timeline)
}

/** Undefined unless the span is a Bézier. */
export function pointOfHandle(curve: Curve, { key, side }: CurveHandle): CurvePoint | undefined {
  const { keys } = curve.timeline
  if (!isBezierSpan(keys, key)) return undefined
  if (!sharesEase(curve.timeline)) {
    const at = (key * channelsIn(keys) + curve.channel) * 4 + side * 2
    return [keys.handles[at], shownIn(curve.unit ?? AS_STORED, keys.handles[at + 1])]
  }
  const [time, change] = readEase(keys, key).ease.slice(side * 2)
  const [from, to] = [valueOfKey(curve, key), valueOfKey(curve, key + 1)]
  return [keys.times[key] + time * (keys.times[key + 1] - keys.times[key]), from + change * (to - from)]
}

/** A handle stays within its span's time. The one across the key turns with it if they were in line, unless `breaks`. */
export function moveHandle(
  rig: Rig,
  animation: Id,
  curve: Curve,
  handle: CurveHandle,
  [wanted, value]: CurvePoint,
  breaks: boolean = false,
): Rig {
  requireNumbers([wanted, value], 'a handle')
  const { timeline, channel, unit = AS_STORED } = curve
  const { keys } = timeline
  const { key, side } = handle
  if (!isBezierSpan(keys, key)) return rig
  const handles = keys.handles.slice()
  const [start, end] = [keys.times[key], keys.times[key + 1]]
  const time = clamp(wanted, start, end)
  if (sharesEase(timeline)) {
    const { ease } = readEase(keys, key)
    const [from, to] = [valueOfKey(curve, key), valueOfKey(curve, key + 1)]
    const share = (time - start) / (end - start)
    const change = Math.abs(to - from) < 1e-3 ? ease[side * 2 + 1] : clamp((value - from) / (to - from), -2, 3)
    const moved: Ease = side === 0 ? [share, change, ease[2], ease[3]] : [ease[0], ease[1], share, change]
    writeEase(keys, handles, key, moved)
  } else {
    const put = (which: CurveHandle, point: CurvePoint): void =>
      handles.set([point[0], storedFrom(unit, point[1])], (which.key * channelsIn(keys) + channel) * 4 + which.side * 2)
    put(handle, [time, value])
    const across: CurveHandle = side === 0 ? { key: key - 1, side: 1 } : { key: key + 1, side: 0 }
    const [own, other] = [pointOfHandle(curve, handle), pointOfHandle(curve, across)]
    const [pivotTime, pivotValue] = [keys.times[key + side], valueOfKey(curve, key + side)]
    const slopeOf = (point: CurvePoint): number => (point[1] - pivotValue) / (point[0] - pivotTime)
    const slope = slopeOf([time, value])
    const wereInLine = own && other && Math.abs(slopeOf(own) - slopeOf(other)) < 0.01 * (0.1 + Math.abs(slopeOf(own)))
    if (wereInLine && !breaks && Math.abs(time - pivotTime) > 1e-3) {
      put(across, [other[0], pivotValue + slope * (other[0] - pivotTime)])
    }
  }
  if (sameNumbers(handles, keys.handles)) return rig
  return changeTimelines(rig, animation, keysBetween([timeline]), () => withKeys(timeline, { handles }))
}

/** Adds to a curve's value at the keys that have these times. Their handles go with them. */
export function raiseKeys(rig: Rig, animation: Id, curve: Curve, times: Float32Array, amount: number): Rig {
  requireNumbers([amount], 'the value of a key')
  const { timeline, channel, unit = AS_STORED } = curve
  if (timeline.kind === 'deform' || amount === 0) return rig
  const old = timeline.keys
  const channels = channelsIn(old)
  const values = old.values.slice()
  old.times.forEach((time, key) => {
    if (!hasTime(times, time)) return
    if (isRotation(timeline)) {
      const turned = quatFromEuler(add(eulerKeysOf(old)[key], scale(AXES[channel], amount)))
      values.set(alignQuat(turned, quatAt(old.values, key * 4)), key * 4)
    } else values[key * channels + channel] = allowed(timeline, values[key * channels + channel] + amount / unit.factor)
  })
  if (sameNumbers(values, old.values)) return rig
  const handles = old.handles?.slice() ?? null
  for (let at = 0; handles && at < values.length; at++) {
    handles[at * 4 + 1] += values[at] - old.values[at]
    if (at >= channels) handles[(at - channels) * 4 + 3] += values[at] - old.values[at]
  }
  const keys = { ...old, values, handles }
  const raised = withKeys(timeline, isRotation(timeline) ? keepEases(old, keys) : keys)
  return changeTimelines(rig, animation, keysBetween([timeline]), () => raised)
}

function allowed(timeline: CurvedTimeline, value: number): number {
  if (timeline.kind === 'color') return clamp(value, 0, 1)
  return timeline.kind === 'constraint' && timeline.property === 'mass' ? Math.max(LEAST_MASS, value) : value
}

function withKeys<T extends CurvedTimeline>(timeline: T, changes: Partial<Keys>): T {
  return { ...timeline, keys: { ...timeline.keys, ...changes } }
}
