import { SEGMENT_SIZE, type Segments } from './segments.ts'

/** Per channel, the piece last used: its start, its end, its value and its slope. */
const CURRENT_SIZE = 4

/** Reads many channels at one time. It remembers where each was, since playback seldom leaves a piece. */
export class Sampler {
  /** Per channel, the value as of the latest `sample`; not a number before the channel's first key. */
  readonly samples: Float64Array
  private readonly current: Float64Array
  private readonly cursors: Int32Array

  constructor(private readonly channels: readonly Segments[]) {
    this.samples = new Float64Array(channels.length)
    this.current = new Float64Array(channels.length * CURRENT_SIZE)
    this.cursors = new Int32Array(channels.length)
  }

  /** The time comes in an object because a bare fraction would be boxed on the heap. */
  sample({ time }: { readonly time: number }): void {
    const { samples, current, cursors, channels } = this
    for (let channel = 0, at = 0; channel < samples.length; channel++, at += CURRENT_SIZE) {
      if (time < current[at] || time >= current[at + 1]) {
        const segments = channels[channel]
        const count = (segments.length / SEGMENT_SIZE) | 0
        let low = time < current[at] ? 0 : cursors[channel]
        let high = low + 2 < count && segments[(low + 2) * SEGMENT_SIZE] > time ? low + 2 : count
        while (high - low > 1) {
          const middle = (low + high) >> 1
          if (segments[middle * SEGMENT_SIZE] <= time) low = middle
          else high = middle
        }
        const from = low * SEGMENT_SIZE
        cursors[channel] = low
        current[at] = segments[from]
        current[at + 1] = high < count ? segments[from + SEGMENT_SIZE] : Infinity
        current[at + 2] = segments[from + 1]
        current[at + 3] = segments[from + 2]
      }
      samples[channel] = current[at + 2] + current[at + 3] * (time - current[at])
    }
  }
}
