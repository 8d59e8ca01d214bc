import { groupBy } from '../../../../shared/base/arrays.ts'
import { memoize } from '../../../../shared/base/memo.ts'
import { count } from '../../../../shared/base/words.ts'
import { orderProblems } from '../../../../shared/edit/constraints/order.ts'
import { leafOf } from '../../../../shared/edit/skins/skin-names.ts'
import type { Rgb, Rgba } from '../../../../shared/math/color.ts'
import type { Poser } from '../../../../shared/pose/poser.ts'
import type { Attachment } from '../../../../shared/rig/attachment.ts'
import type { Id, Named } from '../../../../shared/rig/id.ts'
import { byId, findById, isBoundMesh } from '../../../../shared/rig/queries.ts'
import type { Skin, Slot } from '../../../../shared/rig/slot.ts'
import { translate, verbatim } from '../../i18n/language.ts'
import type { ItemKind } from '../../state/selection.ts'

export interface TreeNode {
  /** An item's id, or a heading's name. */
  readonly id: string
  readonly parent: string | null
  readonly kind: ItemKind | 'heading'
  readonly name: string
  readonly detail?: string
  /** Which skins it is in. */
  readonly skin?: string
  /** What is wrong with it. */
  readonly warning?: string
  readonly color?: Rgb | Rgba
  /** For things that can be switched off. */
  readonly isOn?: boolean
  /** It needs a skin that is not active. */
  readonly isIdle?: boolean
  readonly startsClosed?: boolean
}

/** By attachment, bone or constraint: the name of its skin, or how many it is in. The default skin goes unsaid. */
const skinNotesOf = memoize((skins: readonly Skin[]): ReadonlyMap<Id, string> => {
  const members = skins
    .slice(1)
    .flatMap(({ name, entries, bones, constraints }) =>
      [...entries.map(({ attachment }) => attachment), ...bones, ...constraints].map((id) => ({ id, name })),
    )
  const groups = [...groupBy(members, ({ id }) => id)]
  return new Map(
    groups.map(([id, own]) => [id, own.length === 1 ? verbatim(leafOf(own[0].name)) : count(own.length, 'skin')]),
  )
})

/** Parents come before their children. A slot lists its attachments of every skin. */
export function treeNodesOf(poser: Poser, skins: readonly Id[]): TreeNode[] {
  const { rig } = poser
  const worn = [rig.skins[0], ...skins.flatMap((id) => findById(rig.skins, id) ?? [])]
  const fillings = new Map(worn.flatMap(({ entries }) => entries.map((entry) => [entry.placeholder, entry.attachment])))
  const inUse = new Set(fillings.values())
  const entries = groupBy(
    rig.skins.flatMap((skin) => skin.entries),
    ({ placeholder }) => placeholder,
  )
  const skinNotes = skinNotesOf(rig.skins)

  const attachmentNodes = (attachment: Attachment, slot: Slot, parent: string): TreeNode[] => {
    const { id } = attachment
    const anchors = isBoundMesh(attachment) ? attachment.binding.recipe.anchors : []
    const isIdle = !inUse.has(id) || (slot.bone !== null && !poser.isBoneActive(slot.bone))
    const isOn = isIdle ? undefined : poser.attachmentIn(slot.id) === attachment
    return [
      { ...named(attachment, 'attachment', parent), skin: skinNotes.get(id), isOn, isIdle, startsClosed: true },
      ...anchors.map((anchor): TreeNode => ({
        ...named(anchor, 'anchor', id),
        color: byId(rig.bones, anchor.bone).color,
        isOn: anchor.enabled,
      })),
    ]
  }
  const slotNodes = (slot: Slot, heading: string): TreeNode[] => {
    const attachments = slot.placeholders
      .flatMap(({ id }) => entries.get(id) ?? [])
      .map(({ attachment }) => byId(rig.attachments, attachment))
    // In 3D, a slot with its one mesh is just a mesh to the user.
    if (rig.space === '3d' && attachments.length === 1) return attachmentNodes(attachments[0], slot, heading)
    return [
      {
        ...named(slot, 'slot', heading),
        color: findById(rig.bones, slot.bone)?.color,
        isIdle: !attachments.some(({ id }) => inUse.has(id)),
        startsClosed: true,
      },
      ...attachments.flatMap((attachment) => attachmentNodes(attachment, slot, slot.id)),
    ]
  }
  const slots =
    rig.space === '2d'
      ? poser
          .drawOrder()
          .map((id) => byId(rig.slots, id))
          .reverse()
      : rig.slots

  return [
    ...section('Bones', rig.bones, false, (bone, heading) => [
      {
        ...named(bone, 'bone', bone.parent ?? heading),
        color: bone.color,
        skin: skinNotes.get(bone.id),
        isIdle: !poser.isBoneActive(bone.id),
      },
    ]),
    ...section(rig.space === '2d' ? 'Slots' : 'Meshes', slots, false, slotNodes),
    ...section('Constraints', rig.constraints, false, (constraint, heading) => [
      {
        ...named(constraint, 'constraint', heading),
        skin: skinNotes.get(constraint.id),
        warning: orderProblems(rig).find((problem) => problem.constraint === constraint.id)?.message,
        isIdle: !poser.isConstraintActive(constraint.id),
      },
    ]),
    ...section('Events', rig.events, true, (event, heading) => [named(event, 'event', heading)]),
    ...section('Materials', rig.materials, true, (material, heading) => [
      { ...named(material, 'material', heading), color: material.color },
    ]),
  ]
}

function named({ id, name }: Named, kind: ItemKind, parent: string): TreeNode {
  return { id, name, kind, parent }
}

function section<T>(
  name: string,
  items: readonly T[],
  startsClosed: boolean,
  nodesOf: (item: T, heading: string) => TreeNode[],
): TreeNode[] {
  if (items.length === 0) return []
  const heading: TreeNode = {
    id: name,
    parent: null,
    kind: 'heading',
    name: translate(name),
    detail: String(items.length),
    startsClosed,
  }
  return [heading, ...items.flatMap((item) => nodesOf(item, name))]
}
