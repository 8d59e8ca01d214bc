// The player bundles this file, so it must stay small: no schema library and no image codec.

import { FileError } from '../../base/errors.ts'
import type { Attachment } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { checkStructure } from '../../rig/integrity-structure.ts'
import type { Image } from '../../rig/material.ts'
import { IntegrityError } from '../../rig/place.ts'
import type { Rig } from '../../rig/rig.ts'
import type { SkinEntry, Slot } from '../../rig/slot.ts'
import { list } from './codecs.ts'
import { EXPORT_AGAIN, Input } from './input.ts'
import { attachment } from './layout-attachments.ts'
import { image, page, type StoredPage } from './layout-looks.ts'
import { body, firstSprites, header, likelySize, slotRef } from './layout.ts'
import { NO_PIXELS, playableOf, type Playable, type Region } from './playable.ts'
import { bitsOf, fromBits, Lane, MAGIC } from './wire.ts'

export function isRuntime(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, at) => bytes[at] === byte)
}

/** Reads a .rig, or throws a `FileError`. Embedded pages are views of `bytes`. */
export function readRuntime(bytes: Uint8Array, name: string): Playable {
  if (!isRuntime(bytes)) throw new FileError(name, 'This is not a .rig file. Export one from Sinew.')
  const input = new Input(bytes, name)
  const head = header.read(input)
  input.space = head.space
  input.times = readTimes(input, head.frameRate)
  const rest = body.read(input)
  if (rest.skins.length === 0) input.fail('it has no default skin')
  const attachments: Attachment[] = []
  const skins = rest.skins.map((skin) => ({ ...skin, entries: readEntries(input, rest.slots, attachments) }))
  const pages = list(page).read(input)
  if (pages.some((one) => !one.bytes && /^\.*$|[/\\:]/.test(one.name))) input.fail('a page lies outside its folder')
  const regions = new Map<Id, Region>()
  const images = readImages(input, pages, attachments, regions)
  // No thing takes less than a byte, so no id can have come this far.
  const rig: Rig = { ...head, ...rest, skins, attachments, images, nextId: bytes.length }
  try {
    checkStructure(rig)
  } catch (error) {
    if (!(error instanceof IntegrityError)) throw error
    throw new FileError(name, `The file is damaged: this value ${error.problem}. ${EXPORT_AGAIN}`, error.place)
  }
  return playableOf(rig, pages, regions)
}

/** Each is a frame, and how many floats it lies from that. */
function readTimes(input: Input, frameRate: number): Float32Array<ArrayBuffer> {
  let frame = 0
  return new Float32Array(input.count()).map(() => {
    frame += input.signed(Lane.times)
    return input.finite(fromBits(bitsOf(frame / Math.fround(frameRate)) + input.signed(Lane.times)))
  })
}

function readEntries(input: Input, slots: readonly Slot[], attachments: Attachment[]): SkinEntry[] {
  const entries: SkinEntry[] = []
  for (let left = input.count(); left > 0; left--) {
    slotRef.read(input)
    const placeholder = input.pick(input.pick(slots, input.last.slot ?? 0).placeholders, input.whole())
    input.lastText = placeholder.name
    const read = attachment.read(input)
    attachments.push(read)
    entries.push({ placeholder: placeholder.id, attachment: read.id })
  }
  return entries
}

function readImages(
  input: Input,
  pages: readonly StoredPage[],
  attachments: readonly Attachment[],
  regions: Map<Id, Region>,
): Image[] {
  const sprites = firstSprites(attachments)
  const images: Image[] = []
  for (let left = input.count(); left > 0; left--) {
    const sprite = sprites.get(`image-${images.length}`)
    input.lastText = sprite?.path ?? ''
    const { id, name, size, top, right, ...stored } = image.read(input)
    const { size: pageSize } = input.pick(pages, stored.page)
    const original = stored.original ?? likelySize(sprite, pageSize)
    const packed = { width: original.width - stored.left - right, height: original.height - stored.bottom - top }
    const [across, down] = stored.quarterTurns % 2 ? [packed.height, packed.width] : [packed.width, packed.height]
    if (across < 0 || down < 0 || stored.x + across > pageSize.width || stored.y + down > pageSize.height)
      input.fail(`the image "${name}" reaches beyond its page`)
    regions.set(id, { ...stored, original, packed })
    images.push({ id, name, format: 'png', bytes: NO_PIXELS, ...(size ?? original) })
  }
  return images
}
