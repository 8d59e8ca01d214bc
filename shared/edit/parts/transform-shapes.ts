import { memoize } from '../../base/memo.ts'
import { column, determinant, transformPoint, transformPoints, transformVector, type Mat4 } from '../../math/mat4.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { addScaled, cross, length, pointAt, scale, type Vec3 } from '../../math/vec3.ts'
import type { Surface } from '../../geometry/surface.ts'
import type { DeformTimeline } from '../../rig/animation.ts'
import type { Attachment, MeshAttachment, PointAttachment, RegionAttachment } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { mapDeforms } from '../deform-timelines.ts'
import { requireNumbers, withAttachment } from '../replace.ts'

/** Applies `matrix` in the space of the slot's bone to an attachment that is not bound, and to its deform keys. */
export function transformInBone(rig: Rig, id: Id, matrix: Mat4): Rig {
  const attachment = byId(rig.attachments, id)
  switch (attachment.kind) {
    case 'linkedMesh':
      return rig
    case 'region':
      return withAttachment(rig, transformRegion(attachment, matrix))
    case 'point':
      return withAttachment(rig, transformPointAttachment(attachment, matrix))
    default: {
      const moved: Attachment =
        attachment.kind === 'mesh'
          ? transformMesh(attachment, () => matrix, determinant(matrix) < 0)
          : { ...attachment, positions: transformPoints(matrix, attachment.positions) }
      return mapDeforms(withAttachment(rig, moved), id, (timeline) => transformOffsets(timeline, matrix))
    }
  }
}

/** Moves each vertex by its own matrix, with its normals and morphs. A mirrored surface still faces outwards. */
export function transformMesh(
  mesh: MeshAttachment,
  matrixOf: (vertex: number) => Mat4,
  mirrors: boolean,
): MeshAttachment {
  const { surface } = mesh
  const turnNormal = (wedge: number, normal: Vec3): Vec3 => {
    const [x, y, z] = normalAxesOf(matrixOf(surface.wedgeVertices[wedge]))
    return addScaled(addScaled(scale(x, normal[0]), y, normal[1]), z, normal[2])
  }
  const turned = surface.normals && mapPoints(surface.normals, turnNormal)
  // An offset shrinks with the normal that it is added to.
  const toUnit = (wedge: number, normal: Vec3): Vec3 => scale(normal, 1 / (length(pointAt(turned ?? [], wedge)) || 1))
  const positions = mapPoints(surface.positions, (vertex, point) => transformPoint(matrixOf(vertex), point))
  requireNumbers(positions, `the place and size of "${mesh.name}"`)
  const morphs = mesh.morphs.map((morph) => ({
    ...morph,
    offsets: mapPoints(morph.offsets, (vertex, offset) => transformVector(matrixOf(vertex), offset)),
    normalOffsets:
      morph.normalOffsets &&
      mapPoints(morph.normalOffsets, (wedge, offset) => toUnit(wedge, turnNormal(wedge, offset))),
  }))
  const normals = turned && mapPoints(turned, toUnit)
  return { ...mesh, morphs, surface: { ...(mirrors ? turnedInsideOut(surface) : surface), positions, normals } }
}

/** Reverses each triangle, which swaps its first and last sides. */
export function turnedInsideOut<T extends Pick<Surface, 'triangles' | 'drawnEdges'>>(shape: T): T {
  return {
    ...shape,
    triangles: shape.triangles.map((_, at, all) => all[at + [0, 1, -1][at % 3]]),
    drawnEdges: shape.drawnEdges.map((bits) => (bits & 2) | ((bits & 1) << 2) | (bits >> 2)),
  }
}

/** The columns of the inverse transpose. */
const normalAxesOf = memoize((matrix: Mat4): Vec3[] => {
  const [x, y, z] = [0, 1, 2].map((index) => column(matrix, index))
  const volume = determinant(matrix) || 1
  return [cross(y, z), cross(z, x), cross(x, y)].map((axis) => scale(axis, 1 / volume))
})

function mapPoints(points: Float32Array, change: (index: number, point: Vec3) => Vec3): Float32Array {
  const out = new Float32Array(points.length)
  for (let at = 0; at < points.length; at += 3) {
    const point = change(at / 3, pointAt(points, at / 3))
    for (let axis = 0; axis < 3; axis++) out[at + axis] = point[axis]
  }
  return out
}

function transformOffsets(timeline: DeformTimeline, matrix: Mat4): DeformTimeline {
  const offsets = timeline.offsets.map((_, at, all) => {
    const axis = at & 1
    return matrix[axis] * all[at - axis] + matrix[4 + axis] * all[at - axis + 1]
  })
  return { ...timeline, offsets }
}

/** A region cannot be sheared, so it keeps its centre, its X axis and its area. */
function transformRegion(region: RegionAttachment, matrix: Mat4): RegionAttachment {
  const [x, y] = transformPoint(matrix, [region.x, region.y, 0])
  const across = transformVector(matrix, directionOf(region.rotation))
  const area = matrix[0] * matrix[5] - matrix[1] * matrix[4]
  // Either axis could take a mirroring. The one that turns the image less does.
  const sign = area < 0 && Math.abs(turnTo(across, region.rotation)) > 90 ? -1 : 1
  const stretch = sign * length(across)
  return placed(region, {
    x,
    y,
    rotation: region.rotation + turnTo(scale(across, sign), region.rotation),
    scaleX: region.scaleX * stretch,
    scaleY: stretch === 0 ? region.scaleY : (region.scaleY * area) / stretch,
  })
}

function transformPointAttachment(point: PointAttachment, matrix: Mat4): PointAttachment {
  const [x, y] = transformPoint(matrix, [point.x, point.y, 0])
  const turn = turnTo(transformVector(matrix, directionOf(point.rotation)), point.rotation)
  return placed(point, { x, y, rotation: point.rotation + turn })
}

/** Values that differ only by rounding stay as they were, so that a move does not disturb the angle or the scale. */
function placed<T extends RegionAttachment | PointAttachment>(
  attachment: T,
  values: Partial<Record<keyof T, number>>,
): T {
  const entries = Object.entries(values) as [keyof T, number][]
  requireNumbers(
    entries.map(([, value]) => value),
    `the place and size of "${attachment.name}"`,
  )
  const changed = entries.filter(([field, value]) => Math.abs(value - (attachment[field] as number)) > 1e-9)
  return changed.length === 0 ? attachment : { ...attachment, ...Object.fromEntries(changed) }
}

function directionOf(degrees: number): Vec3 {
  return [Math.cos(degrees * RADIANS_PER_DEGREE), Math.sin(degrees * RADIANS_PER_DEGREE), 0]
}

/** Degrees, the short way round. */
function turnTo([x, y]: Vec3, from: number): number {
  const turn = Math.atan2(y, x) / RADIANS_PER_DEGREE - from
  return turn - 360 * Math.round(turn / 360)
}
