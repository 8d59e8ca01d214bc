import { sameNumbers } from '../../base/arrays.ts'
import type { Id } from '../../rig/id.ts'
import { BEZIER, LINEAR, STEPPED, type Keys, type KeyTimes } from '../../rig/keys.ts'
import type { Rig } from '../../rig/rig.ts'
import { assemble, placedKeysOf } from './assemble.ts'
import { channelsIn, EASES, writeEase, type AnyKeys } from './ease.ts'
import { hasTime, type KeySet } from './key-set.ts'
import { changeTimelines } from './move-keys.ts'
import { isCurved, isRotation, type CurvedTimeline } from './targets.ts'

/** `bezier` passes smoothly through the keys. */
export type CurveShape = 'stepped' | 'linear' | 'bezier' | keyof typeof EASES

/** Shapes the spans that leave the keys. Timelines that only step are left alone. */
export function shapeCurves(rig: Rig, animation: Id, keys: KeySet, shape: CurveShape): Rig {
  return changeTimelines(rig, animation, keys, (timeline, times) => {
    if (!isCurved(timeline)) return timeline
    const shaped = shapeTimeline(timeline, times, shape)
    return haveSameSpans(shaped.keys, timeline.keys) ? timeline : shaped
  })
}

function shapeTimeline<T extends CurvedTimeline>(timeline: T, times: Float32Array, shape: CurveShape): T {
  const old = timeline.keys
  const plain = old.curves.map((curve, key) =>
    hasTime(times, old.times[key]) ? (shape === 'stepped' ? STEPPED : LINEAR) : curve,
  )
  const flat = { ...timeline, keys: { ...old, curves: plain, handles: plain.includes(BEZIER) ? old.handles : null } }
  if (shape === 'stepped' || shape === 'linear') return flat
  // A Bézier span follows the signs of its quaternions, so they must first agree.
  const keys: AnyKeys = isRotation(timeline) ? assemble(flat, placedKeysOf(flat)).keys : flat.keys
  const curves = keys.curves.slice()
  const handles = keys.handles?.slice() ?? new Float32Array(keys.times.length * channelsIn(keys) * 4)
  for (let key = 0; key < keys.times.length - 1; key++) {
    if (!hasTime(times, keys.times[key]) || keys.times[key + 1] === keys.times[key]) continue
    curves[key] = BEZIER
    if (shape === 'bezier' && timeline.kind !== 'deform') writeSmooth(keys as Keys, handles, key)
    else writeEase(keys, handles, key, EASES[shape === 'bezier' ? 'easeInOut' : shape])
  }
  return { ...timeline, keys: { ...keys, curves, handles: curves.includes(BEZIER) ? handles : null } }
}

function writeSmooth(keys: Keys, handles: Float32Array, key: number): void {
  const { times, values } = keys
  const [channels, third] = [channelsIn(keys), (times[key + 1] - times[key]) / 3]
  for (let channel = 0, at = key * channels; channel < channels; channel++, at++) {
    const leaving = values[at] + slopeAt(keys, key, channel) * third
    const arriving = values[at + channels] - slopeAt(keys, key + 1, channel) * third
    handles.set([times[key] + third, leaving, times[key + 1] - third, arriving], at * 4)
  }
}

/** Level at the ends and at every peak, and never so steep that the curve overshoots a key. */
function slopeAt(keys: Keys, key: number, channel: number): number {
  const { times, values } = keys
  if (key === 0 || key === times.length - 1) return 0
  const channels = channelsIn(keys)
  const [before, after] = [key - 1, key].map(
    (from) =>
      (values[(from + 1) * channels + channel] - values[from * channels + channel]) / (times[from + 1] - times[from]),
  )
  return before * after > 0 && Number.isFinite(before * after) ? (2 * before * after) / (before + after) : 0
}

function haveSameSpans(a: KeyTimes, b: KeyTimes): boolean {
  return sameNumbers(a.curves, b.curves) && sameNumbers(a.handles ?? [], b.handles ?? [])
}
