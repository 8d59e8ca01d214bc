import type { Animation, EventTimeline, EventType } from '../../rig/animation.ts'

export interface FiredEvent extends Omit<EventTimeline['events'][number], 'event'> {
  readonly name: string
  readonly audio: string | null
  /** Of its key, in seconds. */
  readonly time: number
  /** This and the rest are the names that Spine's runtimes use. */
  readonly data: EventType
  readonly intValue: number
  readonly floatValue: number
  readonly stringValue: string
}

/** Called once the mixer has finished what it was doing, so a listener may set and queue animations. */
export interface MixerListener {
  /** The entry has become its track's current one. */
  start?(entry: TrackEntry): void
  /** Another entry has taken over. This one may still be fading out. */
  interrupt?(entry: TrackEntry): void
  /** The entry will not be applied again. */
  end?(entry: TrackEntry): void
  /** The animation has reached its end; for a loop, each time round. */
  complete?(entry: TrackEntry): void
  event?(entry: TrackEntry, event: FiredEvent): void
}

/** One playing of an animation. Times are seconds. */
export interface TrackEntry {
  readonly track: number
  /** `track`, under its name in Spine's runtimes. */
  readonly trackIndex: number
  /** The entry that is queued after it. */
  readonly next: TrackEntry | null
  /** Null for the empty animation, which keys nothing. */
  readonly animation: Animation | null
  loop: boolean
  /** How long it has played. It keeps growing through loops. */
  trackTime: number
  /** The place in the animation that `trackTime` comes to. */
  readonly animationTime: number
  /** Not negative. It does not affect the length of fades. */
  timeScale: number
  /** Its weight over the lower tracks. */
  alpha: number
  /** Adds to the lower tracks instead of replacing them. */
  additive: boolean
  /** The length of the fade from the entry before. */
  mixDuration: number
  /** While queued, the `trackTime` of the entry before at which it takes over. While current, the wait that is left. */
  delay: number
  /** Hears of this entry only, before the mixer's listeners. */
  listener: MixerListener | null
  /** Also works out a queued entry's delay again, as `addAnimation` does, so that the fade still ends on time. */
  setMixDuration(seconds: number, delay?: number): void
  /** Whether it has reached its end at least once. */
  isComplete(): boolean
  /** Jumps to a track time, and finishes its fade. The events on the way are not fired. */
  seek(trackTime: number): void
}
