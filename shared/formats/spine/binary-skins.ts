import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { Rgba } from '../../math/color.ts'
import { listedKinds, readBoneId, readSlot, type BinaryContext, type ConstraintFinder } from './binary-context.ts'
import {
  idAt,
  type AttachmentData,
  type EntryData,
  type SkinData,
  type SpriteData,
  type VertexData,
} from './skeleton-data.ts'

export const ATTACHMENT_KINDS = ['region', 'box', 'mesh', 'linkedMesh', 'path', 'point', 'clipping'] as const
const WHITE: Rgba = [1, 1, 1, 1]

type Kind = (typeof ATTACHMENT_KINDS)[number]
type Frames = Pick<SpriteData, 'sequence' | 'frameCount'>
type Size = Pick<SpriteData, 'width' | 'height'>

export function readSkins(context: BinaryContext, findConstraint: ConstraintFinder): SkinData[] {
  const { input, version, hasEditorData } = context
  const origin = input.origin()
  const slotCount = input.whole()
  const fallback = { name: 'default', origin, bones: [], constraints: [], entries: readEntries(context, slotCount) }
  const others = input.list((): SkinData => {
    const origin = input.origin()
    const name = input.needed(version >= 42 ? input.string() : input.reference())
    if (hasEditorData && version >= 42) input.color()
    const bones = input.list(() => readBoneId(context))
    const lists = version === 43 ? [undefined] : listedKinds(version)
    const constraints = lists.flatMap((kind) => input.list(() => findConstraint(kind)))
    return { name, origin, bones, constraints, entries: readEntries(context, input.whole()) }
  })
  // An empty default skin takes no number.
  return slotCount === 0 ? others : [fallback, ...others]
}

function readEntries(context: BinaryContext, slotCount: number): EntryData[] {
  const { input, version } = context
  const readEntry = (slot: number): EntryData => {
    const origin = input.origin()
    const placeholder = input.needed(input.reference())
    const bits = version >= 42 ? input.byte() : 0
    const name = (version < 42 || bits & 8 ? input.reference() : null) ?? placeholder
    const kind = input.choice(ATTACHMENT_KINDS, 'kind of attachment', version >= 42 ? bits & 7 : input.byte())
    const content = version >= 42 ? readFlagged(context, kind, name, slot, bits) : readPlain(context, kind, name, slot)
    return { name, origin, slot, placeholder, content }
  }
  return input
    .repeat(slotCount, () => {
      const slot = readSlot(context)
      return input.list(() => readEntry(slot))
    })
    .flat()
}

/** From 4.2 on, a byte of flags says which fields are there. */
function readFlagged(context: BinaryContext, kind: Kind, name: string, slot: number, bits: number): AttachmentData {
  const { input, version, hasEditorData } = context
  const has = (mask: number): boolean => (bits & mask) !== 0
  const image = (): Omit<SpriteData, keyof Size> => ({
    path: (has(16) ? input.reference() : null) ?? name,
    color: has(32) ? input.color() : WHITE,
    ...readFrames(context, has(64)),
  })
  const vertices = (mask: number): VertexData => readVertices(context, input.whole(), has(mask))
  switch (kind) {
    case 'region': {
      const [sprite, rotation] = [image(), has(128) ? input.float() : 0]
      const [x, y, scaleX, scaleY, width, height] = input.floats(6)
      return { kind, sprite: { ...sprite, width, height }, x, y, rotation, scaleX, scaleY }
    }
    case 'mesh': {
      const [sprite, hull, points] = [image(), input.whole(), vertices(128)]
      const uvs = input.floats(points.count * 2)
      const triangles = input.repeat(3 * Math.max(0, 2 * points.count - hull - 2), () => input.whole())
      // The other slots that its keys drive, which the linked meshes tell too.
      if (version === 43) input.list(() => readSlot(context))
      const edges = hasEditorData ? input.list(() => input.whole()) : []
      return { kind, sprite: { ...sprite, ...readSize(context) }, vertices: points, uvs, triangles, hull, edges }
    }
    case 'linkedMesh': {
      const sprite = image()
      const source = {
        slot: version === 43 ? readSlot(context) : slot,
        skin: input.whole(),
        placeholder: input.needed(input.reference()),
      }
      return { kind, sprite: { ...sprite, ...readSize(context) }, source, followsKeys: has(128) }
    }
    case 'box':
      return { kind, vertices: vertices(16), color: readColor(context) }
    case 'path':
      return readPath(context, has(16), has(32), vertices(64))
    case 'clipping': {
      const endSlot = idAt('slot', readSlot(context))
      const [convex, inverse] = [32, 64].map((mask) => version === 43 && has(mask))
      return { kind, endSlot, convex, inverse, vertices: vertices(16), color: readColor(context) }
    }
    case 'point':
      return readPoint(context)
  }
}

function readPlain(context: BinaryContext, kind: Kind, name: string, slot: number): AttachmentData {
  const { input, version, hasEditorData } = context
  const frames = (): Frames => readFrames(context, version === 41 && input.flag())
  const vertices = (count: number = input.whole()): VertexData => readVertices(context, count, input.flag())
  const shorts = (): number[] => input.list(() => input.short(), 2)
  switch (kind) {
    case 'region': {
      const path = input.reference() ?? name
      const [rotation, x, y, scaleX, scaleY, width, height] = input.floats(7)
      return {
        kind,
        sprite: { path, width, height, color: input.color(), ...frames() },
        x,
        y,
        rotation,
        scaleX,
        scaleY,
      }
    }
    case 'mesh': {
      const [path, color, count] = [input.reference() ?? name, input.color(), input.whole()]
      const mesh = { uvs: input.floats(count * 2), triangles: shorts(), vertices: vertices(count), hull: input.whole() }
      const [sequence, edges] = [frames(), hasEditorData ? shorts() : []]
      return { kind, ...mesh, edges, sprite: { path, color, ...sequence, ...readSize(context) } }
    }
    case 'linkedMesh': {
      const [path, color] = [input.reference() ?? name, input.color()]
      const source = { slot, skin: input.reference(), placeholder: input.needed(input.reference()) }
      return { kind, source, followsKeys: input.flag(), sprite: { path, color, ...frames(), ...readSize(context) } }
    }
    case 'box':
      return { kind, vertices: vertices(), color: readColor(context) }
    case 'path':
      return readPath(context, input.flag(), input.flag(), vertices())
    case 'clipping': {
      const endSlot = idAt('slot', readSlot(context))
      return { kind, endSlot, convex: false, inverse: false, vertices: vertices(), color: readColor(context) }
    }
    case 'point':
      return readPoint(context)
  }
}

function readPath(
  context: BinaryContext,
  closed: boolean,
  constantSpeed: boolean,
  vertices: VertexData,
): AttachmentData {
  const lengths = context.input.floats(Math.floor(vertices.count / 3))
  return { kind: 'path', closed, constantSpeed, vertices, lengths, color: readColor(context) }
}

function readPoint(context: BinaryContext): AttachmentData {
  const [rotation, x, y] = context.input.floats(3)
  return { kind: 'point', rotation, x, y, color: readColor(context) }
}

function readColor({ input, hasEditorData }: BinaryContext): Rgba | null {
  return hasEditorData ? input.color() : null
}

function readSize({ input, hasEditorData }: BinaryContext): Size {
  return hasEditorData ? { width: input.float(), height: input.float() } : { width: 0, height: 0 }
}

function readFrames({ input }: BinaryContext, isSequence: boolean): Frames {
  if (!isSequence) return { frameCount: 1, sequence: null }
  return {
    frameCount: input.whole(),
    sequence: { start: input.varint(), digits: input.whole(), setupFrame: input.whole() },
  }
}

function readVertices({ input, version, boneCount }: BinaryContext, count: number, isWeighted: boolean): VertexData {
  if (count > LIMITS.vertices) throw new FileError(input.fileName, OVER_LIMIT.vertices, input.place)
  if (!isWeighted) return { count, points: input.floats(count * 2), influences: null }
  // The number of vertices and influences together.
  if (version === 43) input.whole()
  const points: number[] = []
  const influences = { starts: [0], bones: [] as number[], weights: [] as number[] }
  const readInfluence = (): void => {
    influences.bones.push(input.index(boneCount, 'bone'))
    points.push(input.float(), input.float())
    influences.weights.push(input.float())
  }
  input.repeat(count, () => {
    input.list(readInfluence, 13)
    influences.starts.push(influences.bones.length)
  })
  return { count, points, influences }
}
