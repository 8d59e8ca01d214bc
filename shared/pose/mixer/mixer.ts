import { EditError } from '../../base/errors.ts'
import type { Animation } from '../../rig/animation.ts'
import type { Poser } from '../poser.ts'
import { checkSeconds } from '../seconds.ts'
import type { Clip } from '../timelines/clip.ts'
import type { MixerListener, TrackEntry } from './entry.ts'
import { Layering } from './layering.ts'
import { Notices } from './notices.ts'
import { Playing } from './playing.ts'

export type { FiredEvent, MixerListener, TrackEntry } from './entry.ts'

const TRACK_LIMIT = 1000

/**
 * Plays animations on numbered tracks, with queues and cross-fades. Higher tracks lie over lower ones. It changes only
 * what its animations key, so a value set on the poser stays until one does.
 */
export class Mixer {
  /** The seconds that a fade takes, unless `setMix` has named the pair. */
  defaultMix = 0
  private readonly tracks: (Playing | null)[] = []
  private readonly mixes = new Map<Clip, Map<Clip, number>>()
  private readonly notices: Notices
  private readonly layering: Layering
  /** Of the update in hand. */
  private delta = 0

  constructor(private readonly poser: Poser) {
    this.notices = new Notices(poser.rig)
    this.layering = new Layering(poser.evaluator, this.notices)
  }

  setMix(from: Animation | string, to: Animation | string, seconds: number): void {
    checkSeconds(seconds)
    const { clips } = this.poser.evaluator
    const mixes = this.mixes.get(clips.get(from)) ?? new Map<Clip, number>()
    this.mixes.set(clips.get(from), mixes.set(clips.get(to), seconds))
  }

  /** Returns a function that removes the listener. */
  addListener(listener: MixerListener): () => void {
    const { notices } = this
    notices.listeners = [...notices.listeners, listener]
    return () => void (notices.listeners = notices.listeners.filter((other) => other !== listener))
  }

  current(track: number): TrackEntry | null {
    return this.tracks[track] ?? null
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
    for (let entry = this.tracks[track]; entry; entry = entry.fadingFrom) this.end(entry)
    if (this.tracks[track]) this.tracks[track] = null
    this.notices.deliver()
  }

  /** Moves the tracks on by `delta` seconds, starting what is due and ending what has faded out. */
  update(delta: number): void {
    checkSeconds(delta)
    this.delta = Math.max(0, delta)
    for (let track = 0; track < this.tracks.length; track++) {
      const entry = this.tracks[track]
      if (entry) this.updateTrack(entry)
    }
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

  private updateTrack(entry: Playing): void {
    const { next } = entry
    let played = this.delta * entry.timeScale
    entry.beginUpdate()
    if (entry.delay > 0) {
      entry.delay -= played
      if (entry.delay > 0) return
      played = -entry.delay
      entry.delay = 0
    }
    if (next && entry.previousTrackTime >= next.delay) {
      // The next entry starts as far in as it would have come had it begun exactly on time.
      const late = entry.timeScale === 0 ? 0 : (entry.previousTrackTime - next.delay) / entry.timeScale + this.delta
      next.trackTime += late * next.timeScale
      next.delay = 0
      this.start(next, true)
      for (let fading = next; fading.fadingFrom; fading = fading.fadingFrom) fading.mixTime += this.delta
    } else if (!next && !entry.fadingFrom && entry.previousTrackTime >= entry.trackEnd) {
      this.tracks[entry.track] = null
      return this.end(entry)
    } else if (entry.fadingFrom && this.updateFade(entry)) {
      let fading: Playing | null = entry.fadingFrom
      for (entry.fadingFrom = null; fading; fading = fading.fadingFrom) this.end(fading)
    }
    entry.trackTime += played
  }

  /** Whether all that an entry fades from has had its time. */
  private updateFade(entry: Playing): boolean {
    const old = entry.fadingFrom
    if (!old) return true
    const olderAreDone = this.updateFade(old)
    old.beginUpdate()
    if (!entry.wasApplied || entry.mixTime < entry.mixDuration) {
      old.trackTime += this.delta * old.timeScale
      entry.mixTime += this.delta
      return false
    }
    if (!old.hasWeight || entry.mixDuration === 0) {
      entry.fadingFrom = old.fadingFrom
      let later = this.tracks[entry.track]
      for (; !old.hasWeight && later && later !== entry; later = later.fadingFrom) {
        if (later.fadingFrom) later.fadingFrom.keepsHolds = true
      }
      this.end(old)
    }
    return olderAreDone
  }

  private set(track: number, clip: Clip | null, loop: boolean): Playing {
    const current = this.entryOn(track)
    // An entry that was never shown is replaced by its like, rather than faded from.
    const replaces = current !== null && !current.wasApplied && current.clip === clip
    if (current) current.next = null
    if (replaces) {
      this.tracks[track] = current.fadingFrom
      this.notices.add(current, 'interrupt')
      this.end(current)
    }
    const entry = this.entryAfter(this.tracks[track], track, clip, loop)
    this.start(entry, !replaces)
    return entry
  }

  private add(track: number, clip: Clip | null, loop: boolean): Playing {
    let last = this.entryOn(track)
    while (last?.next) last = last.next
    const entry = this.entryAfter(last, track, clip, loop)
    entry.previous = last
    if (last) last.next = entry
    else this.start(entry, true)
    return entry
  }

  private entryOn(track: number): Playing | null {
    if (!Number.isInteger(track) || track < 0 || track >= TRACK_LIMIT) {
      throw new EditError(`Give the track as a whole number from 0 to ${TRACK_LIMIT - 1}.`)
    }
    while (this.tracks.length <= track) this.tracks.push(null)
    return this.tracks[track]
  }

  private entryAfter(last: Playing | null, track: number, clip: Clip | null, loop: boolean): Playing {
    const entry = new Playing(track, clip, loop)
    if (last) entry.mixDuration = (last.clip && clip && this.mixes.get(last.clip)?.get(clip)) ?? this.defaultMix
    return entry
  }

  private start(entry: Playing, interrupts: boolean): void {
    const old = (entry.fadingFrom = this.tracks[entry.track])
    if (old && interrupts) this.notices.add(old, 'interrupt')
    old?.turns.fill(0)
    entry.previous = null
    this.tracks[entry.track] = entry
    this.layering.entriesChanged = true
    this.notices.add(entry, 'start')
  }

  private end(entry: Playing): void {
    this.layering.entriesChanged = true
    this.notices.add(entry, 'end')
  }

  private delivered(entry: Playing): Playing {
    this.notices.deliver()
    return entry
  }
}

export function createMixer(poser: Poser): Mixer {
  return new Mixer(poser)
}
