import type { Surface } from '../../geometry/surface.ts'
import type { Rgba } from '../../math/color.ts'
import type { Attachment, Sprite } from '../../rig/attachment.ts'
import type { Id, IdSource, Named } from '../../rig/id.ts'
import type { SkinEntry } from '../../rig/slot.ts'
import type { Affine } from './affine.ts'
import type { Budget } from './budget.ts'
import { buildVertices, type BuiltVertices } from './build-vertices.ts'
import type { Address, EntryData, MeshData, Origin, SkeletonData, SpriteData, VertexData } from './skeleton-data.ts'

/** For files exported without editor data. */
const COLORS: Readonly<Record<'path' | 'clipping' | 'box' | 'point', Rgba>> = {
  path: [1, 0.5, 0, 1],
  clipping: [0.8, 0.23, 0.23, 1],
  box: [0.38, 0.94, 0, 1],
  point: [0.95, 0.95, 0, 1],
}
const MOST_FRAMES = 10_000
const MOST_DIGITS = 32
/** Roughly what one frame of a sequence costs while its image is sought, besides its name. */
const FRAME_BYTES = 1024

export interface Placed {
  readonly id: Id
  readonly entry: EntryData
}

/** Builds the attachments of all the skins, and hands out the slots' placeholders. */
export class AttachmentBuilder {
  /** Per slot, by name. */
  readonly placeholders: readonly Map<string, Named>[]
  private readonly skinIndices: Map<string, number>
  /** Per skin, by placeholder id. */
  private readonly placed: readonly Map<Id, Placed>[]
  private readonly built = new Map<VertexData, BuiltVertices>()
  private readonly sources = new Map<Id, { source: Placed; followsKeys: boolean }>()

  constructor(
    private readonly data: SkeletonData,
    private readonly setup: readonly Affine[],
    private readonly ids: IdSource,
    private readonly budget: Budget,
  ) {
    this.placeholders = data.slots.map(() => new Map<string, Named>())
    this.skinIndices = new Map(data.skins.map(({ name }, index) => [name, index]))
    this.placed = data.skins.map(
      ({ entries }) =>
        new Map(
          entries.map((entry) => [
            this.placeholder(entry.slot, entry.placeholder),
            { id: ids.take('attachment'), entry },
          ]),
        ),
    )
  }

  /** A slot or a key may name a placeholder that no skin fills. */
  placeholder(slot: number, name: string): Id {
    const placeholder = this.placeholders[slot].get(name) ?? { id: this.ids.take('placeholder'), name }
    this.placeholders[slot].set(name, placeholder)
    return placeholder.id
  }

  entriesOf(skin: number): SkinEntry[] {
    return Array.from(this.placed[skin], ([placeholder, { id }]) => ({ placeholder, attachment: id }))
  }

  attachments(): Attachment[] {
    return this.placed.flatMap((skin) => Array.from(skin.values(), (placed) => this.build(placed)))
  }

  find({ skin, slot, placeholder }: Address, origin: Origin): Placed {
    const index = typeof skin === 'number' ? skin : (this.skinIndices.get(skin ?? 'default') ?? -1)
    if (!(index in this.placed)) origin.fail(`There is no skin "${skin ?? 'default'}".`)
    const found = this.placed[index].get(this.placeholders[slot].get(placeholder)?.id ?? '')
    const [skinName, slotName] = [this.data.skins[index].name, this.data.slots[slot].name]
    return found ?? origin.fail(`The skin "${skinName}" has no attachment "${placeholder}" in the slot "${slotName}".`)
  }

  /** A linked mesh has its source's. Undefined for a region or a point. */
  verticesOf(placed: Placed): BuiltVertices | undefined {
    const { content, origin } = this.sourceOf(placed).source.entry
    return 'vertices' in content ? this.vertices(content.vertices, origin) : undefined
  }

  /** The end of a chain of linked meshes, and whether its keys reach the start. */
  private sourceOf(start: Placed): { source: Placed; followsKeys: boolean } {
    const chain = new Map<Id, boolean>()
    let [source, followsKeys] = [start, true]
    while (source.entry.content.kind === 'linkedMesh') {
      const { content, origin, name } = source.entry
      const known = this.sources.get(source.id)
      if (known) {
        ;({ source, followsKeys } = known)
        break
      }
      if (chain.has(source.id)) origin.fail(`The linked mesh "${name}" takes its vertices from itself, in a cycle.`)
      chain.set(source.id, content.followsKeys)
      source = this.find(content.source, origin)
      const { kind } = source.entry.content
      if (kind !== 'mesh' && kind !== 'linkedMesh')
        origin.fail(`The source of the linked mesh "${name}" is not a mesh.`)
    }
    for (const [id, follows] of [...chain].reverse())
      this.sources.set(id, { source, followsKeys: (followsKeys &&= follows) })
    return { source, followsKeys }
  }

  private vertices(data: VertexData, origin: Origin): BuiltVertices {
    let built = this.built.get(data)
    if (!built) {
      this.budget.spendVertices(data.count)
      this.built.set(data, (built = buildVertices(data, this.setup, origin)))
    }
    return built
  }

  private build(placed: Placed): Attachment {
    const { name, content, origin } = placed.entry
    const base = { id: placed.id, name, exported: true }
    if (content.kind === 'point') return { ...base, ...content, color: content.color ?? COLORS.point }
    if (content.kind === 'region') return { ...base, ...content, sprite: this.sprite(content.sprite, origin) }
    if (content.kind === 'linkedMesh') {
      const { source, followsKeys } = this.sourceOf(placed)
      return {
        ...base,
        kind: 'linkedMesh',
        source: source.id,
        followsKeys,
        sprite: this.sprite(content.sprite, origin),
      }
    }
    const { positions, binding } = this.vertices(content.vertices, origin)
    const { count } = content.vertices
    if (content.kind === 'mesh') {
      const outlineCount = Math.min(content.hull, count)
      const [surface, sprite] = [
        buildSurface(content, positions, outlineCount, origin),
        this.sprite(content.sprite, origin),
      ]
      return { ...base, kind: 'mesh', surface, binding, morphs: [], parts: [], sprite, outlineCount }
    }
    const points = { ...base, positions, binding, color: content.color ?? COLORS[content.kind] }
    if (content.kind === 'box') return { ...points, kind: 'box' }
    if (content.kind === 'clipping') {
      return { ...points, kind: 'clipping', endSlot: content.endSlot, convex: content.convex, inverse: content.inverse }
    }
    if (count % 3 !== 0) origin.fail(`A path needs three vertices for each knot, but this one has ${count}.`)
    const lengths = new Float32Array(count / 3)
    lengths.set(content.lengths.slice(0, lengths.length))
    return { ...points, kind: 'path', closed: content.closed, constantSpeed: content.constantSpeed, lengths }
  }

  private sprite({ frameCount, ...sprite }: SpriteData, origin: Origin): Sprite {
    if (frameCount < 1 || frameCount > MOST_FRAMES)
      origin.fail('A sequence should have from 1 to the limit of 10,000 frames.')
    if ((sprite.sequence?.digits ?? 0) > MOST_DIGITS)
      origin.fail(`A frame's number should have ${MOST_DIGITS} digits at most.`)
    this.budget.spendBytes(frameCount * (FRAME_BYTES + sprite.path.length), origin)
    return { ...sprite, images: new Array<null>(frameCount).fill(null) }
  }
}

function buildSurface(
  { vertices, uvs, triangles, edges }: MeshData,
  positions: Float32Array,
  hull: number,
  origin: Origin,
): Surface {
  const { count } = vertices
  if (triangles.length % 3 !== 0) origin.fail('The triangles should have three corners each.')
  for (const corner of triangles) {
    if (!Number.isInteger(corner) || corner < 0 || corner >= count) {
      origin.fail(`A triangle uses vertex ${corner}, but the vertices are numbered 0 to ${count - 1}.`)
    }
  }
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b)
  const drawn = new Set<number>()
  for (let vertex = 0; vertex < hull; vertex++) drawn.add(keyOf(vertex, (vertex + 1) % hull))
  for (let at = 0; at + 1 < edges.length; at += 2) drawn.add(keyOf(edges[at] / 2, edges[at + 1] / 2))
  const drawnEdges = new Uint8Array(triangles.length / 3)
  triangles.forEach((corner, at) => {
    const side = at % 3
    if (drawn.has(keyOf(corner, triangles[at - side + ((side + 1) % 3)]))) drawnEdges[(at - side) / 3] |= 1 << side
  })
  return {
    positions,
    wedgeVertices: new Uint32Array(count).map((_, vertex) => vertex),
    triangles: Uint32Array.from(triangles),
    drawnEdges,
    normals: null,
    uvs: Float32Array.from(uvs),
    colors: null,
  }
}
