import { groupBy } from '../../../../shared/base/arrays.ts'
import { foldForSearch } from '../../i18n/typing.ts'
import type { TreeNode } from './tree-nodes.ts'

export const ROW_PIXELS = 24

export interface TreeRow extends TreeNode {
  readonly depth: number
  /** Undefined for a row without children. */
  readonly isOpen: boolean | undefined
}

/** With a search, the matches under their headings. Otherwise all rows whose ancestors are open. */
export function visibleRows(
  nodes: readonly TreeNode[],
  opened: ReadonlyMap<string, boolean>,
  search: string,
): TreeRow[] {
  if (search.trim() !== '') return matchingRows(nodes, foldForSearch(search))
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
    .filter(({ kind, name }) => kind === 'heading' || foldForSearch(name).includes(search))
    .filter(({ kind }, at, kept) => kind !== 'heading' || (kept.at(at + 1)?.kind ?? 'heading') !== 'heading')
    .map((node) => ({
      ...node,
      isOpen: undefined,
      ...(node.kind === 'heading' ? { depth: 0, detail: undefined } : { depth: 1 }),
    }))
}
