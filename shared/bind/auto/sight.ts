import { MIXED, type BoxTree } from './box-tree.ts'

/** Hits this near either end, as a share of the way, do not count. */
const END_MARGIN = 1e-4
/** Triangles overlap by this much, so that no ray slips between two. */
const OVERLAP = 1e-7

/** Only a point's own shell blocks its view. Another one veils it, so that clothes see the bones in a body. */
export type View = 'clear' | 'veiled' | 'blocked'

export class Sight {
  /** Neighbours are mostly hidden by the same triangle, so it is tried first. */
  private lastBlocker = 0

  /** If `isFlat`, the tree holds the sides of an outline, each as the first two corners of a triangle. */
  constructor(
    private readonly tree: BoxTree,
    private readonly isFlat: boolean,
  ) {}

  /** The view from a point to that point plus `way`. */
  look(point: number, way: Float64Array): View {
    const { points, corners, shellOf, boxes, nodes } = this.tree
    if (nodes.length === 0) return 'clear'
    const shell = shellOf[point]
    if (shellOf[corners[this.lastBlocker * 3]] === shell && this.crosses(this.lastBlocker, point, way)) return 'blocked'
    let isVeiled = false
    const x = points[point * 3]
    const y = points[point * 3 + 1]
    const z = points[point * 3 + 2]
    const perX = 1 / (way[0] || 1e-30)
    const perY = 1 / (way[1] || 1e-30)
    const perZ = 1 / (way[2] || 1e-30)
    const nearX = perX < 0 ? 3 : 0
    const nearY = perY < 0 ? 4 : 1
    const nearZ = perZ < 0 ? 5 : 2
    const { isFlat } = this
    for (let node = 0, count = nodes.length >> 2; node < count;) {
      const box = node * 6
      let enter = (boxes[box + nearX] - x) * perX
      let leave = (boxes[box + 3 - nearX] - x) * perX
      const enterY = (boxes[box + nearY] - y) * perY
      const leaveY = (boxes[box + 5 - nearY] - y) * perY
      if (enterY > enter) enter = enterY
      if (leaveY < leave) leave = leaveY
      if (!isFlat) {
        const enterZ = (boxes[box + nearZ] - z) * perZ
        const leaveZ = (boxes[box + 7 - nearZ] - z) * perZ
        if (enterZ > enter) enter = enterZ
        if (leaveZ < leave) leave = leaveZ
      }
      const owner = nodes[node * 4 + 3]
      if (
        enter > leave + OVERLAP ||
        enter > 1 ||
        leave < END_MARGIN ||
        (isVeiled && owner !== shell && owner !== MIXED)
      ) {
        node = nodes[node * 4]
        continue
      }
      for (let triangle = nodes[node * 4 + 1], end = nodes[node * 4 + 2]; triangle < end; triangle++) {
        if (!this.crosses(triangle, point, way)) continue
        isVeiled = true
        if (shellOf[corners[triangle * 3]] !== shell) continue
        this.lastBlocker = triangle
        return 'blocked'
      }
      node++
    }
    return isVeiled ? 'veiled' : 'clear'
  }

  private crosses(triangle: number, point: number, way: Float64Array): boolean {
    const { points, corners } = this.tree
    const from = point * 3
    const a = corners[triangle * 3] * 3
    const b = corners[triangle * 3 + 1] * 3
    const c = corners[triangle * 3 + 2] * 3
    if (a === from || b === from || c === from) return false
    const ux = points[b] - points[a]
    const uy = points[b + 1] - points[a + 1]
    const sx = points[from] - points[a]
    const sy = points[from + 1] - points[a + 1]
    if (this.isFlat) {
      const across = ux * way[1] - uy * way[0]
      const onSide = (sx * way[1] - sy * way[0]) / across
      const onWay = (sx * uy - sy * ux) / across
      return onSide >= -OVERLAP && onSide <= 1 + OVERLAP && onWay > END_MARGIN && onWay < 1 - END_MARGIN
    }
    // Möller and Trumbore's test.
    const uz = points[b + 2] - points[a + 2]
    const sz = points[from + 2] - points[a + 2]
    const vx = points[c] - points[a]
    const vy = points[c + 1] - points[a + 1]
    const vz = points[c + 2] - points[a + 2]
    const px = way[1] * vz - way[2] * vy
    const py = way[2] * vx - way[0] * vz
    const pz = way[0] * vy - way[1] * vx
    const scale = 1 / (ux * px + uy * py + uz * pz)
    const u = (sx * px + sy * py + sz * pz) * scale
    if (!(u >= -OVERLAP && u <= 1 + OVERLAP)) return false
    const qx = sy * uz - sz * uy
    const qy = sz * ux - sx * uz
    const qz = sx * uy - sy * ux
    const v = (way[0] * qx + way[1] * qy + way[2] * qz) * scale
    const onWay = (vx * qx + vy * qy + vz * qz) * scale
    return v >= -OVERLAP && u + v <= 1 + OVERLAP && onWay > END_MARGIN && onWay < 1 - END_MARGIN
  }
}
