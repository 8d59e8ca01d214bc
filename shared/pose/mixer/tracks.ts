import { EditError } from '../../base/errors.ts'
import type { Notices } from './notices.ts'
import type { Playing } from './playing.ts'

const TRACK_LIMIT = 1000

/** The current entry of each track, and how entries follow one another as time passes. */
export class Tracks {
  readonly entries: (Playing | null)[] = []
  /** Set whenever an entry starts or ends. */
  changed = false
  /** The seconds that `update` moves on by. */
  delta = 0

  constructor(private readonly notices: Notices) {}

  entryOn(track: number): Playing | null {
    if (!Number.isInteger(track) || track < 0 || track >= TRACK_LIMIT) {
      throw new EditError(`Give the track as a whole number from 0 to ${TRACK_LIMIT - 1}.`)
    }
    while (this.entries.length <= track) this.entries.push(null)
    return this.entries[track]
  }

  start(entry: Playing, interrupts: boolean): void {
    const old = (entry.fadingFrom = this.entries[entry.track])
    if (old && interrupts) this.notices.add(old, 'interrupt')
    old?.turns.fill(0)
    entry.previous = null
    this.entries[entry.track] = entry
    this.changed = true
    this.notices.add(entry, 'start')
  }

  end(entry: Playing): void {
    this.changed = true
    this.notices.add(entry, 'end')
  }

  update(): void {
    for (let track = 0; track < this.entries.length; track++) {
      const entry = this.entries[track]
      if (entry) this.updateTrack(entry)
    }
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
      this.entries[entry.track] = null
      this.end(entry)
      return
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
      let later = this.entries[entry.track]
      for (; !old.hasWeight && later && later !== entry; later = later.fadingFrom) {
        if (later.fadingFrom) later.fadingFrom.keepsHolds = true
      }
      this.end(old)
    }
    return olderAreDone
  }
}
