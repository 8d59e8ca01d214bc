import type { Graph } from './dissect.ts'

/** Where a Cholesky factor is not zero. A supernode is a run of columns that have the same rows. */
export interface Supernodes {
  /** Per supernode and one more: its first column, and where its rows and its dense panel start. */
  readonly firsts: Uint32Array
  readonly rowStarts: Uint32Array
  readonly panelStarts: Uint32Array
  /** Rising within each supernode, from its own first column. */
  readonly rows: Uint32Array
  /** The supernode of each column. */
  readonly owners: Uint32Array
  readonly entryCount: number
}

/** `nodeAt` lists the graph's nodes in the order of elimination, and `rowOf` is its inverse. */
export function findSupernodes(graph: Graph, nodeAt: Uint32Array, rowOf: Uint32Array): Supernodes {
  const { starts, neighbours } = graph
  const { parents, heights } = eliminationTree(graph, nodeAt, rowOf)
  const size = parents.length
  const owners = new Uint32Array(size)
  const firsts: number[] = []
  for (let column = 0; column < size; column++) {
    const continues = column > 0 && parents[column - 1] === column && heights[column - 1] === heights[column] + 1
    if (!continues) firsts.push(column)
    owners[column] = firsts.length - 1
  }
  const count = firsts.push(size) - 1
  const rowStarts = new Uint32Array(count + 1)
  const panelStarts = new Uint32Array(count + 1)
  let entryCount = 0
  for (let node = 0; node < count; node++) {
    rowStarts[node + 1] = rowStarts[node] + heights[firsts[node]]
    panelStarts[node + 1] = entryCount += heights[firsts[node]] * (firsts[node + 1] - firsts[node])
  }

  const rows = new Uint32Array(rowStarts[count])
  const next = rowStarts.slice()
  const latestRows = new Int32Array(count).fill(-1)
  for (let row = 0; row < size; row++) {
    rows[next[owners[row]]++] = latestRows[owners[row]] = row
    for (let link = starts[nodeAt[row]]; link < starts[nodeAt[row] + 1]; link++) {
      const column = rowOf[neighbours[link]]
      if (column > row) continue
      for (let node = owners[column]; latestRows[node] !== row; node = owners[parents[firsts[node + 1] - 1]]) {
        rows[next[node]++] = latestRows[node] = row
      }
    }
  }
  return { firsts: Uint32Array.from(firsts), rowStarts, panelStarts, rows, owners, entryCount }
}

/** Per column of the factor: its first row below the diagonal, and how many rows it has. */
function eliminationTree(
  { starts, neighbours }: Graph,
  nodeAt: Uint32Array,
  rowOf: Uint32Array,
): { parents: Int32Array; heights: Uint32Array } {
  const size = starts.length - 1
  const parents = new Int32Array(size).fill(-1)
  const heights = new Uint32Array(size).fill(1)
  const latestRows = new Int32Array(size)
  for (let row = 0; row < size; row++) {
    latestRows[row] = row
    for (let link = starts[nodeAt[row]]; link < starts[nodeAt[row] + 1]; link++) {
      for (let column = rowOf[neighbours[link]]; column < row && latestRows[column] !== row; column = parents[column]) {
        if (parents[column] < 0) parents[column] = row
        latestRows[column] = row
        heights[column]++
      }
    }
  }
  return { parents, heights }
}
