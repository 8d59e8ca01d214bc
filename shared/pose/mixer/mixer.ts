import type { Animation } from '../../rig/animation.ts'
import type { Poser } from '../poser.ts'
import { checkSeconds } from '../seconds.ts'
import type { Clip } from '../timelines/clip.ts'
import type { MixerListener, TrackEntry } from './entry.ts'
import { Layering } from './layering.ts'
import { Notices } from './notices.ts'
import { Playing } from './playing.ts'
import { Tracks } from './tracks.ts'

export type { FiredEvent, MixerListener, TrackEntry } from './entry.ts'

/**
 * Plays animations on numbered tracks, with queues and cross-fades. Higher tracks lie over lower ones. It changes only
 * what its animations key, so a value set on the poser stays until one does.
 */
export class Mixer {
  /** The seconds that a fade takes, unless `setMix` has named the pair. */
  defaultMix = 0
  private readonly tracks: Tracks
  private readonly mixes = new Map<Animation | null, Map<Animation | null, number>>()
  private readonly notices: Notices
  private layering: Layering

  /** `empty` is what the entries of the empty animation give as their `animation`. */
  constructor(
    private poser: Poser,
    private readonly empty: Animation | null = null,
  ) {
    this.notices = new Notices(poser.rig)
    this.tracks = new Tracks(this.notices)
    this.layering = new Layering(poser.evaluator, this.notices)
  }

  setMix(from: Animation | string, to: Animation | string, seconds: number): void {
    checkSeconds(seconds)
    const { clips } = this.poser.evaluator
    const [first, second] = [clips.get(from).animation, clips.get(to).animation]
    const mixes = this.mixes.get(first) ?? new Map<Animation | null, number>()
    this.mixes.set(first, mixes.set(second, seconds))
  }

  /** Carries on, with the same entries, on a poser of the same rig that wears other skins. */
  usePoser(poser: Poser): void {
    if (poser.rig !== this.poser.rig) throw new RangeError('A mixer can move only to a poser of the same rig.')
    this.poser = poser
    this.layering = new Layering(poser.evaluator, this.notices)
    this.tracks.changed = true
    const move = (entry: Playing): void => entry.useClip(entry.clip && poser.evaluator.clips.get(entry.clip.animation))
    for (const current of this.tracks.entries) {
      for (let entry = current; entry; entry = entry.fadingFrom) move(entry)
      for (let entry = current?.next; entry; entry = entry.next) move(entry)
    }
  }

  /** One more than the highest track that has been used. */
  get trackCount(): number {
    return this.tracks.entries.length
  }

  /** Returns a function that removes the listener. */
  addListener(listener: MixerListener): () => void {
    const { notices } = this
    notices.listeners = [...notices.listeners, listener]
    return () => void (notices.listeners = notices.listeners.filter((other) => other !== listener))
  }

  current(track: number): TrackEntry | null {
    return this.tracks.entries[track] ?? null
  }

  /** Fades to an animation now, and drops whatever was queued. */
  setAnimation(track: number, animation: Animation | string, loop: boolean = false): TrackEntry {
    return this.delivered(this.set(track, this.poser.evaluator.clips.get(animation), loop))
  }

  /**
   * Queues an animation. A positive delay counts from the start of the entry before. With 0 the fade finishes as that
   * entry ends, and with less, that much earlier.
   */
  addAnimation(track: number, animation: Animation | string, loop: boolean = false, delay: number = 0): TrackEntry {
    checkSeconds(delay)
    const entry = this.add(track, this.poser.evaluator.clips.get(animation), loop)
    entry.setMixDuration(entry.mixDuration, delay)
    return this.delivered(entry)
  }

  /** Fades the track out, to the lower tracks or the setup pose. */
  setEmptyAnimation(track: number, mixDuration: number = 0): TrackEntry {
    checkSeconds(mixDuration)
    const entry = this.set(track, null, false)
    entry.mixDuration = entry.trackEnd = mixDuration
    return this.delivered(entry)
  }

  addEmptyAnimation(track: number, mixDuration: number = 0, delay: number = 0): TrackEntry {
    checkSeconds(mixDuration + delay)
    const entry = this.add(track, null, false)
    entry.setMixDuration(mixDuration, delay)
    entry.trackEnd = mixDuration
    return this.delivered(entry)
  }

  /** Stops a track at once, and leaves the pose as it is. */
  clearTrack(track: number): void {
    for (let entry = this.tracks.entries[track]; entry; entry = entry.fadingFrom) this.tracks.end(entry)
    if (this.tracks.entries[track]) this.tracks.entries[track] = null
    this.notices.deliver()
  }

  /** Moves the tracks on by `delta` seconds, starting what is due and ending what has faded out. */
  update(delta: number): void {
    checkSeconds(delta)
    this.tracks.delta = Math.max(0, delta)
    this.tracks.update()
    this.notices.deliver()
  }

  /** Writes the tracks to the poser's animated values. Its `solve` or `solveWithPhysics` shows them. */
  apply(): void {
    this.layering.apply(this.tracks)
    this.notices.deliver()
  }

  /** A whole frame: tracks, constraints and physics. */
  step(delta: number): void {
    this.update(delta)
    this.apply()
    this.poser.solveWithPhysics(delta)
  }

  private set(track: number, clip: Clip | null, loop: boolean): Playing {
    const current = this.tracks.entryOn(track)
    // An entry that was never shown is replaced by its like, rather than faded from.
    const replaces = current !== null && !current.wasApplied && current.clip === clip
    if (current) current.next = null
    if (replaces) {
      this.tracks.entries[track] = current.fadingFrom
      this.notices.add(current, 'interrupt')
      this.tracks.end(current)
    }
    const entry = this.entryAfter(this.tracks.entries[track], track, clip, loop)
    this.tracks.start(entry, !replaces)
    return entry
  }

  private add(track: number, clip: Clip | null, loop: boolean): Playing {
    let last = this.tracks.entryOn(track)
    while (last?.next) last = last.next
    const entry = this.entryAfter(last, track, clip, loop)
    entry.previous = last
    if (last) last.next = entry
    else this.tracks.start(entry, true)
    return entry
  }

  private entryAfter(last: Playing | null, track: number, clip: Clip | null, loop: boolean): Playing {
    const entry = new Playing(track, clip?.animation ?? this.empty, clip, loop)
    if (last) entry.mixDuration = this.mixes.get(last.animation)?.get(entry.animation) ?? this.defaultMix
    return entry
  }

  private delivered(entry: Playing): Playing {
    this.notices.deliver()
    return entry
  }
}

export function createMixer(poser: Poser): Mixer {
  return new Mixer(poser)
}
