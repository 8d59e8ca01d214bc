import { resolve } from '../../bind/create-binding.ts'
import { fitAffine } from '../../geometry/fit-affine.ts'
import { gap, pointsOf, type Point } from '../../geometry/plane.ts'
import type { Id } from '../../rig/id.ts'
import { isBoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { withWeights } from '../carry-influences.ts'
import { withAttachment } from '../replace.ts'
import { flatMeshById, layoutOf } from './layout.ts'

/** In pixels of the image. A vertex nearer than this to its undistorted place is there already. */
const IN_PLACE = 0.01

/**
 * Takes the distortion out of a mesh's setup shape, for all its vertices or only some. The image keeps the place, turn
 * and scale that suit the other vertices best.
 */
export function resetShape(rig: Rig, id: Id, vertices?: Iterable<number>): Rig {
  const mesh = flatMeshById(rig, id)
  const { points } = layoutOf(rig, id)
  const before = pointsOf(mesh.surface.positions, 3)
  const chosen = new Set(vertices ?? points.keys())
  const others = [...points.keys()].filter((vertex) => !chosen.has(vertex))
  const fitted = others.length * 2 >= Math.max(points.length, 6) ? others : [...points.keys()]
  const { across, up, origin } = fitAffine(
    fitted.map((vertex) => points[vertex]),
    fitted.map((vertex) => before[vertex]),
  )
  const after = points.map(([x, y], vertex): Point => {
    const place: Point = [origin[0] + x * across[0] + y * up[0], origin[1] + x * across[1] + y * up[1]]
    return chosen.has(vertex) && gap(place, before[vertex]) > IN_PLACE * Math.hypot(...across) ? place : before[vertex]
  })
  if (after.every((place, vertex) => place === before[vertex])) return rig
  const positions = Float32Array.from(after.flatMap((place) => [...place, 0]))
  const reset = { ...mesh, surface: { ...mesh.surface, positions } }
  return isBoundMesh(reset) ? withWeights(rig, resolve(rig.bones, reset)) : withAttachment(rig, reset)
}
