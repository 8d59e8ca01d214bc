import { range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { uniqueName } from '../../base/words.ts'
import { skinMatrixOf } from '../../bind/rebase.ts'
import type { Rgba } from '../../math/color.ts'
import { IDENTITY, transformVector, type Mat4 } from '../../math/mat4.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { add, pointAt, subtract, type Vec3 } from '../../math/vec3.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Attachment } from '../../rig/attachment.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { byId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { influencesOf } from '../../rig/weights.ts'
import { poseAt, SETUP, type Moment } from '../moment.ts'
import { requireNumbers, withAttachment } from '../replace.ts'
import { remeasurePath } from './path-lengths.ts'
import { addSlot, fillSlot } from './placeholders.ts'
import { blendMixes, lineShapeById, remixPoints, type LineShape, type Mix } from './shape-points.ts'
import { boneToWorld, inverseOf, placementOf, worldToBone } from './spaces.ts'
import { transformInBone } from './transform-shapes.ts'

export type ShapeKind = LineShape['kind'] | 'point'

export interface NewShape {
  readonly kind: ShapeKind
  /** In the world: a polygon's corners, three for each knot of a path, or a point and a spot ahead of it. */
  readonly points: readonly Vec3[]
  readonly closed?: boolean
  /** An empty slot to fill, or else the bone of a new one. */
  readonly slot?: Id
  readonly bone?: Id | null
  /** The slot that a clipping polygon clips. It goes just behind that one. */
  readonly clips?: Id
}

export const SHAPE_COLORS: Readonly<Record<ShapeKind, Rgba>> = {
  path: [1, 0.62, 0.2, 1],
  clipping: [1, 0.42, 0.42, 1],
  box: [0.4, 0.92, 0.5, 1],
  point: [0.98, 0.88, 0.3, 1],
}

/** Knots, or corners. */
export const FEWEST_CORNERS: Readonly<Record<ShapeKind, number>> = { path: 2, clipping: 3, box: 3, point: 1 }

/** Adds a shape to the default skin, shown in the setup pose, so that it lies at these points at that moment. */
export function addShape(rig: Rig, shape: NewShape, moment: Moment = SETUP): { rig: Rig; id: Id } {
  const { kind, points } = shape
  if (rig.space === '3d') throw new EditError('Paths, clipping, boxes and points are for 2D rigs.')
  requireCorners(kind, points.length / (kind === 'path' ? 3 : 1))
  requireNumbers(points.flat(), 'the points')
  const name = uniqueName(kind, new Set(namesOf([...rig.slots, ...rig.attachments])))
  const held = shape.slot ? { rig, id: shape.slot } : addSlot(rig, name, shape.bone ?? null, shape.clips, 'behind')
  const ids = new IdSource(held.rig.nextId)
  const id = ids.take(kind)
  const added = { ...held.rig, nextId: ids.next, attachments: [...rig.attachments, shapeInWorld(id, name, shape)] }
  const toBone = worldToBone(poseAt(rig, moment), byId(added.slots, held.id).bone)
  const filled = fillSlot(transformInBone(added, id, toBone), id, held.id, name, rig.skins[0].id, true)
  return { rig: remeasurePath(filled, id), id }
}

function shapeInWorld(id: Id, name: string, { kind, points, closed = false, clips }: NewShape): Attachment {
  const base = { id, name, exported: true, color: SHAPE_COLORS[kind] }
  const line = { ...base, positions: Float32Array.from(points.flatMap(([x, y]) => [x, y, 0])), binding: null }
  switch (kind) {
    case 'path':
      return { ...line, kind, closed, constantSpeed: true, lengths: new Float32Array(points.length / 3) }
    case 'clipping':
      return { ...line, kind, endSlot: clips ?? null, convex: false, inverse: false }
    case 'box':
      return { ...line, kind }
    case 'point': {
      const [across, up] = subtract(points.at(1) ?? points[0], points[0])
      return { ...base, kind, x: points[0][0], y: points[0][1], rotation: Math.atan2(up, across) / RADIANS_PER_DEGREE }
    }
  }
}

export function cornerCountOf({ kind, positions }: LineShape): number {
  return positions.length / (kind === 'path' ? 9 : 3)
}

/** Adds a corner or a knot after corner `span`, at a share of the way to the next. The line keeps its shape. */
export function insertCorner(rig: Rig, id: Id, span: number, along: number): Rig {
  const shape = lineShapeById(rig, id)
  const mixes = unchanged(shape)
  const next = (span + 1) % cornerCountOf(shape)
  if (shape.kind !== 'path') {
    return remixPoints(rig, id, mixes.toSpliced(span + 1, 0, blendMixes(mixes[span], mixes[next], along)))
  }
  const between = (row: readonly Mix[]): Mix[] => row.slice(1).map((end, at) => blendMixes(row[at], end, along))
  const three = between([span * 3 + 1, span * 3 + 2, next * 3, next * 3 + 1].map((point) => mixes[point]))
  const two = between(three)
  const shortened = mixes.with(span * 3 + 2, three[0]).with(next * 3, three[2])
  return remixPoints(rig, id, shortened.toSpliced(span * 3 + 3, 0, two[0], ...between(two), two[1]))
}

/**
 * Adds a knot at one end of an open path, with the weights and deform keys of the knot there. `points` are the new
 * knot's three, in the path's order, as the world shows them at that moment. They go to the setup shape.
 */
export function extendPath(
  rig: Rig,
  id: Id,
  end: 'start' | 'end',
  points: readonly Vec3[],
  moment: Moment = SETUP,
): Rig {
  const path = lineShapeById(rig, id)
  const mixes = unchanged(path)
  const first = end === 'start' ? 0 : mixes.length
  const knot = mixes[end === 'start' ? 1 : mixes.length - 2]
  const longer = remixPoints(rig, id, mixes.toSpliced(first, 0, knot, knot, knot))
  const poser = poseAt(longer, moment)
  const toOwn = inverseOf(stretchAt(poser, lineShapeById(longer, id), first), path.name)
  const shown = pointAt(poser.verticesOf(id), first)
  const positions = lineShapeById(longer, id).positions.slice()
  points.forEach((point, at) => {
    const [x, y] = add(pointAt(positions, first + at), transformVector(toOwn, subtract(point, shown)))
    positions.set([x, y], (first + at) * 3)
  })
  requireNumbers(positions, 'the points')
  return remeasurePath(withAttachment(longer, { ...lineShapeById(longer, id), positions }), id)
}

/** Takes a step in the space of a point's position to the step that it makes in the world. */
function stretchAt(poser: Poser, { id, binding }: LineShape, point: number): Mat4 {
  if (!binding) return boneToWorld(poser, placementOf(poser.rig, id).slot.bone)
  const pulls = influencesOf(binding.weights, point).map(({ bone, value }) =>
    skinMatrixOf(poser, binding, binding.bones[bone].bone).map((cell) => cell * value),
  )
  return pulls.length === 0 ? IDENTITY : pulls.reduce((sum, pull) => sum.map((cell, at) => cell + pull[at]))
}

export function removeCorner(rig: Rig, id: Id, corner: number): Rig {
  const shape = lineShapeById(rig, id)
  const size = shape.kind === 'path' ? 3 : 1
  requireCorners(shape.kind, cornerCountOf(shape) - 1)
  return remixPoints(rig, id, unchanged(shape).toSpliced(corner * size, size))
}

function unchanged({ positions }: LineShape): Mix[] {
  return range(positions.length / 3).map((point) => [[point, 1]])
}

function requireCorners(kind: ShapeKind, corners: number): void {
  if (corners >= FEWEST_CORNERS[kind]) return
  throw new EditError(kind === 'path' ? 'A path needs at least two knots.' : 'A polygon needs at least three corners.')
}
