import type { GLTF } from '@gltf-transform/core'
import { alignQuat, quatAt } from '../../math/quat.ts'
import { sampleKeys, sampleRotation } from '../../pose/sample-keys.ts'
import { channelCount, linearKeys, type Keys } from '../../rig/keys.ts'
import { jumpsAt, shapeAfter, slopesAt, type Shape } from './key-spans.ts'

/** What one glTF channel has to play. */
export interface Track {
  /** Their channels lie side by side, as the weights of a mesh's morphs do. A rotation has one source. */
  readonly sources: readonly Keys[]
  readonly isRotation: boolean
  /** How far a baked value may stray from the curve, in the track's own units. */
  readonly tolerance: number
}

export interface Sampler {
  readonly interpolation: GLTF.AnimationSamplerInterpolation
  readonly times: readonly number[]
  /** Per key its value; for a spline, the incoming slope, the value and the outgoing slope. */
  readonly values: readonly (readonly number[])[]
}

interface Span {
  readonly start: number
  readonly end: number
  readonly shapes: readonly Shape[]
  readonly jumps: boolean
}

const MOST_HALVINGS = 12
/** A leap among other curves is a ramp this short, as a share of its time: some ten steps of a 32-bit number. */
export const LEAP_SHARE = 1e-6

/**
 * The sampler that plays the track from 0 to `duration`, with a key at both, so that the length survives.
 * It is exact where one glTF interpolation fits every span, and otherwise baked to linear keys.
 */
export function fitTrack(track: Track, duration: number): Sampler {
  const { sources } = track
  const last = Math.fround(duration)
  const inner = sources.flatMap((keys) => [...keys.times]).filter((time) => time > 0 && time < last)
  const times = [...new Set([0, ...inner, last])].sort((a, b) => a - b)
  const spans = times.slice(1).map((end, index): Span => {
    const start = times[index]
    const shapes = sources.map((keys) => shapeAfter(keys, start))
    return { start, end, shapes, jumps: sources.some((keys) => jumpsAt(keys, start, end)) }
  })
  const shapes = new Set(spans.flatMap((span) => span.shapes))
  const jumps = spans.some((span) => span.jumps)

  if (jumps && shapes.size === 1 && shapes.has('flat')) {
    return { interpolation: 'STEP', times, values: times.map((time) => valueAt(track, time)) }
  }
  if (!jumps && shapes.has('cubic') && !shapes.has('free') && fitsSpline(track, shapes, times)) {
    return spline(track, times)
  }
  return linear(track, spans)
}

function valueAt({ sources, isRotation }: Track, time: number): number[] {
  return sources.flatMap((keys) => sample(keys, isRotation, time))
}

function sample(keys: Keys, isRotation: boolean, time: number): number[] {
  const out = new Float64Array(channelCount(keys))
  if (isRotation) sampleRotation(keys, time, out)
  else sampleKeys(keys, time, out)
  return [...out]
}

/** A turn at an even speed is no polynomial, and glTF wants a unit quaternion at every key. */
function fitsSpline({ sources, isRotation }: Track, shapes: ReadonlySet<Shape>, times: readonly number[]): boolean {
  if (!isRotation) return true
  return (
    !shapes.has('linear') && times.every((time) => Math.abs(Math.hypot(...sample(sources[0], false, time)) - 1) < 1e-5)
  )
}

function spline(track: Track, times: readonly number[]): Sampler {
  const values = times.map((time, key) => {
    const value = valueAt(track, time)
    const slopes = (span: number): number[] =>
      span < 0 || span === times.length - 1
        ? value.map(() => 0)
        : track.sources.flatMap((keys) => slopesAt(keys, times[span], time))
    return [...slopes(key - 1), ...value, ...slopes(key)]
  })
  return { interpolation: 'CUBICSPLINE', times, values }
}

function linear(track: Track, spans: readonly Span[]): Sampler {
  const times = [0]
  const addCurve = (start: number, end: number, halvings: number): void => {
    const middle = Math.fround((start + end) / 2)
    if (halvings > 0 && middle > start && middle < end && !isStraight(track, start, end)) {
      addCurve(start, middle, halvings - 1)
      addCurve(middle, end, halvings - 1)
    } else times.push(end)
  }
  for (const { start, end, shapes, jumps } of spans) {
    const reach = jumps ? Math.fround(end * (1 - LEAP_SHARE)) : end
    const isCurved = shapes.includes('cubic') || shapes.includes('free')
    if (reach > start) addCurve(start, reach, isCurved ? MOST_HALVINGS : 0)
    if (reach < end) times.push(end)
  }

  const values = times.map((time) => valueAt(track, time))
  // Not every engine looks for the short way round by itself.
  for (let key = 1; track.isRotation && key < values.length; key++) {
    values[key] = [...alignQuat(quatAt(values[key], 0), quatAt(values[key - 1], 0))]
  }
  return { interpolation: 'LINEAR', times, values }
}

/** A cubic that leaves its chord cannot touch it at all of these places. */
function isStraight(track: Track, start: number, end: number): boolean {
  const chord = linearKeys([start, end], [...valueAt(track, start), ...valueAt(track, end)])
  return [0.5, 0.2, 0.8].every((share) => {
    const time = start + share * (end - start)
    const wanted = valueAt(track, time)
    const found = sample(chord, track.isRotation, time)
    const aligned = track.isRotation ? alignQuat(quatAt(found, 0), quatAt(wanted, 0)) : found
    // The chord is held in 32 bits, so halving cannot get closer than their precision.
    return wanted.every((value, at) => Math.abs(value - aligned[at]) <= track.tolerance + Math.abs(value) * 2e-7)
  })
}
