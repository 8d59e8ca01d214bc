import type { Size } from '../../image/pixels.ts'
import { keyTimesOf } from '../../rig/animation.ts'
import type { Attachment } from '../../rig/attachment.ts'
import type { Id, Named } from '../../rig/id.ts'
import { likelySkins } from '../../rig/likely-skins.ts'
import type { Image } from '../../rig/material.ts'
import { byId, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { list } from './codecs.ts'
import { attachment } from './layout-attachments.ts'
import { image, page, type StoredPage } from './layout-looks.ts'
import { body, firstSprites, header, likelySize, slotRef } from './layout.ts'
import { Output } from './output.ts'
import type { Region } from './playable.ts'
import { roundRig } from './round-rig.ts'
import { bitsOf, Lane } from './wire.ts'

/** A rig and where its images lie. Each attachment is in a skin, and each image has a region. */
export interface PagedRig {
  readonly rig: Rig
  readonly pages: readonly StoredPage[]
  readonly regions: ReadonlyMap<Id, Region>
}

/** Keeps a frame's number short, whatever the time. */
const LAST_FRAME = 2 ** 31

/** The bytes of a .rig. Like the Spine writers, it ignores the export flags. */
export function writeRuntime(paged: PagedRig): Uint8Array {
  const rig = roundRig(paged.rig)
  const attachments = rig.skins.flatMap(({ entries }) => entries.map((one) => byId(rig.attachments, one.attachment)))
  const times = distinctTimes(rig)
  const output = new Output(rig.space, numbersOf(rig, attachments), new Map(times.map((time, at) => [time, at])))
  header.write(output, rig)
  writeTimes(output, times, rig.frameRate)
  body.write(output, { ...rig, wornSkins: likelySkins(rig) })
  for (const { entries } of rig.skins) {
    output.whole(entries.length)
    for (const entry of entries) {
      const slot = placementsOf(rig).get(entry.attachment)?.slot
      if (!slot) throw new RangeError(`The placeholder "${entry.placeholder}" is in no slot.`)
      slotRef.write(output, slot.id)
      output.whole(output.numberOf(entry.placeholder))
      output.lastText = byId(slot.placeholders, entry.placeholder).name
      attachment.write(output, byId(rig.attachments, entry.attachment))
    }
  }
  list(page).write(output, paged.pages)
  writeImages(output, rig.images, attachments, paged)
  return output.finish()
}

function numbersOf(rig: Rig, attachments: readonly Attachment[]): Map<Id, number> {
  const lists: (readonly Named[])[] = [
    ...[rig.bones, rig.slots, rig.constraints, rig.skins, rig.materials, rig.events, rig.animations, rig.images],
    attachments,
    attachments.flatMap((one) => (one.kind === 'mesh' ? one.morphs : [])),
    ...rig.slots.map(({ placeholders }) => placeholders),
  ]
  return new Map(lists.flatMap((items) => items.map(({ id }, at) => [id, at])))
}

function distinctTimes({ animations }: Rig): number[] {
  const times = new Set<number>()
  for (const { timelines } of animations)
    for (const one of timelines) for (const time of keyTimesOf(one)) times.add(time)
  return [...times].sort((a, b) => a - b)
}

function writeTimes(output: Output, times: readonly number[], frameRate: number): void {
  const rate = Math.fround(frameRate)
  output.whole(times.length)
  let previous = 0
  for (const time of times) {
    const frame = Math.max(-LAST_FRAME, Math.min(LAST_FRAME, Math.round(time * rate))) + 0
    output.signed(frame - previous, Lane.times)
    output.signed(bitsOf(time) - bitsOf(frame / rate), Lane.times)
    previous = frame
  }
}

function writeImages(
  output: Output,
  images: readonly Image[],
  attachments: readonly Attachment[],
  paged: PagedRig,
): void {
  const sprites = firstSprites(attachments)
  output.whole(images.length)
  for (const { id, name, width, height } of images) {
    const [region, sprite] = [paged.regions.get(id), sprites.get(id)]
    if (!region) throw new RangeError(`The image "${name}" is on no page.`)
    const { original, packed, left, bottom } = region
    output.lastText = sprite?.path ?? ''
    image.write(output, {
      ...region,
      id,
      name,
      right: original.width - left - packed.width,
      top: original.height - bottom - packed.height,
      original: unless(original, likelySize(sprite, paged.pages[region.page].size)),
      size: unless({ width, height }, original),
    })
  }
}

function unless(size: Size, likely: Size): Size | undefined {
  return size.width === likely.width && size.height === likely.height ? undefined : size
}
