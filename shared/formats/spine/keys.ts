import { BEZIER, LINEAR, STEPPED, type Keys } from '../../rig/keys.ts'
import type { Version } from './version.ts'

/** A Bézier has four numbers per channel in seconds and values; in 3.8, four for all channels in the unit square. */
export type Curve = typeof LINEAR | typeof STEPPED | readonly number[]

export interface Key {
  readonly time: number
  readonly values: readonly number[]
  /** Of the span that leaves the key. */
  readonly curve: Curve
}

/** The channels of an IK key that have curves. The flags after them step. */
export const IK_CURVES = 2

export function timesOf(keys: readonly { readonly time: number }[]): Float32Array {
  return Float32Array.from(keys, ({ time }) => time)
}

/** A deform key has no value of its own: each of its spans runs from 0 to 1, which `isProgress` says. */
export function packKeys(keys: readonly Key[], version: Version, isProgress: boolean = false): Keys {
  const channels = keys.at(0)?.values.length ?? 0
  const values = new Float32Array(keys.length * channels)
  const curves = new Uint8Array(keys.length)
  let handles: Float32Array | null = null
  for (const [index, key] of keys.entries()) {
    values.set(key.values, index * channels)
    const { curve, time } = key
    const next = keys.at(index + 1)
    if (!next) break
    curves[index] = typeof curve === 'number' ? curve : BEZIER
    if (typeof curve === 'number') continue
    handles ??= new Float32Array(values.length * 4)
    const span = next.time - time
    for (let channel = 0; channel < channels; channel++) {
      const [from, to] = isProgress ? [0, 1] : [key.values[channel], next.values[channel]]
      const handle =
        version === 38
          ? curve.map((share, part) => (part % 2 === 0 ? time + share * span : from + share * (to - from)))
          : curve.slice(channel * 4, channel * 4 + 4)
      handles.set(handle.length === 4 ? handle : [time, from, next.time, from], (index * channels + channel) * 4)
    }
  }
  return { times: timesOf(keys), values, curves, handles }
}

export function steppedKeys(keys: readonly Omit<Key, 'curve'>[]): Keys {
  const values = Float32Array.from(keys.flatMap((key) => key.values))
  return { times: timesOf(keys), values, curves: new Uint8Array(keys.length).fill(STEPPED), handles: null }
}

/** 3.8 turns the short way round between rotation keys. Later versions take the values literally. */
export function rotationKeys(keys: readonly Key[], version: Version): Keys {
  if (version > 38) return packKeys(keys, version)
  let [written, angle] = [0, 0]
  const unwrapped = keys.map((key) => {
    const value = Math.fround(key.values[0])
    const step = value - written
    // Exactly half a turn goes clockwise.
    angle += step - 360 * Math.floor(step / 360 + 0.5)
    written = value
    return { ...key, values: [angle] }
  })
  return packKeys(unwrapped, version)
}
