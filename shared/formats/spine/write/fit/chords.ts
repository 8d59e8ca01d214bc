import { range } from '../../../../base/arrays.ts'
import { SEGMENT_SIZE, segmentsOf, type Segments } from '../../../../pose/timelines/segments.ts'
import { LINEAR, STEPPED } from '../../../../rig/keys.ts'
import { packKeys, type Key } from '../../keys.ts'
import { mergedTimes } from './target.ts'

// A 2D curve is played as straight chords, so linear keys at their ends play exactly as it does.

export interface Channel {
  /** Null for one that has no keys. */
  readonly segments: Segments | null
  /** The value before its first key. */
  readonly initial: number
}

/** Linear and stepped keys for the channels together. Where one jumps while another moves, two keys share a time. */
export function chordKeys(channels: readonly Channel[]): Key[] {
  const startsOf = ({ segments }: Channel): number[] =>
    segments ? range(segments.length / SEGMENT_SIZE - 1).map((piece) => segments[(piece + 1) * SEGMENT_SIZE]) : []
  const times = mergedTimes(channels.map(startsOf))
  const cursors = channels.map(() => 0)
  const valuesAt = (time: number): number[] =>
    channels.map(({ segments, initial }, channel) => {
      const at = cursors[channel]
      return segments && at > 0 ? segments[at + 1] + segments[at + 2] * (time - segments[at]) : initial
    })
  const keys: Key[] = []
  for (const time of times) {
    const arriving = valuesAt(time)
    channels.forEach(({ segments }, channel) => {
      while (segments && segments[cursors[channel] + SEGMENT_SIZE] <= time) cursors[channel] += SEGMENT_SIZE
    })
    const [values, last] = [valuesAt(time), keys.at(-1)]
    if (last && !areClose(arriving, values)) {
      if (areClose(arriving, last.values)) keys[keys.length - 1] = { ...last, curve: STEPPED }
      else keys.push({ time, values: arriving, curve: STEPPED })
    }
    keys.push({ time, values, curve: LINEAR })
  }
  return keys
}

/** The keys that replace `key` so that its span needs no Bézier. Channels without handles keep its values. */
export function flattenSpan(key: Key, next: Key): Key[] {
  if (typeof key.curve === 'number') return [key]
  const curved = key.curve.length / 4
  const span = packKeys(
    [key, next].map((end) => ({ ...end, values: end.values.slice(0, curved) })),
    43,
  )
  return chordKeys(segmentsOf(span).map((segments) => ({ segments, initial: 0 })))
    .slice(0, -1)
    .filter(({ time }) => time <= next.time)
    .map((chord) => ({ ...chord, values: [...chord.values, ...key.values.slice(curved)] }))
}

/** A key on a linear or stepped span. Only the first `curved` channels blend. */
export function keyBetween(key: Key, next: Key, time: number, curved: number = key.values.length): Key {
  const share = key.curve === STEPPED ? 0 : (time - key.time) / (next.time - key.time)
  const values = key.values.map((from, at) => (at < curved ? from + share * (next.values[at] - from) : from))
  return { time, values, curve: LINEAR }
}

function areClose(a: readonly number[], b: readonly number[]): boolean {
  return a.every((value, at) => Math.abs(value - b[at]) <= 1e-6 * (1 + Math.abs(value)))
}
