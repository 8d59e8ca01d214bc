import { memoize } from '../../base/memo.ts'
import { FROM_CURRENT, FROM_FIRST, FROM_SETUP } from '../timelines/blend.ts'
import { AMOUNT, SWITCH } from '../timelines/channels.ts'
import type { Clip } from '../timelines/clip.ts'
import type { Playing } from './playing.ts'

/** A position in `Pose.values`, or a track's name for what it changes. */
type Property = number | string

/** The parts of a clip that come from one timeline, and blend as one. */
interface Group {
  readonly start: number
  readonly end: number
  readonly properties: Property[]
  readonly canAdd: boolean
  readonly isStepped: boolean
}

const groupsOf = memoize(({ targets, kinds, sources, tracks }: Clip): Group[] => [
  ...sources.map(({ timeline, start, end }) => ({
    start,
    end,
    // Keys for all physics constraints compete only with their like.
    properties:
      timeline.kind === 'constraint' && timeline.constraint === null
        ? [`all ${timeline.property}`]
        : [...targets.subarray(start, end)],
    canAdd: kinds[start] <= AMOUNT,
    isStepped: kinds[start] === SWITCH,
  })),
  ...tracks.map(({ property, blends }, index) => ({
    start: targets.length + index,
    end: targets.length + index + 1,
    properties: [property],
    canAdd: blends,
    isStepped: !blends,
  })),
])

const propertiesOf = memoize((clip: Clip) => new Set(groupsOf(clip).flatMap(({ properties }) => properties)))

/**
 * Decides what each timeline of each entry blends from. The first to touch a property starts from the setup pose.
 *
 * A timeline that fades out is held if the next entry keys the same property. Fading both would dip towards the setup
 * pose halfway. The first later entry that does not key the property releases the hold as it fades in.
 */
export function assignBases(tracks: readonly (Playing | null)[]): void {
  const firstTracks = new Map<Property, number>()
  for (const current of tracks) {
    const chain: Playing[] = []
    for (let entry = current; entry; entry = entry.fadingFrom) chain.unshift(entry)
    chain.forEach((entry, index) => assignEntry(entry, chain.slice(index + 1), firstTracks))
  }
}

function assignEntry(entry: Playing, later: readonly Playing[], firstTracks: Map<Property, number>): void {
  entry.allFromSetup = true
  entry.wasAdditive = entry.additive
  for (const group of entry.clip ? groupsOf(entry.clip) : []) {
    const { start, end, properties } = group
    let base = FROM_SETUP
    for (const property of properties) {
      const firstTrack = firstTracks.get(property)
      if (firstTrack === undefined) firstTracks.set(property, entry.track)
      else if (firstTrack !== entry.track) base = FROM_CURRENT
      else if (base === FROM_SETUP) base = FROM_FIRST
    }
    const canHold = !group.isStepped && !(entry.additive && group.canAdd)
    let held = canHold && later.length > 0 && replaces(later[0], group)
    const releaser = held ? later.find((other) => !replaces(other, group)) : undefined
    if (entry.keepsHolds && canHold) held = entry.held[start] === 1
    entry.allFromSetup &&= base === FROM_SETUP
    entry.bases.fill(base, start, end)
    entry.held.fill(held ? 1 : 0, start, end)
    entry.releasedBy.fill(releaser && releaser.mixDuration > 0 ? releaser : null, start, end)
  }
}

function replaces({ clip, additive }: Playing, { properties, canAdd }: Group): boolean {
  return clip !== null && !(additive && canAdd) && properties.some((property) => propertiesOf(clip).has(property))
}
