import { groupBy } from '../../../../shared/base/arrays.ts'
import { foldName } from '../../../../shared/base/paths.ts'
import { isShown } from '../../../../shared/edit/parts.ts'
import type { Rgb, Rgba } from '../../../../shared/math/color.ts'
import type { MeshAttachment } from '../../../../shared/rig/attachment.ts'
import { byId, meshesOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import type { ItemKind } from '../../state/selection.ts'

export interface TreeNode {
  /** An item's id, or a heading's name. */
  readonly id: string
  readonly parent: string | null
  readonly kind: ItemKind | 'heading'
  readonly name: string
  readonly detail?: string
  readonly color?: Rgb | Rgba
  /** For things that can be switched off. */
  readonly isOn?: boolean
  readonly startsClosed?: boolean
}

export interface TreeRow extends TreeNode {
  readonly depth: number
  /** Undefined for a row without children. */
  readonly isOpen: boolean | undefined
}

/** Parents come before their children. */
export function treeNodesOf(rig: Rig): TreeNode[] {
  const section = (name: string, size: number, nodes: TreeNode[], startsClosed: boolean = false): TreeNode[] =>
    size === 0 ? [] : [{ id: name, parent: null, kind: 'heading', name, detail: String(size), startsClosed }, ...nodes]
  const meshes = meshesOf(rig)
  const bones = rig.bones.map(({ id, name, color, parent }): TreeNode => ({
    id,
    name,
    color,
    kind: 'bone',
    parent: parent ?? 'Bones',
  }))
  const materials = rig.materials.map(({ id, name, color }): TreeNode => ({
    id,
    name,
    color,
    kind: 'material',
    parent: 'Materials',
  }))
  return [
    ...section('Bones', bones.length, bones),
    ...section(
      'Meshes',
      meshes.length,
      meshes.flatMap((mesh) => meshNodes(rig, mesh)),
    ),
    ...section('Materials', materials.length, materials, true),
  ]
}

function meshNodes(rig: Rig, { id, name, binding }: MeshAttachment): TreeNode[] {
  const anchors = (binding?.recipe.anchors ?? []).map((anchor): TreeNode => ({
    id: anchor.id,
    parent: id,
    kind: 'anchor',
    name: anchor.name,
    color: byId(rig.bones, anchor.bone).color,
    isOn: anchor.enabled,
  }))
  return [{ id, parent: 'Meshes', kind: 'attachment', name, isOn: isShown(rig, id), startsClosed: true }, ...anchors]
}

/** With a search, the matches under their headings. Otherwise all rows whose ancestors are open. */
export function visibleRows(
  nodes: readonly TreeNode[],
  opened: ReadonlyMap<string, boolean>,
  search: string,
): TreeRow[] {
  if (search.trim() !== '') return matchingRows(nodes, foldName(search))
  const children = groupBy(nodes, (node) => node.parent)
  const rows: TreeRow[] = []
  // A stack, since a chain of bones can be thousands deep.
  const waiting = (children.get(null) ?? []).map((node) => ({ node, depth: 0 })).reverse()
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node, depth } = next
    const own = children.get(node.id)
    const isOpen = own && (opened.get(node.id) ?? !node.startsClosed)
    rows.push({ ...node, depth, isOpen })
    if (isOpen) waiting.push(...own.map((child) => ({ node: child, depth: depth + 1 })).reverse())
  }
  return rows
}

function matchingRows(nodes: readonly TreeNode[], search: string): TreeRow[] {
  return nodes
    .filter(({ kind, name }) => kind === 'heading' || foldName(name).includes(search))
    .filter(({ kind }, at, kept) => kind !== 'heading' || (kept.at(at + 1)?.kind ?? 'heading') !== 'heading')
    .map((node) => ({ ...node, detail: undefined, depth: node.kind === 'heading' ? 0 : 1, isOpen: undefined }))
}
