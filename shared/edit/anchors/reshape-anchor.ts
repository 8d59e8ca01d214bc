import { minBy, sameNumbers } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { skinMatrixOf } from '../../bind/rebase.ts'
import { closed, sidesOf, type Cage, type Ring } from '../../geometry/cage.ts'
import { loopCage, scoreCage, splitCage, splitFace, type Knife } from '../../geometry/cut-cage.ts'
import { edgeKey, type Edge } from '../../geometry/plane.ts'
import { invertMatrix, multiplyMatrices, transformPoint, type Mat4 } from '../../math/mat4.ts'
import { distance, lerp } from '../../math/vec3.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Id } from '../../rig/id.ts'
import { byId, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { poseAt, type Moment } from '../moment.ts'
import { anchorById, setAnchor } from '../zones.ts'
import { addAnchor, type AnchorsMade } from './add-anchors.ts'
import { outlineOfShape, shapeOfCage } from './shapes.ts'

/** From the world to the mesh's bind space, for what that bone carries along. */
export function toBindSpace(poser: Poser, mesh: BoundMesh, bone: Id): Mat4 {
  const matrix = invertMatrix(skinMatrixOf(poser, mesh.binding, bone))
  if (matrix) return matrix
  throw new EditError(`"${byId(poser.rig.bones, bone).name}" is scaled to nothing here. Choose another pose.`)
}

/** Applies `matrix` in the world, to these points as they are shown at that moment. */
export function moveAnchorPoints(rig: Rig, id: Id, chosen: readonly number[], matrix: Mat4, moment?: Moment): Rig {
  const { mesh, anchor } = anchorById(rig, id)
  const poser = poseAt(rig, moment)
  const toWorld = skinMatrixOf(poser, mesh.binding, anchor.bone)
  const change = multiplyMatrices(toBindSpace(poser, mesh, anchor.bone), multiplyMatrices(matrix, toWorld))
  const { cage } = outlineOfShape(anchor.shape)
  const moved = new Set(chosen)
  const points = cage.points.map((point, at) => (moved.has(at) ? transformPoint(change, point) : point))
  return sameNumbers(Float32Array.from(points.flat()), anchor.shape.points)
    ? rig
    : withCage(rig, id, { ...cage, points })
}

/** Adds a point at that share of the way along an edge. */
export function addAnchorPoint(rig: Rig, id: Id, edge: Edge, share: number): { rig: Rig; point: number } {
  const { shape } = anchorById(rig, id).anchor
  const { cage, corners, edges } = outlineOfShape(shape)
  if (!edges.some((other) => edgeKey(other) === edgeKey(edge))) throw new EditError('Choose an edge of the anchor.')
  const points = [...cage.points, lerp(cage.points[edge[0]], cage.points[edge[1]], share)]
  const faces = cage.faces.map((face) =>
    sidesOf(face).flatMap((side) => (edgeKey(side) === edgeKey(edge) ? [side[0], cage.points.length] : [side[0]])),
  )
  const point = shape.kind === 'shell' ? corners.length : faces[0].indexOf(cage.points.length)
  return { rig: withCage(rig, id, { points, faces }), point }
}

/** Each point merges into its nearest neighbour that stays, so a closed shell stays closed. */
export function deleteAnchorPoints(rig: Rig, id: Id, chosen: readonly number[]): Rig {
  const { name, shape } = anchorById(rig, id).anchor
  const { points, faces: before } = outlineOfShape(shape).cage
  const doomed = new Set(chosen.filter((point) => before.some((face) => face.includes(point))))
  if (doomed.size === 0) return rig
  let faces = before
  while (doomed.size > 0) {
    const ways = faces.flatMap(sidesOf).flatMap(([a, b]): Edge[] => [
      [a, b],
      [b, a],
    ])
    const outward = ways.filter(([from, to]) => doomed.has(from) && !doomed.has(to))
    const merge = minBy(outward, ([from, to]) => distance(points[from], points[to]))
    if (!merge) break
    const merged = (face: Ring): Ring =>
      sidesOf(face.map((point) => (point === merge[0] ? merge[1] : point))).flatMap(([a, b]) => (a === b ? [] : [a]))
    faces = faces
      .map(merged)
      .flatMap(unpinched)
      .filter((face) => face.length > 2)
    doomed.delete(merge[0])
  }
  faces = faces.filter((face) => !face.some((point) => doomed.has(point)))
  if (faces.length < (shape.kind === 'shell' ? Math.min(4, before.length) : 1)) {
    throw new EditError(`Too little of "${name}" would be left. Delete fewer points, or the whole anchor.`)
  }
  return withCage(rig, id, { points, faces })
}

/** Adds an edge loop, or splits the anchor in two closed ones. The knife is in bind space. No ids if it misses. */
export function cutAnchor(rig: Rig, id: Id, knife: Knife, splits: boolean): AnchorsMade {
  const { mesh, anchor } = anchorById(rig, id)
  const { kind } = anchor.shape
  const { cage } = outlineOfShape(anchor.shape)
  if (!splits) {
    const cut = (kind === 'shell' ? loopCage : scoreCage)(cage, knife)
    const isSame = cut.points.length === cage.points.length && cut.faces.length === cage.faces.length
    return isSame ? { rig, ids: [] } : { rig: withCage(rig, id, cut), ids: [id] }
  }
  const parts = (kind === 'shell' ? splitCage : splitFace)(cage, knife)
  if (parts.length < 2) return { rig, ids: [] }
  const made = addAnchor(withCage(rig, id, parts[0]), mesh.id, { ...anchor, shape: shapeOfCage(kind, parts[1]) })
  return { rig: made.rig, ids: [id, ...made.ids] }
}

/** Gives each hole of a shell a face of its own. */
export function closeAnchor(rig: Rig, id: Id): Rig {
  const { cage, open } = outlineOfShape(anchorById(rig, id).anchor.shape)
  return open.length === 0 ? rig : withCage(rig, id, closed(cage))
}

function withCage(rig: Rig, id: Id, cage: Cage): Rig {
  return setAnchor(rig, id, { shape: shapeOfCage(anchorById(rig, id).anchor.shape.kind, cage) })
}

/** A ring that passes a point twice is two rings. */
function unpinched(ring: Ring): Ring[] {
  const from = ring.findIndex((point, at) => ring.lastIndexOf(point) !== at)
  if (from < 0) return [ring]
  const to = ring.lastIndexOf(ring[from])
  return [ring.slice(from, to), [...ring.slice(to), ...ring.slice(0, from)]]
}
