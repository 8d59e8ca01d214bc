/** The shape of the span from a key to the next. */
export const LINEAR = 0
export const STEPPED = 1
export const BEZIER = 2

/** When keys fall and how they are joined. */
export interface KeyTimes {
  /** Seconds, rising. There is at least one key. */
  readonly times: Float32Array
  /** Per key, the shape of the span that leaves it. */
  readonly curves: Uint8Array
  /**
   * Per key and channel, the two inner control points of the span that leaves it, as (seconds, value, seconds, value).
   * Null when no span is a Bézier.
   */
  readonly handles: Float32Array | null
}

export interface Keys extends KeyTimes {
  /** Key by key, one number per channel. */
  readonly values: Float32Array
}

export function channelCount(keys: Keys): number {
  return keys.values.length / keys.times.length
}

export function linearKeys(times: ArrayLike<number>, values: ArrayLike<number>): Keys {
  return {
    times: Float32Array.from(times),
    values: Float32Array.from(values),
    curves: new Uint8Array(times.length),
    handles: null,
  }
}

/** Cubic spans from the slopes (value per second) with which each key is reached and left, laid out like the values. */
export function cubicKeys(
  times: ArrayLike<number>,
  values: ArrayLike<number>,
  slopesIn: ArrayLike<number>,
  slopesOut: ArrayLike<number>,
): Keys {
  const channels = values.length / times.length
  const handles = new Float32Array(values.length * 4)
  for (let at = 0; at < values.length - channels; at++) {
    const key = Math.floor(at / channels)
    const third = (times[key + 1] - times[key]) / 3
    handles[at * 4] = times[key] + third
    handles[at * 4 + 1] = values[at] + slopesOut[at] * third
    handles[at * 4 + 2] = times[key + 1] - third
    handles[at * 4 + 3] = values[at + channels] - slopesIn[at + channels] * third
  }
  return { ...linearKeys(times, values), curves: new Uint8Array(times.length).fill(BEZIER, 0, -1), handles }
}
