import { addScaled, cross, dot, perpendicular, type Vec3 } from '../../math/vec3.ts'
import type { SkinnedSlot } from '../../pose/poser.ts'
import type { Rig } from '../../rig/rig.ts'
import { shapeOf } from '../../rig/shapes.ts'

interface Hit {
  readonly depth: number
  /** The sign tells which side of the triangle the ray met. */
  readonly facing: number
}

/**
 * Halfway between where a ray first enters the meshes and where it next leaves them; on the surface if it never
 * leaves. `direction` has unit length, and hits before `nearest` along it do not count.
 */
export function limbMiddle(
  rig: Rig,
  drawn: readonly SkinnedSlot[],
  origin: Vec3,
  direction: Vec3,
  nearest: number = -Infinity,
): Vec3 | undefined {
  const hits = drawn
    .flatMap((one) => hitsOn(rig, one, origin, direction))
    .filter(({ depth }) => depth >= nearest)
    .sort((a, b) => a.depth - b.depth)
  const entry = hits.at(0)
  if (!entry) return undefined
  // The back of a double-sided sheet is no way out.
  const thinnest = (hits[hits.length - 1].depth - entry.depth) * 1e-4
  const exit = hits.find(({ facing, depth }) => facing * entry.facing < 0 && depth - entry.depth > thinnest)
  return addScaled(origin, direction, (entry.depth + (exit ?? entry).depth) / 2)
}

function hitsOn(rig: Rig, { attachment, vertices }: SkinnedSlot, origin: Vec3, direction: Vec3): Hit[] {
  const surface = shapeOf(rig, attachment)?.surface
  if (!surface) return []
  const { triangles, wedgeVertices } = surface
  const across = perpendicular(direction)
  const [xs, ys, depths] = [across, cross(direction, across), direction].map((axis) => {
    const [x, y, z] = axis
    const start = dot(origin, axis)
    const values = new Float64Array(vertices.length / 3)
    for (let vertex = 0, at = 0; vertex < values.length; vertex++, at += 3) {
      values[vertex] = vertices[at] * x + vertices[at + 1] * y + vertices[at + 2] * z - start
    }
    return values
  })
  const hits: Hit[] = []
  for (let at = 0; at < triangles.length; at += 3) {
    const a = wedgeVertices[triangles[at]]
    const b = wedgeVertices[triangles[at + 1]]
    const c = wedgeVertices[triangles[at + 2]]
    const u = xs[b] * ys[c] - ys[b] * xs[c]
    const v = xs[c] * ys[a] - ys[c] * xs[a]
    const w = xs[a] * ys[b] - ys[a] * xs[b]
    const facing = u + v + w
    if (facing === 0 || u * facing < 0 || v * facing < 0 || w * facing < 0) continue
    hits.push({ depth: (u * depths[a] + v * depths[b] + w * depths[c]) / facing, facing })
  }
  return hits
}
