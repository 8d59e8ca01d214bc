import { trimmed, withRoom } from '../base/arrays.ts'
import { memoize } from '../base/memo.ts'
import { distanceToOutline, polygonContains } from '../geometry/polygon.ts'
import { ShellInterior } from '../geometry/shell-interior.ts'
import { TriangleTree } from '../geometry/triangle-tree.ts'
import { boxOf } from '../math/box.ts'
import type { AnchorShape } from '../rig/binding.ts'

/** The vertices of one mesh that lie inside one anchor. */
export class AnchorContents {
  readonly vertices: Uint32Array
  /** Negative until asked for: only vertices in an overlap need their depth. */
  private readonly depths: Float64Array
  private walls: TriangleTree | undefined

  constructor(
    private readonly shape: AnchorShape,
    private readonly positions: Float32Array,
  ) {
    const interior = shape.kind === 'shell' ? new ShellInterior(shape) : undefined
    const { min, max } = boxOf(shape.points)
    const slack = (max[1] - min[1]) * 1e-3
    const [lowest, highest] = [min[1] - slack, max[1] + slack]
    let vertices = new Uint32Array(256)
    let count = 0
    for (let at = 0; at < positions.length; at += 3) {
      const y = positions[at + 1]
      if (y < lowest || y > highest) continue
      const x = positions[at]
      if (!(interior ? interior.contains(x, y, positions[at + 2]) : polygonContains(shape.points, x, y))) continue
      vertices = withRoom(vertices, count + 1)
      vertices[count++] = at / 3
    }
    this.vertices = trimmed(vertices, count)
    this.depths = new Float64Array(count).fill(-1)
  }

  /** How far `vertices[item]` is from the anchor's wall. */
  depthOf(item: number): number {
    if (this.depths[item] >= 0) return this.depths[item]
    const { shape, positions } = this
    const at = this.vertices[item] * 3
    if (shape.kind === 'polygon') {
      return (this.depths[item] = distanceToOutline(shape.points, positions[at], positions[at + 1]))
    }
    this.walls ??= new TriangleTree(shape.points, shape.triangles)
    return (this.depths[item] = this.walls.distanceTo(positions[at], positions[at + 1], positions[at + 2]))
  }
}

const latestByMesh = memoize<Float32Array, { contents: Map<AnchorShape, AnchorContents> }>(() => ({
  contents: new Map(),
}))

/** Remembers a mesh's latest answers, so that editing one anchor tests only that one, and undo steps hold no more. */
export function contentsOfAnchors(shapes: readonly AnchorShape[], positions: Float32Array): AnchorContents[] {
  const latest = latestByMesh(positions)
  const contents = shapes.map((shape) => latest.contents.get(shape) ?? new AnchorContents(shape, positions))
  latest.contents = new Map(shapes.map((shape, index) => [shape, contents[index]]))
  return contents
}
