import { MOST_DEPTH, type BoxTree } from './box-tree.ts'

/** Finds the nearest place on another shell. One object serves all the points in turn. */
export class NearestPoint {
  /** The place found, as three corners and the share of each. */
  readonly corners = new Uint32Array(3)
  readonly shares = new Float64Array(3)
  squaredDistance = 0.5
  private readonly stack = new Uint32Array(MOST_DEPTH)

  constructor(private readonly tree: BoxTree) {}

  find(point: number, reach: number): boolean {
    const { stack } = this
    const { points, corners, shellOf, nodes } = this.tree
    const shell = shellOf[point]
    const from = point * 3
    this.squaredDistance = reach * reach
    let height = nodes.length > 0 ? 1 : 0
    stack[0] = 0
    while (height > 0) {
      const node = stack[--height]
      if (nodes[node * 4 + 3] === shell || this.toBox(node, points, from) >= this.squaredDistance) continue
      const end = nodes[node * 4 + 2]
      for (let triangle = nodes[node * 4 + 1]; triangle < end; triangle++) {
        if (shellOf[corners[triangle * 3]] !== shell) this.tryTriangle(triangle, from)
      }
      if (end > 0) continue
      const second = nodes[node * 4 + 4]
      const isSecondNearer = this.toBox(second, points, from) < this.toBox(node + 1, points, from)
      stack[height++] = isSecondNearer ? node + 1 : second
      stack[height++] = isSecondNearer ? second : node + 1
    }
    return this.squaredDistance < reach * reach
  }

  private toBox(node: number, points: Float64Array, from: number): number {
    const { boxes } = this.tree
    let squared = 0
    for (let axis = 0; axis < 3; axis++) {
      const below = boxes[node * 6 + axis] - points[from + axis]
      const above = points[from + axis] - boxes[node * 6 + 3 + axis]
      if (below > 0) squared += below * below
      else if (above > 0) squared += above * above
    }
    return squared
  }

  private tryTriangle(triangle: number, from: number): void {
    const { points, corners } = this.tree
    const a = corners[triangle * 3] * 3
    const b = corners[triangle * 3 + 1] * 3
    const c = corners[triangle * 3 + 2] * 3
    // Dot products of the sides u and v that leave the first corner, and of the point's offset p from it.
    let uu = 0
    let uv = 0
    let vv = 0
    let up = 0
    let vp = 0
    let pp = 0
    for (let axis = 0; axis < 3; axis++) {
      const u = points[b + axis] - points[a + axis]
      const v = points[c + axis] - points[a + axis]
      const p = points[from + axis] - points[a + axis]
      uu += u * u
      uv += u * v
      vv += v * v
      up += u * p
      vp += v * p
      pp += p * p
    }
    const determinant = uu * vv - uv * uv
    // The foot of the perpendicular, and failing that the nearest place on each side.
    for (let place = determinant > 1e-12 * uu * vv ? 0 : 1; place < 4; place++) {
      let s = 0
      let t = 0
      if (place === 0) {
        s = (up * vv - vp * uv) / determinant
        t = (vp * uu - up * uv) / determinant
        if (s < 0 || t < 0 || s + t > 1) continue
      } else if (place === 1) s = within(up / uu)
      else if (place === 2) t = within(vp / vv)
      else s = 1 - (t = within((vp - up + uu - uv) / (uu - 2 * uv + vv)))
      const squared = pp + s * (s * uu + 2 * (t * uv - up)) + t * (t * vv - 2 * vp)
      if (squared < this.squaredDistance) {
        this.squaredDistance = Math.max(0, squared)
        for (let corner = 0; corner < 3; corner++) this.corners[corner] = corners[triangle * 3 + corner]
        this.shares[0] = Math.max(0, 1 - s - t)
        this.shares[1] = s
        this.shares[2] = t
      }
      if (place === 0) return
    }
  }
}

/** From 0 to 1. A side of no length gives no number, and so 0. */
function within(share: number): number {
  return share > 0 ? Math.min(share, 1) : 0
}
