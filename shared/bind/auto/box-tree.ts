const LEAF_SIZE = 6
/** Below this depth, triangles are halved by number, which bounds the depth of the whole tree. */
const MOST_SPATIAL_DEPTH = 60
export const MOST_DEPTH = 96
export const MIXED = -1

/** Boxes round triangles, in the order of a walk from the root: a node's first child follows it. */
export interface BoxTree {
  readonly points: Float64Array
  /** Three points per triangle, in the order of the leaves. */
  readonly corners: Uint32Array
  /** The shell of each point. */
  readonly shellOf: Uint32Array
  /** Six per node: the low corner, then the high one. */
  readonly boxes: Float64Array
  /** Four per node: the node after its last descendant, its first and end triangle if a leaf, and its shell or `MIXED`. */
  readonly nodes: Int32Array
}

export function buildBoxTree(points: Float64Array, triangles: Uint32Array, shellOf: Uint32Array): BoxTree {
  const corners = triangles.slice()
  const centres = new Float32Array(corners.length)
  for (let at = 0; at < corners.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      centres[at + axis] =
        points[corners[at] * 3 + axis] + points[corners[at + 1] * 3 + axis] + points[corners[at + 2] * 3 + axis]
    }
  }
  const nodes = new Int32Array((corners.length / 3) * 8)
  let count = 0

  function split(from: number, to: number): number {
    let widest = 0
    let axis = 0
    let middle = 0
    // A sample finds the longest side well enough.
    const step = 3 * (1 + ((to - from) >> 5))
    for (let tried = 0; tried < 3; tried++) {
      let low = Infinity
      let high = -Infinity
      for (let at = from * 3 + tried; at < to * 3; at += step) {
        if (centres[at] < low) low = centres[at]
        if (centres[at] > high) high = centres[at]
      }
      if (high - low <= widest) continue
      widest = high - low
      axis = tried
      middle = (low + high) / 2
    }
    let left = from
    for (let right = to - 1; ; left++, right--) {
      while (left <= right && centres[left * 3 + axis] < middle) left++
      while (left <= right && !(centres[right * 3 + axis] < middle)) right--
      if (left > right) return left
      for (let a = left * 3, b = right * 3; a < left * 3 + 3; a++, b++) {
        const centre = centres[a]
        const corner = corners[a]
        centres[a] = centres[b]
        corners[a] = corners[b]
        centres[b] = centre
        corners[b] = corner
      }
    }
  }

  function addNode(from: number, to: number, depth: number): void {
    const node = count++
    if (to - from <= LEAF_SIZE) {
      nodes[node * 4 + 1] = from
      nodes[node * 4 + 2] = to
    } else {
      let middle = depth < MOST_SPATIAL_DEPTH ? split(from, to) : from
      if (middle === from || middle === to) middle = (from + to) >> 1
      addNode(from, middle, depth + 1)
      addNode(middle, to, depth + 1)
    }
    nodes[node * 4] = count
  }

  if (corners.length > 0) addNode(0, corners.length / 3, 0)
  const tree = { points, corners, shellOf, boxes: new Float64Array(count * 6), nodes: nodes.subarray(0, count * 4) }
  fitBoxes(tree)
  return tree
}

function fitBoxes({ points, corners, shellOf, boxes, nodes }: BoxTree): void {
  for (let node = nodes.length / 4 - 1; node >= 0; node--) {
    const from = nodes[node * 4 + 1] * 3
    const to = nodes[node * 4 + 2] * 3
    const box = node * 6
    if (from === to) {
      const second = nodes[node * 4 + 4]
      for (let axis = 0; axis < 3; axis++) {
        boxes[box + axis] = Math.min(boxes[box + 6 + axis], boxes[second * 6 + axis])
        boxes[box + 3 + axis] = Math.max(boxes[box + 9 + axis], boxes[second * 6 + 3 + axis])
      }
      nodes[node * 4 + 3] = nodes[node * 4 + 7] === nodes[second * 4 + 3] ? nodes[node * 4 + 7] : MIXED
      continue
    }
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity
      let high = -Infinity
      for (let at = from; at < to; at++) {
        const value = points[corners[at] * 3 + axis]
        if (value < low) low = value
        if (value > high) high = value
      }
      boxes[box + axis] = low
      boxes[box + 3 + axis] = high
    }
    let shell = shellOf[corners[from]]
    for (let at = from; at < to; at += 3) if (shellOf[corners[at]] !== shell) shell = MIXED
    nodes[node * 4 + 3] = shell
  }
}
