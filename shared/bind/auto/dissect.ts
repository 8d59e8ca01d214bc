/** Node n has the neighbours from `starts[n]` up to `starts[n + 1]`. */
export interface Graph {
  readonly starts: Uint32Array
  readonly neighbours: Uint32Array
}

/** `ends` has two nodes per link. */
export function graphOf(size: number, ends: Uint32Array): Graph {
  const starts = new Uint32Array(size + 1)
  for (let at = 0; at < ends.length; at++) starts[ends[at] + 1]++
  for (let node = 0; node < size; node++) starts[node + 1] += starts[node]
  const next = starts.slice()
  const neighbours = new Uint32Array(ends.length)
  for (let at = 0; at < ends.length; at++) neighbours[next[ends[at]]++] = ends[at ^ 1]
  return { starts, neighbours }
}

const LEAF_SIZE = 10

/**
 * An order of elimination that keeps the factor sparse, by nested dissection: a piece is swept breadth first from one
 * end, a short front near its middle is put last, and the pieces that are left are treated alike.
 */
export function dissect({ starts, neighbours }: Graph): Uint32Array {
  const size = starts.length - 1
  const order = new Uint32Array(size)
  for (let node = 0; node < size; node++) order[node] = node
  const queue = new Uint32Array(size)
  const levelStarts = new Uint32Array(size + 2)
  /** The latest sweep to reach each node. No sweep reaches a node that is in a cut. */
  const marks = new Int32Array(size)
  const IN_CUT = 2 ** 31 - 1
  let mark = 0
  let levelCount = 0

  function sweep(root: number, from: number): number {
    const current = mark
    let end = from
    let levels = 0
    queue[end++] = root
    marks[root] = current
    for (let at = from; at < end;) {
      levelStarts[levels++] = at
      for (const levelEnd = end; at < levelEnd; at++) {
        for (let link = starts[queue[at]], last = starts[queue[at] + 1]; link < last; link++) {
          const other = neighbours[link]
          if (marks[other] >= current) continue
          marks[other] = current
          queue[end++] = other
        }
      }
    }
    levelStarts[levels] = end
    levelCount = levels
    return end
  }

  /** Moves the best front of the latest sweep to the end of its piece, and returns where it starts. */
  function cut(from: number, to: number): number {
    let best = levelCount >> 1
    let least = Infinity
    for (let level = 1; level < levelCount - 1; level++) {
      const balance = (levelStarts[level] - from) * (to - levelStarts[level + 1])
      const cost = (levelStarts[level + 1] - levelStarts[level]) / balance
      if (cost >= least) continue
      least = cost
      best = level
    }
    // A piece with no middle is all neighbours of its root.
    if (levelCount < 3) best = 0
    const start = levelStarts[best]
    const end = levelStarts[best + 1]
    const cutStart = to - (end - start)
    for (let at = start; at < end; at++) marks[queue[at]] = IN_CUT
    for (let at = from; at < start; at++) order[at] = queue[at]
    for (let at = end; at < to; at++) order[at - (end - start)] = queue[at]
    for (let at = start; at < end; at++) order[cutStart + at - start] = queue[at]
    return cutStart
  }

  const pending = [0, size]
  while (pending.length > 0) {
    const to = pending.pop() ?? 0
    const from = pending.pop() ?? 0
    const pieceStarts = [from]
    mark++
    for (let at = from, end = from; end < to; at++) {
      if (marks[order[at]] < mark) pieceStarts.push((end = sweep(order[at], end)))
    }
    for (let at = from; at < to; at++) order[at] = queue[at]
    for (let piece = 1; piece < pieceStarts.length; piece++) {
      const start = pieceStarts[piece - 1]
      const end = pieceStarts[piece]
      if (end - start <= LEAF_SIZE) continue
      mark++
      sweep(order[end - 1], start)
      pending.push(start, cut(start, end))
    }
  }
  return order
}
