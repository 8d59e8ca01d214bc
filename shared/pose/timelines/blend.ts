import type { Pose } from '../pose.ts'

// What a timeline blends from.

/** The value as it stands. Before its first key, the timeline does nothing. */
export const FROM_CURRENT = 0
/** The setup value, for the first timeline to touch a property in a frame. */
export const FROM_SETUP = 1
/** The value as it stands, which returns towards the setup value before the first key. */
export const FROM_FIRST = 2

/** Shown by an animation that is fading out, only so that its deforms find it. The setup attachment follows. */
export const BORROWED = 1
export const KEYED = 2

/** How a clip is laid over a pose. One is kept and changed, so that applying a clip allocates nothing. */
export class Blend {
  /** Seconds. */
  time = 0
  /** Triggers fire after this time and up to `time`. It is the greater of the two when a loop has wrapped. */
  previousTime = 0
  /** The weight and the base of every part of the clip, unless `weights` and `bases` give them part by part. */
  weight = 1
  base = FROM_SETUP
  weights: Float64Array | null = null
  bases: Uint8Array | null = null
  additive = false
  /** Stepped properties let go at once when their animation fades out. */
  fadingOut = false
  /** Per channel, the degrees from base to key in the last frame. With it, rotations blend the short way. */
  turns: Float64Array | null = null
  /** Per slot, whether its attachment is `BORROWED` or `KEYED` in this frame. Needed only while something fades. */
  slotClaims: Uint8Array | null = null
}

/** A timeline that is more than separate numbers. */
export interface Track {
  /** Two tracks with the same property compete for one thing. */
  readonly property: string
  /** Whether it has values in between, and can be added to. */
  readonly blends: boolean
  /** `blend.weight` and `blend.base` are this track's own. */
  apply(pose: Pose, blend: Blend, samples: Float64Array): void
}
