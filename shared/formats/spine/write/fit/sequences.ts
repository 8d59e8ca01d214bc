import { range } from '../../../../base/arrays.ts'
import { keyAt } from '../../../../pose/sample-keys.ts'
import { SEQUENCE_MODES, type Animation, type SequenceTimeline, type Timeline } from '../../../../rig/animation.ts'
import type { Attachment, Sprite } from '../../../../rig/attachment.ts'
import { IdSource, type Id, type Named } from '../../../../rig/id.ts'
import { byId, placementsOf } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { spriteOf } from '../../../../rig/shapes.ts'
import type { SkinEntry, Slot } from '../../../../rig/slot.ts'
import { frameRegionName } from '../../../atlas/region-names.ts'
import { ofKinds } from '../writing.ts'
import { mapTimelines, mergedTimes, warnOf, withTimelines, type Target } from './target.ts'

/** For each timeline, however short its delay. */
const MOST_CHANGES = 100_000

/** Before 4.1 there are no sequences: each frame becomes an attachment, and attachment keys change between them. */
export function withoutSequences(rig: Rig, target: Target): Rig {
  const sequences = rig.attachments.filter((attachment) => spriteOf(attachment)?.sequence)
  if (sequences.length === 0) return rig
  warnOf(
    target,
    sequences,
    (names, spine) =>
      `${spine} has no sequences, so ${names} became an attachment for each frame, with keys to show them.`,
  )
  const frames = new FramePlaceholders(rig)
  const slots = new Set(sequences.map(({ id }) => placementsOf(rig).get(id)?.slot as Slot))
  const keyed = withTimelines(rig, (animation) =>
    [...slots]
      .reduce((timelines, slot) => withFrameKeys(frames, { ...animation, timelines }, slot), animation.timelines)
      .filter(({ kind }) => kind !== 'sequence'),
  )
  return frames.addTo(keyed)
}

function withFrameKeys(frames: FramePlaceholders, { timelines, duration }: Animation, slot: Slot): readonly Timeline[] {
  const sequences = ofKinds(timelines, 'sequence')
  const drivers = slot.placeholders
    .flatMap(({ id }) => frames.fillingsOf(id))
    .flatMap(({ attachment }) => driverOf(sequences, attachment) ?? [])
  if (drivers.length === 0) return timelines
  const own = ofKinds(timelines, 'attachment').find((timeline) => timeline.slot === slot.id)
  const changes = mergedTimes([own?.times ?? [], ...drivers.map((driver) => changeTimes(driver, duration))])
  const shown = changes.map((time, change) => {
    const key = own ? keyAt(own.times, time) : -1
    const placeholder = own && key >= 0 ? own.placeholders[key] : slot.shown
    if (placeholder === null) return null
    // Halfway to the next change, where rounding cannot pick the wrong frame.
    const within = (time + (changes.at(change + 1) ?? time + 1e-6)) / 2
    return frames.placeholderFor(slot, placeholder, (item) => frameAt(driverOf(sequences, item), item, within))
  })
  const kept = range(changes.length).filter((change) => change === 0 || shown[change] !== shown[change - 1])
  const times = Float32Array.from(kept, (change) => changes[change])
  return [
    ...timelines.filter((timeline) => timeline !== own),
    { kind: 'attachment', slot: slot.id, times, placeholders: kept.map((change) => shown[change]) },
  ]
}

function driverOf(timelines: readonly SequenceTimeline[], attachment: Attachment): SequenceTimeline | undefined {
  const source = attachment.kind === 'linkedMesh' && attachment.followsKeys ? attachment.source : null
  return timelines.findLast((timeline) => timeline.attachment === attachment.id || timeline.attachment === source)
}

function changeTimes({ keys: { times, values } }: SequenceTimeline, duration: number): number[] {
  return range(times.length).flatMap((key) => {
    const delay = values[key * 3 + 2]
    const span = Math.min(times.at(key + 1) ?? duration, duration) - times[key]
    const steps = SEQUENCE_MODES[values[key * 3]] === 'hold' ? 0 : Math.max(0, Math.floor(span / delay + 1e-5))
    // A little early, as the runtimes are, so that a frame that is due at a key's time is not lost to rounding.
    const timeOf = (step: number): number => Math.fround(times[key] + Math.max(0, step - 1e-5) * delay)
    return range(Math.min(steps, MOST_CHANGES / times.length) + 1).map(timeOf)
  })
}

function frameAt(timeline: SequenceTimeline | undefined, attachment: Attachment, time: number): number {
  const sprite = spriteOf(attachment)
  if (!sprite?.sequence) return 0
  const key = timeline ? keyAt(timeline.keys.times, time) : -1
  if (!timeline || key < 0) return Math.min(sprite.sequence.setupFrame, sprite.images.length - 1)
  const [mode, index, delay] = timeline.keys.values.subarray(key * 3)
  const passed = SEQUENCE_MODES[mode] === 'hold' ? 0 : Math.floor((time - timeline.keys.times[key]) / delay + 1e-5)
  return frameOf(SEQUENCE_MODES[mode], index + passed, sprite.images.length)
}

/** Skins may fill a placeholder with sequences that run differently, so each mix of their frames gets a placeholder. */
class FramePlaceholders {
  private readonly ids: IdSource
  private readonly known = new Map<string, Id>()
  private readonly placeholders: (Named & { readonly slot: Id })[] = []
  private readonly copies: { skin: Id; entry: SkinEntry; copy: Attachment; original: Id }[] = []
  private readonly fillings = new Map<Id, { skin: Id; attachment: Attachment }[]>()

  constructor(rig: Rig) {
    this.ids = new IdSource(rig.nextId)
    for (const { id: skin, entries } of rig.skins) {
      for (const { placeholder, attachment } of entries)
        this.fillings.set(placeholder, [
          ...this.fillingsOf(placeholder),
          { skin, attachment: byId(rig.attachments, attachment) },
        ])
    }
  }

  fillingsOf(placeholder: Id): { skin: Id; attachment: Attachment }[] {
    return this.fillings.get(placeholder) ?? []
  }

  /** The setup frames stay under the placeholder itself. */
  placeholderFor(slot: Slot, placeholder: Id, frameIn: (attachment: Attachment) => number): Id {
    const fillings = this.fillingsOf(placeholder)
    const frames = fillings.map(({ attachment }) => frameIn(attachment))
    if (fillings.every(({ attachment }, at) => frames[at] === frameAt(undefined, attachment, 0))) return placeholder
    const key = `${placeholder} ${frames.join()}`
    const known = this.known.get(key)
    if (known) return known
    const id = this.ids.take('placeholder')
    this.known.set(key, id)
    const name = `${byId(slot.placeholders, placeholder).name} frame ${Math.max(...frames) + 1}`
    this.placeholders.push({ id, name, slot: slot.id })
    fillings.forEach(({ skin, attachment }, at) => {
      const copy = copyOf(atFrame(attachment, frames[at]), this.ids.take('attachment'))
      this.copies.push({ skin, entry: { placeholder: id, attachment: copy.id }, copy, original: attachment.id })
    })
    return id
  }

  addTo(rig: Rig): Rig {
    const { copies, placeholders } = this
    const keyed = mapTimelines(rig, (timeline) => {
      if (timeline.kind !== 'deform') return timeline
      const alike = copies.filter(({ copy, original }) => original === timeline.attachment && !followsSource(copy))
      return [timeline, ...alike.map(({ copy }) => ({ ...timeline, attachment: copy.id }))]
    })
    return {
      ...keyed,
      nextId: this.ids.next,
      slots: rig.slots.map((slot) => ({
        ...slot,
        placeholders: [...slot.placeholders, ...placeholders.filter((added) => added.slot === slot.id)],
      })),
      skins: rig.skins.map((skin) => ({
        ...skin,
        entries: [...skin.entries, ...copies.filter((added) => added.skin === skin.id).map(({ entry }) => entry)],
      })),
      attachments: [
        ...rig.attachments.map((attachment) => atFrame(attachment, frameAt(undefined, attachment, 0))),
        ...copies.map(({ copy }) => copy),
      ],
    }
  }
}

function frameOf(mode: (typeof SEQUENCE_MODES)[number], step: number, count: number): number {
  const period = Math.max(1, 2 * count - 2)
  const bounce = (along: number): number => Math.min(along % period, period - (along % period))
  if (mode === 'pingpong' || mode === 'pingpongReverse') return bounce(mode === 'pingpong' ? step : step + count - 1)
  const forwards = mode.startsWith('loop') ? step % count : Math.min(step, count - 1)
  return mode.endsWith('Reverse') ? count - 1 - forwards : forwards
}

function followsSource(attachment: Attachment): boolean {
  return attachment.kind === 'linkedMesh' && attachment.followsKeys
}

function atFrame(attachment: Attachment, frame: number): Attachment {
  if (!('sprite' in attachment) || !attachment.sprite?.sequence) return attachment
  const { sprite } = attachment
  const path = frameRegionName(sprite.path, sprite, frame)
  return { ...attachment, sprite: { ...sprite, path, images: [sprite.images[frame]], sequence: null } }
}

function copyOf(attachment: Attachment, id: Id): Attachment {
  if (attachment.kind !== 'mesh') return { ...attachment, id }
  const { name, exported, sprite } = attachment
  return { kind: 'linkedMesh', id, name, exported, source: attachment.id, sprite: sprite as Sprite, followsKeys: true }
}
