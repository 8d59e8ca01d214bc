import { range } from '../../../shared/base/arrays.ts'
import { Mixer, type MixerListener, type TrackEntry } from '../../../shared/pose/mixer/mixer.ts'
import type { Animation } from '../../../shared/rig/animation.ts'
import type { Skeleton } from './skeleton.ts'

const EMPTY: Animation = { id: '', name: '<empty>', duration: 0, timelines: [], exported: true }

/** The mixer's tracks, under the names that Spine's runtimes use. */
export class AnimationState {
  /** Multiplies the time that passes. */
  timeScale = 1
  /** The lengths of fades. */
  readonly data: Pick<Mixer, 'defaultMix' | 'setMix'>
  private readonly mixer: Mixer
  private readonly removers = new Map<MixerListener, () => void>()

  constructor(skeleton: Skeleton) {
    this.data = this.mixer = new Mixer(skeleton.poser, EMPTY)
    skeleton.skinListeners.add(() => this.mixer.usePoser(skeleton.poser))
  }

  /** The current entry of each track. */
  get tracks(): (TrackEntry | null)[] {
    return range(this.mixer.trackCount).map((track) => this.getCurrent(track))
  }

  getCurrent(track: number): TrackEntry | null {
    return this.mixer.current(track)
  }

  /** Fades to an animation now, and drops whatever was queued. */
  setAnimation(track: number, animation: Animation | string, loop: boolean = false): TrackEntry {
    return this.mixer.setAnimation(track, animation, loop)
  }

  /** A positive delay counts from the start of the entry before. With 0 the fade finishes as that entry ends. */
  addAnimation(track: number, animation: Animation | string, loop: boolean = false, delay: number = 0): TrackEntry {
    return this.mixer.addAnimation(track, animation, loop, delay)
  }

  setAnimationWith(...given: Parameters<AnimationState['setAnimation']>): TrackEntry {
    return this.setAnimation(...given)
  }

  addAnimationWith(...given: Parameters<AnimationState['addAnimation']>): TrackEntry {
    return this.addAnimation(...given)
  }

  /** Fades a track out, to the lower tracks or the setup pose. */
  setEmptyAnimation(track: number, mixDuration: number = 0): TrackEntry {
    return this.mixer.setEmptyAnimation(track, mixDuration)
  }

  addEmptyAnimation(track: number, mixDuration: number = 0, delay: number = 0): TrackEntry {
    return this.mixer.addEmptyAnimation(track, mixDuration, delay)
  }

  setEmptyAnimations(mixDuration: number = 0): void {
    for (const entry of this.tracks) if (entry) this.setEmptyAnimation(entry.track, mixDuration)
  }

  /** Stops a track at once, and leaves the pose as it is. */
  clearTrack(track: number): void {
    this.mixer.clearTrack(track)
  }

  clearTracks(): void {
    for (const track of this.tracks.keys()) this.clearTrack(track)
  }

  addListener(listener: MixerListener): void {
    if (!this.removers.has(listener)) this.removers.set(listener, this.mixer.addListener(listener))
  }

  removeListener(listener: MixerListener): void {
    this.removers.get(listener)?.()
    this.removers.delete(listener)
  }

  clearListeners(): void {
    for (const listener of this.removers.keys()) this.removeListener(listener)
  }

  update(delta: number): void {
    this.mixer.update(delta * this.timeScale)
  }

  /** Writes the tracks to the local values of its own skeleton. */
  apply(skeleton?: Skeleton): void
  apply(): void {
    this.mixer.apply()
  }
}
