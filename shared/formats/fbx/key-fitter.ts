import { alignQuat, quatAt } from '../../math/quat.ts'
import { keyAt, sampleKeys, solveCubic } from '../../pose/sample-keys.ts'
import { BEZIER, LINEAR, STEPPED, type Keys } from '../../rig/keys.ts'

/** A channel of the file: a curve, or a value that holds throughout. */
export type Source = Keys | number

/** A channel of the result: `source` × `factor` + `offset`. */
export interface Scaled {
  readonly source: Source
  readonly factor: number
  readonly offset: number
}

export interface Baking {
  /** The curves that the value follows from. */
  readonly sources: readonly Source[]
  readonly valueAt: (time: number) => readonly number[]
  readonly isRotation: boolean
  /** How far each number may stray from the file's curve. */
  readonly tolerance: number
  /** In seconds. Spans up to this long are left straight. */
  readonly shortSpan: number
}

const MOST_HALVINGS = 12
/** A leap among curves comes after a key this much earlier, as a share of its time: some steps of a 32-bit number. */
const LEAP_SHARE = 1e-6
const sample = new Float64Array(1)

export function valueOf(source: Source, time: number): number {
  if (typeof source === 'number') return source
  sampleKeys(source, time, sample)
  return sample[0]
}

/** A curve that never moves by more than the rounding of its numbers is a value. */
export function simplified(curve: Keys): Source {
  const { values, curves, handles } = curve
  const isStill = (value: number): boolean => Math.abs(value - values[0]) <= 5e-7 * Math.abs(values[0])
  const isFlat = (at: number): boolean =>
    curves[at] !== BEZIER || !handles || (isStill(handles[at * 4 + 1]) && isStill(handles[at * 4 + 3]))
  return values.every((value, at) => isStill(value) && isFlat(at)) ? values[0] : curve
}

/** Joins the file's curves, which each have their own times, into keys that share theirs. */
export class KeyFitter {
  constructor(
    private readonly duration: number,
    /** Called with the work about to be done, counted in keys. */
    private readonly spend: (keys: number) => void,
  ) {}

  /** Loses nothing: a Bézier span that another channel has a key in is cut in two. */
  exact(channels: readonly Scaled[]): Keys {
    const spans = this.spansOf(channels.map(({ source }) => source))
    const handles = spans.flatMap(({ start, end, shape }) =>
      channels.flatMap(({ source, factor, offset }) => {
        const [t1, v1, t2, v2] = shape === BEZIER ? handlesBetween(source, start, end) : [0, 0, 0, 0]
        return [t1, v1 * factor + offset, t2, v2 * factor + offset]
      }),
    )
    const values = spans.flatMap(({ start }) =>
      channels.map(({ source, factor, offset }) => valueOf(source, start) * factor + offset),
    )
    const curves = Uint8Array.from(spans, ({ shape }) => shape)
    return {
      times: Float32Array.from(spans, ({ start }) => start),
      values: Float32Array.from(values),
      curves,
      handles: curves.includes(BEZIER) ? Float32Array.from(handles) : null,
    }
  }

  /** Linear keys at the file's own, and between them wherever the value strays from a straight span. */
  baked({ sources, valueAt, isRotation, tolerance, shortSpan }: Baking): Keys {
    const [times, values, curves]: number[][] = [[], [], []]
    const add = (time: number, value: readonly number[], shape: number): void => {
      const aligned =
        isRotation && times.length > 0 ? alignQuat(quatAt(value, 0), quatAt(values, values.length - 4)) : value
      times.push(time)
      values.push(...aligned)
      curves.push(shape)
    }
    const refine = (start: number, end: number, from: readonly number[], halvings: number): void => {
      const middle = Math.fround((start + end) / 2)
      if (halvings === 0 || middle <= start || middle >= end) return
      const to = valueAt(end)
      // Uneven shares, so that neither an S-shaped curve nor whole turns can pass for straight.
      const isStraight = [0.5, 0.19, 0.83].every((share) => {
        const wanted = valueAt(start + share * (end - start))
        const found = isRotation
          ? alignQuat(slerp(from, to, share), quatAt(wanted, 0))
          : mix(from, to, 1 - share, share)
        return wanted.every((value, at) => !(Math.abs(value - found[at]) > tolerance))
      })
      if (isStraight) return
      this.spend(8)
      const between = valueAt(middle)
      refine(start, middle, from, halvings - 1)
      add(middle, between, LINEAR)
      refine(middle, end, between, halvings - 1)
    }
    for (const { start, end, shape } of this.spansOf(sources)) {
      const value = valueAt(start)
      add(start, value, shape === STEPPED ? STEPPED : LINEAR)
      if (shape !== STEPPED && end - start > shortSpan) refine(start, end, value, MOST_HALVINGS)
    }
    return {
      times: Float32Array.from(times),
      values: Float32Array.from(values),
      curves: Uint8Array.from(curves),
      handles: null,
    }
  }

  /** One for each key of the result. The last has no length. */
  private spansOf(sources: readonly Source[]): { start: number; end: number; shape: number }[] {
    const curves = sources.filter((source) => typeof source !== 'number')
    this.spend(curves.reduce((sum, { times }) => sum + times.length, 0) * Math.ceil(curves.length / 3))
    const last = Math.fround(this.duration)
    const keyed = new Set(curves.flatMap(({ times }) => Array.from(times, (time) => Math.min(last, Math.max(0, time)))))
    const times = keyed.size === 0 ? [0] : [...keyed].sort((a, b) => a - b)
    return times.flatMap((start, at) => {
      const end = times.at(at + 1)
      if (end === undefined) return [{ start, end: start, shape: LINEAR }]
      const shapes = curves.map((curve) => shapeAt(curve, start))
      const shape = shapes.includes(BEZIER) ? BEZIER : LINEAR
      const leaps = curves.some((curve, at) => shapes[at] === STEPPED && valueOf(curve, start) !== valueOf(curve, end))
      if (!leaps) return [{ start, end, shape }]
      const reach = Math.fround(end * (1 - LEAP_SHARE))
      if (shapes.every((other) => other === STEPPED) || reach <= start) return [{ start, end, shape: STEPPED }]
      return [
        { start, end: reach, shape },
        { start: reach, end, shape: STEPPED },
      ]
    })
  }
}

/** Beyond its keys a curve holds, as a stepped span does. */
function shapeAt({ times, curves }: Keys, time: number): number {
  const key = keyAt(times, time)
  return key < 0 || key === times.length - 1 ? STEPPED : curves[key]
}

/** The two inner control points of the piece from `start` to `end`, which lies within one span of the source. */
function handlesBetween(source: Source, start: number, end: number): number[] {
  if (typeof source === 'number' || !source.handles || shapeAt(source, start) !== BEZIER) {
    const [from, to] = [valueOf(source, start), valueOf(source, end)]
    return [...mix([start, from], [end, to], 2 / 3, 1 / 3), ...mix([start, from], [end, to], 1 / 3, 2 / 3)]
  }
  const { times, values, handles } = source
  const key = keyAt(times, start)
  const [t1, v1, t2, v2] = handles.subarray(key * 4, key * 4 + 4)
  const share = (time: number): number => (time - times[key]) / (times[key + 1] - times[key])
  const [from, to] = [start, end].map((time) => solveCubic(share(t1), share(t2), share(time)))
  const controls = [
    [times[key], values[key]],
    [t1, v1],
    [t2, v2],
    [times[key + 1], values[key + 1]],
  ]
  // De Casteljau's steps, each at a parameter of its own, give the control points of a piece.
  const step = (points: number[][], along: number): number[][] =>
    points.slice(1).map((point, at) => mix(points[at], point, 1 - along, along))
  return [...[from, from, to].reduce(step, controls)[0], ...[from, to, to].reduce(step, controls)[0]]
}

function mix(a: readonly number[], b: readonly number[], shareA: number, shareB: number): number[] {
  return a.map((value, at) => value * shareA + b[at] * shareB)
}

function slerp(from: readonly number[], to: readonly number[], share: number): ReturnType<typeof quatAt> {
  const near = alignQuat(quatAt(to, 0), quatAt(from, 0))
  const angle = Math.acos(
    Math.min(
      1,
      near.reduce((sum, value, at) => sum + value * from[at], 0),
    ),
  )
  const weight = (part: number): number => (angle < 1e-4 ? part : Math.sin(part * angle) / Math.sin(angle))
  return quatAt(mix(from, near, weight(1 - share), weight(share)), 0)
}
