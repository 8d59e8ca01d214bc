import { meshNeighbours } from '../../geometry/mesh-neighbours.ts'
import { addScaled, pointAt, type Vec3 } from '../../math/vec3.ts'
import type { PosedSurface } from './brush-surface.ts'

/** What lies under the brush's ring: a cylinder, or in perspective a cone. Depths are measured from `origin`. */
export interface Beam {
  readonly origin: Vec3
  /** Of unit length. */
  readonly direction: Vec3
  /** The radius at a depth is `radius + spread * depth`. A cone sees nothing behind its origin. */
  readonly radius: number
  readonly spread: number
}

export interface Touch {
  readonly point: Vec3
  readonly depth: number
  /** 0 on the surface. Beside it, the distance to the nearest vertex as a share of the radius. */
  readonly miss: number
  /** The corners of the triangle, the nearest first, or that nearest vertex. */
  readonly vertices: readonly number[]
}

/** Per vertex, its distance from the middle of the brush as a share of the radius. */
export type Reach = Map<number, number>

/** Where the middle of the brush meets the mesh or, failing that, where its ring does. */
export function touchOf(posed: PosedSurface, beam: Beam): Touch | undefined {
  const hit = castRay(posed, beam)
  if (hit) return hit
  let [nearest, miss] = [-1, 1]
  for (const [vertex, share] of reachThrough(posed, beam)) if (share < miss) [nearest, miss] = [vertex, share]
  if (nearest < 0) return undefined
  const depth = depthOf(beam, ...pointAt(posed.points, nearest))
  return { point: addScaled(beam.origin, beam.direction, depth), depth, miss, vertices: [nearest] }
}

/** Every vertex inside the ring, however deep. */
export function reachThrough(posed: PosedSurface, beam: Beam): Reach {
  const {
    points,
    patches: { vertices },
  } = posed
  const reach: Reach = new Map()
  for (const patch of patchesIn(posed, beam, 1)) {
    for (let item = vertices.starts[patch]; item < vertices.starts[patch + 1]; item++) {
      const at = posed.place(vertices.items[item])
      const depth = depthOf(beam, points[at], points[at + 1], points[at + 2])
      const off = offAxis(beam, depth, points[at], points[at + 1], points[at + 2])
      const radius = beam.radius + beam.spread * depth
      if (off < radius) reach.set(vertices.items[item], off / radius)
    }
  }
  return reach
}

/** The vertices in a ball round the touch that are joined to it by edges through that ball. */
export function reachAlong(posed: PosedSurface, beam: Beam, touch: Touch): Reach {
  const { points } = posed
  const { starts, items } = meshNeighbours(posed.surface)
  const [x, y, z] = touch.point
  const limit = (beam.radius + beam.spread * touch.depth) ** 2
  const reach: Reach = new Map()
  // A set is walked in the order of insertion, so it serves as the queue too.
  const found = new Set(touch.vertices)
  for (const vertex of found) {
    const at = posed.place(vertex)
    const dx = x - points[at]
    const dy = y - points[at + 1]
    const dz = z - points[at + 2]
    const squared = dx * dx + dy * dy + dz * dz
    if (squared < limit) reach.set(vertex, Math.sqrt(squared / limit))
    for (let item = starts[vertex]; item < starts[vertex + 1]; item++) {
      if (squared >= limit) {
        const to = posed.place(items[item])
        const ex = points[to] - points[at]
        const ey = points[to + 1] - points[at + 1]
        const ez = points[to + 2] - points[at + 2]
        const along = Math.max(0, Math.min(1, (dx * ex + dy * ey + dz * ez) / (ex * ex + ey * ey + ez * ez || 1)))
        if ((dx - along * ex) ** 2 + (dy - along * ey) ** 2 + (dz - along * ez) ** 2 >= limit) continue
      }
      found.add(items[item])
    }
  }
  return reach
}

function castRay(posed: PosedSurface, beam: Beam): Touch | undefined {
  const {
    points: p,
    surface,
    patches: { triangles },
  } = posed
  const [[ox, oy, oz], [dx, dy, dz]] = [beam.origin, beam.direction]
  const corner = (at: number): number => posed.place(surface.wedgeVertices[surface.triangles[at]])
  let best: Touch | undefined
  for (const patch of patchesIn(posed, beam, 0)) {
    for (let item = triangles.starts[patch]; item < triangles.starts[patch + 1]; item++) {
      const first = triangles.items[item] * 3
      const [a, b, c] = [corner(first), corner(first + 1), corner(first + 2)]
      const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]]
      const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]]
      const [sx, sy, sz] = [ox - p[a], oy - p[a + 1], oz - p[a + 2]]
      const [hx, hy, hz] = [dy * vz - dz * vy, dz * vx - dx * vz, dx * vy - dy * vx]
      const area = ux * hx + uy * hy + uz * hz
      const u = (sx * hx + sy * hy + sz * hz) / area
      if (!(u >= -1e-6 && u <= 1 + 1e-6)) continue
      const [qx, qy, qz] = [sy * uz - sz * uy, sz * ux - sx * uz, sx * uy - sy * ux]
      const v = (dx * qx + dy * qy + dz * qz) / area
      const depth = (vx * qx + vy * qy + vz * qz) / area
      if (v < -1e-6 || u + v > 1 + 1e-6 || (beam.spread > 0 && depth <= 0) || (best && depth >= best.depth)) continue
      const shares = [
        [a, 1 - u - v],
        [b, u],
        [c, v],
      ].sort((one, other) => other[1] - one[1])
      best = {
        point: addScaled(beam.origin, beam.direction, depth),
        depth,
        miss: 0,
        vertices: shares.map(([at]) => at / 3),
      }
    }
  }
  return best
}

/** The patches that may come within `share` of the radius from the beam's axis. */
function patchesIn({ spheres }: PosedSurface, beam: Beam, share: number): number[] {
  const found: number[] = []
  for (let at = 0; at < spheres.length; at += 4) {
    const depth = depthOf(beam, spheres[at], spheres[at + 1], spheres[at + 2])
    const reach = spheres[at + 3] * 1.001 + share * (beam.radius + beam.spread * (depth + spheres[at + 3]))
    if (offAxis(beam, depth, spheres[at], spheres[at + 1], spheres[at + 2]) <= reach) found.push(at / 4)
  }
  return found
}

function depthOf({ origin, direction }: Beam, x: number, y: number, z: number): number {
  return (x - origin[0]) * direction[0] + (y - origin[1]) * direction[1] + (z - origin[2]) * direction[2]
}

function offAxis({ origin, direction }: Beam, depth: number, x: number, y: number, z: number): number {
  return Math.sqrt(
    (x - origin[0] - depth * direction[0]) ** 2 +
      (y - origin[1] - depth * direction[1]) ** 2 +
      (z - origin[2] - depth * direction[2]) ** 2,
  )
}
