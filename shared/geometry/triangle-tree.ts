import { boxOf } from '../math/box.ts'
import { cross, dot, normalize, pointAt, subtract } from '../math/vec3.ts'

const LEAF_SIZE = 4
/** Numbers per triangle: its unit normal, then for each side its start, its span, 1/span² and its outward direction. */
const STRIDE = 33

/** A bounding-box tree that finds the distance from a point to the nearest of some triangles. */
export class TriangleTree {
  private readonly shapes: Float64Array
  /** Six per node: the low corner, then the high one. */
  private readonly boxes: number[] = []
  /** Per node: its first triangle, its count, and its second child or 0 for a leaf. The first child follows the node. */
  private readonly nodes: number[] = []
  private readonly stack = new Uint32Array(64)
  /** Queries come in runs of neighbours, so the last answer is a good first guess. */
  private lastNearest = 0

  constructor(points: Float32Array, triangles: Uint32Array) {
    const cornerLists = Array.from({ length: triangles.length / 3 }, (_, triangle) =>
      [0, 1, 2].flatMap((corner) => pointAt(points, triangles[triangle * 3 + corner])),
    )
    const ordered: number[][] = []
    this.addNode(cornerLists, ordered)
    this.shapes = Float64Array.from(ordered.flatMap(describeTriangle))
  }

  distanceTo(x: number, y: number, z: number): number {
    const { nodes, stack } = this
    if (this.shapes.length === 0) return Infinity
    let best = this.squaredDistance(this.lastNearest, x, y, z, Infinity)
    let height = 0
    stack[height++] = 0
    while (height > 0) {
      const node = stack[--height]
      if (this.squaredDistanceToBox(node, x, y, z) >= best) continue
      const second = nodes[node * 3 + 2]
      if (second !== 0) {
        stack[height++] = second
        stack[height++] = node + 1
        continue
      }
      for (let triangle = nodes[node * 3], end = triangle + nodes[node * 3 + 1]; triangle < end; triangle++) {
        const squared = this.squaredDistance(triangle, x, y, z, best)
        if (squared >= best) continue
        best = squared
        this.lastNearest = triangle
      }
    }
    return Math.sqrt(best)
  }

  private addNode(triangles: number[][], ordered: number[][]): void {
    const node = this.nodes.length / 3
    const { min, max } = boxOf(triangles.flat())
    this.boxes.push(...min, ...max)
    this.nodes.push(ordered.length, triangles.length, 0)
    if (triangles.length <= LEAF_SIZE) {
      ordered.push(...triangles)
      return
    }
    const sizes = subtract(max, min)
    const axis = sizes.indexOf(Math.max(...sizes))
    const middle = (corners: number[]): number => corners[axis] + corners[axis + 3] + corners[axis + 6]
    triangles.sort((a, b) => middle(a) - middle(b))
    this.addNode(triangles.slice(0, triangles.length >> 1), ordered)
    this.nodes[node * 3 + 2] = this.nodes.length / 3
    this.addNode(triangles.slice(triangles.length >> 1), ordered)
  }

  private squaredDistanceToBox(node: number, x: number, y: number, z: number): number {
    const { boxes } = this
    const at = node * 6
    const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 3] ? x - boxes[at + 3] : 0
    const dy = y < boxes[at + 1] ? boxes[at + 1] - y : y > boxes[at + 4] ? y - boxes[at + 4] : 0
    const dz = z < boxes[at + 2] ? boxes[at + 2] - z : z > boxes[at + 5] ? z - boxes[at + 5] : 0
    return dx * dx + dy * dy + dz * dz
  }

  /** May return any value from `enough` up when the triangle is at least that far. */
  private squaredDistance(triangle: number, x: number, y: number, z: number, enough: number): number {
    const s = this.shapes
    const first = triangle * STRIDE
    const height = (x - s[first + 3]) * s[first] + (y - s[first + 4]) * s[first + 1] + (z - s[first + 5]) * s[first + 2]
    if (height * height >= enough) return enough
    let nearest = Infinity
    for (let at = first + 3; at < first + STRIDE; at += 10) {
      const dx = x - s[at]
      const dy = y - s[at + 1]
      const dz = z - s[at + 2]
      // A triangle without area has no outward directions, so all its sides are measured.
      if (dx * s[at + 7] + dy * s[at + 8] + dz * s[at + 9] < 0) continue
      const along = (dx * s[at + 3] + dy * s[at + 4] + dz * s[at + 5]) * s[at + 6]
      const share = along < 0 ? 0 : along > 1 ? 1 : along
      const squared = (dx - share * s[at + 3]) ** 2 + (dy - share * s[at + 4]) ** 2 + (dz - share * s[at + 5]) ** 2
      if (squared < nearest) nearest = squared
    }
    return nearest === Infinity ? height * height : nearest
  }
}

function describeTriangle(coordinates: number[]): number[] {
  const corners = [0, 1, 2].map((corner) => pointAt(coordinates, corner))
  const normal = normalize(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])))
  const sides = corners.flatMap((start, corner) => {
    const span = subtract(corners[(corner + 1) % 3], start)
    return [...start, ...span, 1 / (dot(span, span) || 1), ...cross(span, normal)]
  })
  return [...normal, ...sides]
}
