import { groupBy } from '../base/arrays.ts'
import { EditError } from '../base/errors.ts'
import { memoize } from '../base/memo.ts'
import { listNames } from '../base/words.ts'
import type { Attachment, MeshAttachment } from './attachment.ts'
import type { Anchor, Binding } from './binding.ts'
import type { Bone } from './bone.ts'
import type { Constraint } from './constraint.ts'
import type { Id, Named } from './id.ts'
import type { Rig } from './rig.ts'
import type { Slot } from './slot.ts'

const positionsById = memoize((items: readonly Named[]) => new Map(items.map((item, index) => [item.id, index])))

/** −1 when the list has no such item. */
export function indexOfId(items: readonly Named[], id: Id | null): number {
  return id === null ? -1 : (positionsById(items).get(id) ?? -1)
}

export function findById<T extends Named>(items: readonly T[], id: Id | null): T | undefined {
  const index = indexOfId(items, id)
  return index < 0 ? undefined : items[index]
}

export function byId<T extends Named>(items: readonly T[], id: Id): T {
  const item = findById(items, id)
  if (!item) throw new RangeError(`The rig has nothing with the id "${id}".`)
  return item
}

/** For names that a user typed: the error lists the names there are. */
export function byName<T extends Named>(items: readonly T[], name: string, noun: string): T {
  const item =
    items.find((other) => other.name === name) ?? items.find((other) => other.name.normalize() === name.normalize())
  if (item) return item
  const choices = items.length === 0 ? 'The rig has none.' : `Choose from ${listNames(namesOf(items), 20)}.`
  throw new EditError(`There is no ${noun} named "${name}". ${choices}`)
}

export function namesOf(items: readonly Named[]): string[] {
  return items.map((item) => item.name)
}

/** The roots are under null. */
export const bonesByParent = memoize((bones: readonly Bone[]) => groupBy(bones, (bone) => bone.parent))

export function meshesOf(rig: Rig): MeshAttachment[] {
  return rig.attachments.filter((attachment) => attachment.kind === 'mesh')
}

export type BoundMesh = MeshAttachment & { readonly binding: Binding }

export function isBoundMesh(attachment: Attachment | undefined): attachment is BoundMesh {
  return attachment?.kind === 'mesh' && attachment.binding !== null
}

export function meshById(rig: Rig, id: Id): MeshAttachment {
  const attachment = byId(rig.attachments, id)
  if (attachment.kind !== 'mesh') throw new EditError(`"${attachment.name}" is not a mesh.`)
  return attachment
}

export function vertexCountOf(mesh: MeshAttachment): number {
  return mesh.surface.positions.length / 3
}

/** By mesh, for those that have any. */
export function uncoveredVertices(rig: Rig): Map<Id, Uint32Array> {
  const lists = rig.attachments.filter(isBoundMesh).map(({ id, binding }) => [id, binding.coverage.uncovered] as const)
  return new Map(lists.filter(([, vertices]) => vertices.length > 0))
}

/** The constraints that move this bone themselves. */
export function constraintsOn(rig: Rig, bone: Id): Constraint[] {
  return rig.constraints.filter((other) =>
    'bones' in other ? other.bones.includes(bone) : 'bone' in other && other.bone === bone,
  )
}

export function findAnchor(rig: Rig, id: Id): { mesh: BoundMesh; anchor: Anchor } | undefined {
  for (const mesh of rig.attachments.filter(isBoundMesh)) {
    const anchor = findById(mesh.binding.recipe.anchors, id)
    if (anchor) return { mesh, anchor }
  }
  return undefined
}

export interface Placement {
  readonly slot: Slot
  readonly placeholder: Id
}

/** The slot and the placeholder that each attachment fills. An attachment is in one skin, under one placeholder. */
export const placementsOf = memoize((rig: Rig): ReadonlyMap<Id, Placement> => {
  const slots = new Map(rig.slots.flatMap((slot) => slot.placeholders.map(({ id }) => [id, slot])))
  const entries = rig.skins.flatMap((skin) => skin.entries)
  return new Map(
    entries.flatMap(({ placeholder, attachment }) => {
      const slot = slots.get(placeholder)
      return slot ? [[attachment, { slot, placeholder }]] : []
    }),
  )
})
