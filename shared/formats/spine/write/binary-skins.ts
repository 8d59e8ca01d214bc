import type { Sprite } from '../../../rig/attachment.ts'
import type { Id } from '../../../rig/id.ts'
import type { Skin } from '../../../rig/slot.ts'
import { listedKinds } from '../binary-context.ts'
import { ATTACHMENT_KINDS } from '../binary-skins.ts'
import { constraintNumber } from './binary-constraints.ts'
import { bits, type BinaryOutput } from './binary-output.ts'
import { colorByte } from './key-lists.ts'
import type { WrittenVertices } from './vertices.ts'
import { ofKinds, type Home, type Writing } from './writing.ts'

/** What Spine's editor marks a skin or an animation with, unless told otherwise. */
export const MARK_COLOR = [1, 1, 1, 1]

export function writeSkins(out: BinaryOutput, writing: Writing): void {
  const { rig, version } = writing
  const writeEntries = (skin: Skin): void =>
    out.list(writing.entriesBySlot(skin), ([slot, homes]) => {
      out.index(rig.slots, slot.id)
      out.list(homes, (home) => writeEntry(out, writing, home))
    })
  const writeConstraints = (ids: readonly Id[]): void =>
    out.list(ids, (id) => out.varint(constraintNumber(writing, id)))
  writeEntries(rig.skins[0])
  out.list(rig.skins.slice(1), (skin) => {
    out.string(skin.name)
    out.channels(MARK_COLOR)
    out.list(skin.bones, (bone) => out.index(rig.bones, bone))
    if (version === 43) writeConstraints(skin.constraints)
    else
      for (const kind of listedKinds(42)) writeConstraints(skin.constraints.filter((id) => writing.kindOf(id) === kind))
    writeEntries(skin)
  })
}

/** An empty default skin takes no number. */
export function skinNumber({ rig }: Writing, skin: Skin): number {
  return rig.skins.indexOf(skin) - Number(rig.skins[0].entries.length === 0)
}

function writeEntry(out: BinaryOutput, writing: Writing, { attachment, placeholder, slot }: Home): void {
  const { rig, version } = writing
  const { name } = attachment
  const begin = (...flags: boolean[]): void => {
    out.reference(placeholder)
    out.byte(ATTACHMENT_KINDS.indexOf(attachment.kind) | (bits(name !== placeholder, ...flags) << 3))
    if (name !== placeholder) out.reference(name)
  }
  const beginImage = ({ path, color, sequence, images }: Sprite, lastFlag: boolean): void => {
    const isTinted = color.some((channel) => colorByte(channel) !== 255)
    begin(path !== name, isTinted, sequence !== null, lastFlag)
    if (path !== name) out.reference(path)
    if (isTinted) out.channels(color)
    if (sequence)
      for (const value of [images.length, sequence.start, sequence.digits, sequence.setupFrame]) out.varint(value)
  }
  switch (attachment.kind) {
    case 'region': {
      const { sprite, rotation, x, y, scaleX, scaleY } = attachment
      beginImage(sprite, rotation !== 0)
      if (rotation !== 0) out.float(rotation)
      out.float(x, y, scaleX, scaleY, sprite.width, sprite.height)
      return
    }
    case 'mesh': {
      const sprite = attachment.sprite as Sprite
      const { hull, uvs, triangles, edges } = writing.layoutOf(attachment)
      beginImage(sprite, attachment.binding !== null)
      out.varint(hull)
      writeVertices(out, writing, writing.verticesOf(attachment))
      out.floats(uvs)
      for (const corner of triangles) out.varint(corner)
      if (version === 43) {
        const followers = ofKinds(rig.attachments, 'linkedMesh').filter(
          ({ source, followsKeys }) => followsKeys && source === attachment.id,
        )
        const slots = followers.map(({ id }) => writing.homeOf(id).slot).filter((other) => other !== slot)
        out.list(new Set(slots), ({ id }) => out.index(rig.slots, id))
      }
      out.list(edges, (end) => out.varint(end))
      out.float(sprite.width, sprite.height)
      return
    }
    case 'linkedMesh': {
      const source = writing.homeOf(attachment.source)
      beginImage(attachment.sprite, attachment.followsKeys)
      if (version === 43) out.index(rig.slots, source.slot.id)
      out.varint(skinNumber(writing, source.skin))
      out.reference(source.placeholder)
      out.float(attachment.sprite.width, attachment.sprite.height)
      return
    }
    case 'point':
      begin()
      out.float(attachment.rotation, attachment.x, attachment.y)
      {
        out.channels(attachment.color)
        return
      }
    case 'box':
      begin(attachment.binding !== null)
      break
    case 'path':
      begin(attachment.closed, attachment.constantSpeed, attachment.binding !== null)
      break
    case 'clipping':
      begin(attachment.binding !== null, attachment.convex, attachment.inverse)
      // The end cannot be left out, but a polygon that names its own slot is never ended either.
      out.index(rig.slots, attachment.endSlot ?? slot.id)
      break
  }
  writeVertices(out, writing, writing.verticesOf(attachment))
  if (attachment.kind === 'path') out.floats(attachment.lengths)
  out.channels(attachment.color)
}

function writeVertices(out: BinaryOutput, { version }: Writing, vertices: WrittenVertices): void {
  const { count, starts, influences, points } = vertices
  out.varint(count)
  if (!vertices.isWeighted) {
    out.floats(points)
    return
  }
  if (version === 43) out.varint(count + influences.length)
  for (let vertex = 0; vertex < count; vertex++) {
    out.varint(starts[vertex + 1] - starts[vertex])
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      out.varint(influences[at].bone)
      out.float(points[at * 2], points[at * 2 + 1], influences[at].weight)
    }
  }
}
