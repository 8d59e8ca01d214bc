import { groupBy } from '../../../base/arrays.ts'
import type { DeformTimeline, DrawOrderTimeline, SequenceTimeline, Timeline } from '../../../rig/animation.ts'
import type { Attachment, MeshAttachment } from '../../../rig/attachment.ts'
import type { Constraint } from '../../../rig/constraint.ts'
import type { Id } from '../../../rig/id.ts'
import { byId, namesOf, placementsOf } from '../../../rig/queries.ts'
import type { Rig } from '../../../rig/rig.ts'
import type { Skin, Slot } from '../../../rig/slot.ts'
import type { DeformData } from '../skeleton-data.ts'
import type { Version } from '../version.ts'
import { layOutMesh, withImpliedTriangleCount, type MeshLayout } from './mesh-layout.ts'
import { WrittenVertices, type Shaped } from './vertices.ts'

/** Where a file holds an attachment. */
export interface Home {
  readonly skin: Skin
  readonly slot: Slot
  /** The name. */
  readonly placeholder: string
  readonly attachment: Attachment
}

export type AttachmentKeys = DeformTimeline | SequenceTimeline

/** A rig that `fitRig` has made ready, and what both encodings look up in it. */
export class Writing {
  private readonly homes = new Map<Id, Home>()
  private readonly layouts = new Map<Id, MeshLayout>()
  private readonly vertices = new Map<Id, WrittenVertices>()

  constructor(
    readonly rig: Rig,
    readonly version: Version,
    private readonly isBinary: boolean,
  ) {
    for (const skin of rig.skins) {
      for (const entry of skin.entries) {
        const slot = placementsOf(rig).get(entry.attachment)?.slot as Slot
        const placeholder = byId(slot.placeholders, entry.placeholder).name
        this.homes.set(entry.attachment, {
          skin,
          slot,
          placeholder,
          attachment: byId(rig.attachments, entry.attachment),
        })
      }
    }
  }

  homeOf(attachment: Id): Home {
    return this.homes.get(attachment) as Home
  }

  entriesBySlot(skin: Skin): Map<Slot, Home[]> {
    return groupBy(
      skin.entries.map(({ attachment }) => this.homeOf(attachment)),
      ({ slot }) => slot,
    )
  }

  layoutOf(mesh: MeshAttachment): MeshLayout {
    const known = this.layouts.get(mesh.id)
    const layout = known ?? (this.isBinary ? withImpliedTriangleCount(layOutMesh(mesh)) : layOutMesh(mesh))
    this.layouts.set(mesh.id, layout)
    return layout
  }

  verticesOf(attachment: Shaped): WrittenVertices {
    const order = attachment.kind === 'mesh' ? this.layoutOf(attachment).order : undefined
    const vertices = this.vertices.get(attachment.id) ?? new WrittenVertices(this.rig, attachment, order)
    this.vertices.set(attachment.id, vertices)
    return vertices
  }

  runsOf(timeline: DeformTimeline): DeformData['runs'] {
    const keyed = byId(this.rig.attachments, timeline.attachment)
    const owner = keyed.kind === 'linkedMesh' ? byId(this.rig.attachments, keyed.source) : keyed
    return this.verticesOf(owner as Shaped).runsOf(timeline)
  }

  /** Null, which addresses all physics constraints, counts as physics. */
  kindOf(constraint: Id | null): Constraint['kind'] {
    return constraint === null ? 'physics' : byId(this.rig.constraints, constraint).kind
  }

  keysBySkinAndSlot(timelines: readonly Timeline[]): Map<Skin, Map<Slot, AttachmentKeys[]>> {
    const bySkin = groupBy(ofKinds(timelines, 'deform', 'sequence'), ({ attachment }) => this.homeOf(attachment).skin)
    return mapValues(bySkin, (own) => groupBy(own, ({ attachment }) => this.homeOf(attachment).slot))
  }

  /** Per key, the fewest slots that must leave their setup position, in the order of those positions. */
  movesOf({ folder, orders }: DrawOrderTimeline): { name: string; from: number; by: number }[][] {
    const slots = folder?.map((id) => byId(this.rig.slots, id)) ?? this.rig.slots
    const [names, setup] = [namesOf(slots), new Map(slots.map(({ id }, index) => [id, index]))]
    return orders.map((order) => {
      const froms = (order ?? []).map((id) => setup.get(id) as number)
      const staying = longestRising(froms)
      const moves = froms.flatMap((from, to) => (staying.has(from) ? [] : { name: names[from], from, by: to - from }))
      return moves.sort((a, b) => a.from - b.from)
    })
  }
}

export function ofKinds<Item extends { readonly kind: string }, Kind extends Item['kind']>(
  items: readonly Item[],
  ...kinds: Kind[]
): Extract<Item, { kind: Kind }>[] {
  return items.filter((item): item is Extract<Item, { kind: Kind }> => kinds.includes(item.kind as Kind))
}

function mapValues<Key, From, To>(map: ReadonlyMap<Key, From>, change: (value: From) => To): Map<Key, To> {
  return new Map(Array.from(map, ([key, value]) => [key, change(value)]))
}

/** The longest rising subsequence of distinct numbers. */
function longestRising(values: readonly number[]): Set<number> {
  const ends: number[] = []
  const before = new Map<number, number | undefined>()
  for (const value of values) {
    const length = ends.findLastIndex((end) => end < value) + 1
    before.set(value, length > 0 ? ends[length - 1] : undefined)
    ends[length] = value
  }
  const rising = new Set<number>()
  let value: number | undefined = ends.at(-1)
  for (; value !== undefined; value = before.get(value)) rising.add(value)
  return rising
}
