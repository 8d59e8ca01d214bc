import { bucketByKey } from '../../base/arrays.ts'
import type { Welded } from '../../bind/auto/weld.ts'
import type { Influences } from '../../rig/weights.ts'

/** An edge spans a gap in the source when the places nearest to its ends are this many times its length apart. */
const GAP_STRETCH = 2

/**
 * Cloth that spans two limbs may match both well, and would tear where the nearer limb changes. This marks the nodes
 * round each such edge, as far out as the gap is wide, up to `widest`. `feet` are the nearest places on the source.
 */
export function nodesNearGaps(
  { points, triangles }: Welded,
  feet: Float64Array,
  weights: Influences,
  widest: number,
): boolean[] {
  const nextOf = (at: number, step: number): number => triangles[at - (at % 3) + ((at + step) % 3)]
  const ranges = new Float64Array(points.length / 3)
  const queue: number[] = []
  const spread = (node: number, range: number): void => {
    // Ignoring slight gains bounds the visits to each node.
    if (range <= ranges[node] * 1.05) return
    ranges[node] = range
    queue.push(node)
  }
  triangles.forEach((node, at) => {
    const other = nextOf(at, 1)
    const gap = between(feet, node, other)
    if (gap <= GAP_STRETCH * between(points, node, other) || sharedWeight(weights, node, other) > 0.5) return
    spread(node, Math.min(gap, widest))
    spread(other, Math.min(gap, widest))
  })
  const { starts, items } = bucketByKey(triangles, ranges.length)
  for (const node of queue) {
    for (let item = starts[node]; item < starts[node + 1]; item++) {
      for (let step = 1; step < 3; step++) {
        const other = nextOf(items[item], step)
        spread(other, ranges[node] - between(points, node, other))
      }
    }
  }
  return Array.from(ranges, (range) => range > 0)
}

function between(points: Float64Array, a: number, b: number): number {
  let squared = 0
  for (let axis = 0; axis < 3; axis++) squared += (points[a * 3 + axis] - points[b * 3 + axis]) ** 2
  return Math.sqrt(squared)
}

function sharedWeight({ starts, bones, values }: Influences, a: number, b: number): number {
  let shared = 0
  for (let ours = starts[a]; ours < starts[a + 1]; ours++) {
    for (let theirs = starts[b]; theirs < starts[b + 1]; theirs++) {
      if (bones[ours] === bones[theirs]) shared += Math.min(values[ours], values[theirs])
    }
  }
  return shared
}
