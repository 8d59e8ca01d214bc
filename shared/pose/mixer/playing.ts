import type { Animation } from '../../rig/animation.ts'
import { Blend } from '../timelines/blend.ts'
import type { Clip } from '../timelines/clip.ts'
import type { MixerListener, TrackEntry } from './entry.ts'

/** Before any time, so that keys at 0 fire. */
const NEVER = -1

/** An entry, with all that the mixer keeps about it. */
export class Playing implements TrackEntry {
  trackTime = 0
  timeScale = 1
  alpha = 1
  additive = false
  mixDuration = 0
  delay = 0
  listener: MixerListener | null = null

  /** Its neighbours in the queue. */
  previous: Playing | null = null
  next: Playing | null = null
  /** The entry that it fades from, and for how long it has. */
  fadingFrom: Playing | null = null
  mixTime = 0
  /** How far it has faded in, from 0 to 1, as of the latest `catchUp`. */
  progress = 0
  /** The track time at which an empty animation leaves its track. */
  trackEnd = Infinity
  /** The times at which it was last applied, and what those were at the latest update. Triggers fire in between. */
  appliedTrackTime = NEVER
  appliedTime = NEVER
  previousTrackTime = NEVER
  readonly blend = new Blend()
  /** Whether any of it still showed when it was last applied. */
  hasWeight = false

  /** Per part of the clip. See `assignBases`. */
  bases!: Uint8Array
  held!: Uint8Array
  releasedBy!: (Playing | null)[]
  weights!: Float64Array
  turns!: Float64Array
  allFromSetup = true
  /** What `additive` was when the bases were assigned. */
  wasAdditive = false
  /** Once an older entry of its fade has gone, what was not held stays so: holding it now would make it jump. */
  keepsHolds = false

  constructor(
    readonly track: number,
    readonly animation: Animation | null,
    public clip: Clip | null,
    public loop: boolean,
  ) {
    this.useClip(clip)
    this.blend.previousTime = NEVER
  }

  /** The same animation has other parts under other skins. */
  useClip(clip: Clip | null): void {
    const parts = clip ? clip.targets.length + clip.tracks.length : 0
    this.clip = clip
    this.keepsHolds = false
    this.bases = new Uint8Array(parts)
    this.held = new Uint8Array(parts)
    this.releasedBy = new Array<null>(parts).fill(null)
    this.weights = new Float64Array(parts)
    this.turns = new Float64Array(parts)
  }

  get trackIndex(): number {
    return this.track
  }

  get duration(): number {
    return this.animation ? this.animation.duration : 0
  }

  get animationTime(): number {
    this.catchUp()
    return this.blend.time
  }

  get wasApplied(): boolean {
    return this.appliedTrackTime !== NEVER
  }

  /** The track time at which it next reaches its end. */
  get completionTime(): number {
    const { duration, trackTime } = this
    if (this.loop && duration > 0) return duration * (1 + Math.floor(trackTime / duration))
    return Math.max(trackTime, duration)
  }

  setMixDuration(seconds: number, delay: number = 0): void {
    this.mixDuration = seconds
    if (delay > 0) this.delay = delay
    else this.delay = this.previous ? Math.max(0, delay + this.previous.completionTime - seconds) : 0
  }

  isComplete(): boolean {
    return this.trackTime >= this.duration
  }

  seek(trackTime: number): void {
    this.trackTime = this.appliedTrackTime = trackTime
    this.mixTime = this.mixDuration
    this.appliedTime = this.animationTime
    this.beginUpdate()
  }

  /** Works out `blend.time` and `progress`. Getters would box them on the heap in every frame. */
  catchUp(): void {
    const duration = this.animation ? this.animation.duration : 0
    this.blend.time = this.loop && duration > 0 ? this.trackTime % duration : Math.min(this.trackTime, duration)
    this.progress = this.mixTime < this.mixDuration ? this.mixTime / this.mixDuration : 1
  }

  beginUpdate(): void {
    this.blend.previousTime = this.appliedTime
    this.previousTrackTime = this.appliedTrackTime
  }
}
