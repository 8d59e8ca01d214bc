import type { Animation, Timeline } from '../../rig/animation.ts'
import { byName, indexOfId } from '../../rig/queries.ts'
import type { Layout } from '../layout.ts'
import type { Pose } from '../pose.ts'
import { blendChannels, setChannels, type ChannelTable } from './blend-channels.ts'
import { FROM_SETUP, type Blend, type Track } from './blend.ts'
import { channelsOf, type Channel } from './channels.ts'
import { DeformTrack } from './deform-track.ts'
import { ResetTrack } from './reset-track.ts'
import { Sampler } from './sampler.ts'
import { keyNumberSegmentsOf, progressSegmentsOf, type Segments } from './segments.ts'
import { AttachmentTrack, DrawOrderTrack, SequenceTrack, slotsFollowing } from './slot-tracks.ts'
import { SolidSampler } from './solid-sampler.ts'
import { solidTracksOf } from './solid-tracks.ts'

/** An animation compiled for one layout. Its parts are its channels and then its tracks, the 3D ones last. */
export class Clip implements ChannelTable {
  readonly targets: Int32Array
  readonly kinds: Uint8Array
  readonly setups: Float64Array
  /** Which channels each timeline became. */
  readonly sources: { readonly timeline: Timeline; readonly start: number; readonly end: number }[] = []
  readonly tracks: readonly Track[]
  private readonly sampler: Sampler
  private readonly solidSampler: SolidSampler
  private readonly solidSamples: Float64Array
  private readonly firstSolid: number

  constructor(
    readonly animation: Animation,
    layout: Layout,
    resetRequests: Uint8Array,
  ) {
    const channels: Channel[] = []
    const others: Timeline[] = []
    for (const timeline of animation.timelines) {
      const isNumbers = timeline.kind === 'bone2d' || timeline.kind === 'color' || timeline.kind === 'constraint'
      if (isNumbers && timeline.property !== 'reset') {
        const own = channelsOf(layout, timeline)
        if (own.length > 0) this.sources.push({ timeline, start: channels.length, end: channels.length + own.length })
        channels.push(...own)
      } else others.push(timeline)
    }
    this.targets = new Int32Array(channels.map(({ target }) => target))
    this.kinds = new Uint8Array(channels.map(({ kind }) => kind))
    this.setups = new Float64Array(channels.map(({ target }) => layout.setup.values[target]))
    const sampled = channels.map(({ segments }) => segments)
    const flat = others
      .sort((a, b) => rankOf(a) - rankOf(b))
      .flatMap((timeline) => tracksOf(layout, timeline, sampled, resetRequests))
    const solid = others.flatMap((timeline) =>
      timeline.kind === 'bone3d' || timeline.kind === 'morph' ? solidTracksOf(layout, timeline) : [],
    )
    this.tracks = [...flat, ...solid]
    this.firstSolid = flat.length
    this.sampler = new Sampler(sampled)
    this.solidSampler = new SolidSampler(solid)
    this.solidSamples = new Float64Array(solid.length > 0 ? layout.setup.values.length : 0)
  }

  apply(pose: Pose, blend: Blend): void {
    const { tracks, sampler, firstSolid, solidSamples } = this
    const { samples } = sampler
    const { weights, bases } = blend
    sampler.sample(blend)
    const plain = !weights && !bases && blend.weight === 1 && blend.base === FROM_SETUP
    if (plain && !blend.additive && !blend.fadingOut) setChannels(this, samples, pose.values)
    else blendChannels(this, samples, pose.values, blend)
    // At full weight, 3D keys go straight into the pose and their tracks have nothing to blend.
    const replaces = !weights && blend.weight === 1 && !blend.additive
    this.solidSampler.sample(blend, replaces ? pose.values : solidSamples)
    const count = replaces ? firstSolid : tracks.length
    for (let track = 0, part = this.targets.length; track < count; track++, part++) {
      if (weights) blend.weight = weights[part]
      if (bases) blend.base = bases[part]
      tracks[track].apply(pose, blend, track < firstSolid ? samples : solidSamples)
    }
  }
}

/** Compiles each animation when it is first played. */
export class Clips {
  /** Per constraint, 1 once a key has asked for its physics to start afresh. */
  readonly resetRequests: Uint8Array
  /** Per slot, 1 once its colour or frame can differ from the setup pose's. The others need not be looked at. */
  readonly repaintedSlots: Uint8Array
  private readonly compiled = new Map<Animation | string, Clip>()

  constructor(private readonly layout: Layout) {
    this.resetRequests = new Uint8Array(layout.rig.constraints.length)
    this.repaintedSlots = new Uint8Array(layout.rig.slots.length)
  }

  get(key: Animation | string): Clip {
    let clip = this.compiled.get(key)
    if (!clip) {
      clip =
        typeof key === 'string' ? this.get(byName(this.layout.rig.animations, key, 'animation')) : this.compile(key)
      this.compiled.set(key, clip)
    }
    return clip
  }

  private compile(animation: Animation): Clip {
    const { layout, repaintedSlots } = this
    for (const timeline of animation.timelines) {
      if (timeline.kind === 'color') repaintedSlots[indexOfId(layout.rig.slots, timeline.slot)] = 1
      if (timeline.kind !== 'sequence') continue
      for (const slot of slotsFollowing(layout, indexOfId(layout.rig.attachments, timeline.attachment)))
        repaintedSlots[slot] = 1
    }
    return new Clip(animation, layout, this.resetRequests)
  }
}

/** Deforms and sequences depend on what a slot shows, and a folder's order on that of all the slots. */
function rankOf(timeline: Timeline): number {
  return timeline.kind === 'attachment' || (timeline.kind === 'drawOrder' && !timeline.folder) ? 0 : 1
}

/** Adds to `sampled` the channels that the tracks read. */
function tracksOf(layout: Layout, timeline: Timeline, sampled: Segments[], resetRequests: Uint8Array): Track[] {
  const keyChannel = sampled.length
  switch (timeline.kind) {
    case 'attachment':
      sampled.push(keyNumberSegmentsOf(timeline.times))
      return [new AttachmentTrack(layout, timeline, keyChannel)]
    case 'deform':
      sampled.push(keyNumberSegmentsOf(timeline.keys.times), progressSegmentsOf(timeline.keys))
      return [new DeformTrack(layout, timeline, keyChannel)]
    case 'sequence':
      sampled.push(keyNumberSegmentsOf(timeline.keys.times))
      return [new SequenceTrack(layout, timeline, keyChannel)]
    case 'drawOrder':
      sampled.push(keyNumberSegmentsOf(timeline.times))
      return [new DrawOrderTrack(layout, timeline, keyChannel)]
    case 'constraint':
      return [new ResetTrack(layout, timeline, resetRequests)]
    case 'bone2d':
    case 'bone3d':
    case 'morph':
    case 'color':
    case 'event':
      return []
  }
}
