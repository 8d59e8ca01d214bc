import { dissect, graphOf } from './dissect.ts'
import { findSupernodes, type Supernodes } from './supernodes.ts'

/** How a system is factored, which follows from its links alone. It is plain data, so another thread can make it. */
export interface Elimination {
  /** The row of each node, and the node of each row. */
  readonly rowOf: Uint32Array
  readonly nodeAt: Uint32Array
  readonly shape: Supernodes
  /** Where in the panels each link and each node's diagonal lie. */
  readonly linkEntries: Uint32Array
  readonly nodeEntries: Uint32Array
}

/** `ends` has two different nodes per link. A link may come more than once. */
export function planElimination(size: number, ends: Uint32Array): Elimination {
  const graph = graphOf(size, ends)
  const nodeAt = dissect(graph)
  const rowOf = new Uint32Array(size)
  for (let row = 0; row < size; row++) rowOf[nodeAt[row]] = row
  const shape = findSupernodes(graph, nodeAt, rowOf)
  return {
    rowOf,
    nodeAt,
    shape,
    nodeEntries: diagonalEntries(shape, rowOf),
    linkEntries: linkEntries(shape, rowOf, ends),
  }
}

function diagonalEntries({ firsts, panelStarts, owners }: Supernodes, rowOf: Uint32Array): Uint32Array {
  const entries = new Uint32Array(rowOf.length)
  for (let node = 0; node < entries.length; node++) {
    const owner = owners[rowOf[node]]
    entries[node] = panelStarts[owner] + (rowOf[node] - firsts[owner]) * (firsts[owner + 1] - firsts[owner] + 1)
  }
  return entries
}

function linkEntries(shape: Supernodes, rowOf: Uint32Array, ends: Uint32Array): Uint32Array {
  const { firsts, rowStarts, panelStarts, rows, owners } = shape
  const entries = new Uint32Array(ends.length / 2)
  for (let link = 0; link < entries.length; link++) {
    const row = Math.max(rowOf[ends[link * 2]], rowOf[ends[link * 2 + 1]])
    const column = Math.min(rowOf[ends[link * 2]], rowOf[ends[link * 2 + 1]])
    const node = owners[column]
    let low = rowStarts[node]
    for (let high = rowStarts[node + 1] - 1; low < high;) {
      const middle = (low + high) >>> 1
      if (rows[middle] < row) low = middle + 1
      else high = middle
    }
    const width = firsts[node + 1] - firsts[node]
    entries[link] = panelStarts[node] + (low - rowStarts[node]) * width + column - firsts[node]
  }
  return entries
}
