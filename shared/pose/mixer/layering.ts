import type { Evaluator } from '../evaluator.ts'
import { BORROWED, FROM_SETUP } from '../timelines/blend.ts'
import { assignBases } from './bases.ts'
import type { Notices } from './notices.ts'
import type { Playing } from './playing.ts'
import type { Tracks } from './tracks.ts'

/** Lays the tracks over the animated pose, lowest first, and within a track the oldest entry first. */
export class Layering {
  private readonly slotClaims: Uint8Array

  constructor(
    private readonly evaluator: Evaluator,
    private readonly notices: Notices,
  ) {
    this.slotClaims = new Uint8Array(evaluator.layout.rig.slots.length)
  }

  apply(tracks: Tracks): void {
    const { entries } = tracks
    let isFading = false
    for (let track = 0; track < entries.length; track++) {
      for (let entry = entries[track]; entry; entry = entry.fadingFrom) {
        entry.catchUp()
        if (entry.additive !== entry.wasAdditive) tracks.changed = true
        if (entry.fadingFrom) isFading = true
      }
    }
    if (tracks.changed) assignBases(entries)
    tracks.changed = false

    const claims = isFading ? this.slotClaims.fill(0) : null
    for (let track = 0; track < entries.length; track++) {
      const entry = entries[track]
      if (!entry || entry.delay > 0) continue
      if (entry.fadingFrom) this.fadeOut(entry.fadingFrom, entry)
      const { blend } = entry
      blend.weight = entry.fadingFrom ? entry.alpha * entry.progress : entry.alpha
      blend.slotClaims = claims
      this.applyEntry(entry)
      this.notices.addPassed(entry, true)
    }
    if (!claims) return
    const { animated, layout } = this.evaluator
    for (let slot = 0; slot < claims.length; slot++) {
      if (claims[slot] === BORROWED) animated.show(slot, layout.setup.shown[slot], layout.keyOwners)
    }
  }

  private fadeOut(entry: Playing, next: Playing): void {
    if (entry.fadingFrom) this.fadeOut(entry.fadingFrom, entry)
    const { blend, weights, held, releasedBy } = entry
    const full = entry.fadingFrom ? entry.alpha * entry.progress : entry.alpha
    const fading = full * (1 - next.progress)
    // What the next entry leaves of this one. A held timeline makes up for that, so that the two sum to a steady whole.
    const left = 1 - next.progress * next.alpha
    const holding = left > 0 ? fading / left : full
    entry.hasWeight = false
    for (let part = 0; part < weights.length; part++) {
      const releaser = releasedBy[part]
      weights[part] = held[part] === 0 ? fading : releaser ? holding * (1 - releaser.progress) : holding
      if (weights[part] !== 0) entry.hasWeight = true
    }
    blend.weights = weights
    blend.fadingOut = true
    blend.slotClaims = this.slotClaims
    this.applyEntry(entry)
    if (next.mixDuration > 0) this.notices.addPassed(entry, false)
  }

  private applyEntry(entry: Playing): void {
    const { blend } = entry
    entry.appliedTime = blend.time
    blend.additive = entry.additive
    blend.base = FROM_SETUP
    blend.bases = entry.allFromSetup ? null : entry.bases
    blend.turns = entry.turns
    entry.appliedTrackTime = entry.trackTime
    entry.clip?.apply(this.evaluator.animated, blend)
  }
}
