import { memoize } from '../base/memo.ts'
import { boxDiagonal, boxOf } from '../math/box.ts'
import { meshNeighbours } from './mesh-neighbours.ts'
import type { Surface } from './surface.ts'

/** How far from the mirrored place a partner may lie, as a share of the mesh's size, unless its edges are longer. */
const SLACK = 0.02
const LEAF_SIZE = 8

/**
 * Per vertex, the vertex nearest to its image across X = 0 in bind space, or −1 when none is near. On the plane that is
 * the vertex itself. On a mesh that is only nearly symmetric, a vertex need not be its partner's partner.
 */
export function mirrorVertices(mesh: { readonly surface: Surface }): Int32Array {
  return partnersOf(mesh.surface)
}

const partnersOf = memoize((surface: Surface): Int32Array => {
  const { positions } = surface
  const { starts, items, leaders } = meshNeighbours(surface)
  const tree = new PointTree(positions)
  const slack = SLACK * boxDiagonal(boxOf(positions))
  return new Int32Array(leaders.length).map((_, vertex) => {
    const [x, y, z] = [positions[vertex * 3], positions[vertex * 3 + 1], positions[vertex * 3 + 2]]
    let edges = 0
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) edges += Math.sqrt(tree.squaredTo(items[at], x, y, z))
    const partner = tree.nearest(-x, y, z, Math.max(slack, (0.75 * edges) / (starts[vertex + 1] - starts[vertex] || 1)))
    return partner < 0 ? -1 : leaders[partner] === leaders[vertex] ? vertex : leaders[partner]
  })
})

/** A k-d tree kept as an order of the points: the middle of each range splits it. */
class PointTree {
  private readonly order: Uint32Array
  private readonly axes: Uint8Array
  private best = -1
  private least = 0

  constructor(private readonly points: Float32Array) {
    this.order = new Uint32Array(points.length / 3).map((_, point) => point)
    this.axes = new Uint8Array(this.order.length)
    const { min, max } = boxOf(points)
    this.split(0, this.order.length, [max[0] - min[0], max[1] - min[1], max[2] - min[2]])
  }

  nearest(x: number, y: number, z: number, reach: number): number {
    this.best = -1
    this.least = reach * reach
    this.search(0, this.order.length, x, y, z)
    return this.best
  }

  squaredTo(point: number, x: number, y: number, z: number): number {
    const { points } = this
    return (points[point * 3] - x) ** 2 + (points[point * 3 + 1] - y) ** 2 + (points[point * 3 + 2] - z) ** 2
  }

  private split(start: number, end: number, sizes: readonly number[]): void {
    if (end - start <= LEAF_SIZE) return
    const { order, points } = this
    const middle = (start + end) >> 1
    const axis = (this.axes[middle] = sizes.indexOf(Math.max(...sizes)))
    for (let low = start, high = end - 1; low < high;) {
      const pivot = points[order[middle] * 3 + axis]
      let [left, right] = [low, high]
      while (left <= right) {
        while (points[order[left] * 3 + axis] < pivot) left++
        while (points[order[right] * 3 + axis] > pivot) right--
        if (left > right) break
        const moved = order[left]
        order[left++] = order[right]
        order[right--] = moved
      }
      if (right < middle) low = left
      if (middle < left) high = right
    }
    const halved = sizes.map((size, at) => (at === axis ? size / 2 : size))
    this.split(start, middle, halved)
    this.split(middle + 1, end, halved)
  }

  private search(start: number, end: number, x: number, y: number, z: number): void {
    if (end - start <= LEAF_SIZE) {
      for (let at = start; at < end; at++) this.consider(this.order[at], x, y, z)
      return
    }
    const middle = (start + end) >> 1
    const axis = this.axes[middle]
    const beyond = (axis === 0 ? x : axis === 1 ? y : z) - this.points[this.order[middle] * 3 + axis]
    this.consider(this.order[middle], x, y, z)
    this.search(beyond < 0 ? start : middle + 1, beyond < 0 ? middle : end, x, y, z)
    if (beyond * beyond < this.least) this.search(beyond < 0 ? middle + 1 : start, beyond < 0 ? end : middle, x, y, z)
  }

  private consider(point: number, x: number, y: number, z: number): void {
    const squared = this.squaredTo(point, x, y, z)
    if (squared >= this.least) return
    this.least = squared
    this.best = point
  }
}
