import { SEGMENT_SIZE, type Segments } from './segments.ts'

/** Reads many channels at one time. It remembers where each was, since playback moves on by a piece or two at most. */
export class Sampler {
  /** Per channel, the value as of the latest `sample`; not a number before the channel's first key. */
  readonly samples: Float64Array
  /** All the channels, each followed by a start that is never reached. */
  private readonly segments: Float64Array
  private readonly firsts: Int32Array
  private readonly cursors: Int32Array
  private lastTime = -Infinity

  constructor(channels: readonly Segments[]) {
    this.samples = new Float64Array(channels.length)
    this.segments = new Float64Array(channels.reduce((size, { length }) => size + length + 1, 0))
    this.firsts = new Int32Array(channels.length)
    let at = 0
    channels.forEach((segments, channel) => {
      this.firsts[channel] = at
      this.segments.set(segments, at)
      at += segments.length
      this.segments[at++] = Infinity
    })
    this.cursors = this.firsts.slice()
  }

  /** The time comes in an object because a bare fraction would be boxed on the heap. */
  sample({ time }: { readonly time: number }): void {
    const { samples, segments, cursors } = this
    if (time < this.lastTime) cursors.set(this.firsts)
    this.lastTime = time
    for (let channel = 0; channel < cursors.length; channel++) {
      let at = cursors[channel]
      while (segments[at + SEGMENT_SIZE] <= time) at += SEGMENT_SIZE
      cursors[channel] = at
      samples[channel] = segments[at + 1] + segments[at + 2] * (time - segments[at])
    }
  }
}
