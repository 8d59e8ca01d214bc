import { range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { memoize } from '../../base/memo.ts'
import { cageOf, openEdges, pointList, shellOf, sidesOf, type Cage } from '../../geometry/cage.ts'
import { convexHull } from '../../geometry/convex-hull.ts'
import { edgeKey, type Edge } from '../../geometry/plane.ts'
import { solidHull } from '../../geometry/solid-hull.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { invertMatrix, meanScale, transformPoint } from '../../math/mat4.ts'
import { add, cross, dot, length, lerp, perpendicular, pointAt, scale, subtract, type Vec3 } from '../../math/vec3.ts'
import type { AnchorShape } from '../../rig/binding.ts'
import type { Bone } from '../../rig/bone.ts'
import type { BoundMesh } from '../../rig/queries.ts'
import type { Space } from '../../rig/rig.ts'
import { requireNumbers } from '../replace.ts'

export interface Outline {
  /** A polygon is one face. */
  readonly cage: Cage
  readonly edges: readonly Edge[]
  /** The points that can be edited, which leaves out the middles of caps. */
  readonly corners: readonly number[]
  readonly open: readonly Edge[]
}

export const outlineOfShape = memoize((shape: AnchorShape): Outline => {
  const cage = shape.kind === 'shell' ? cageOf(shape) : flatCage(pointList(shape.points))
  const edges = [...new Map(cage.faces.flatMap(sidesOf).map((side) => [edgeKey(side), side])).values()]
  return { cage, edges, corners: [...new Set(cage.faces.flat())], open: shape.kind === 'shell' ? openEdges(cage) : [] }
})

export function shapeOfCage(kind: AnchorShape['kind'], cage: Cage): AnchorShape {
  requireNumbers(cage.points.flat(), "the anchor's points")
  if (kind === 'shell') return { kind, ...shellOf(cage) }
  return { kind, points: Float32Array.from(cage.faces[0].flatMap((at) => [cage.points[at][0], cage.points[at][1], 0])) }
}

/** A polygon, or with `back`, the prism from one ring to the other. */
export function drawnShape(front: readonly Vec3[], back?: readonly Vec3[]): AnchorShape {
  const spread = front.map((point, at) =>
    cross(subtract(point, front[0]), subtract(front[(at + 1) % front.length], front[0])),
  )
  if (!spread.some((area) => length(area) > 1e-6 * boxDiagonal(boxOf(front.flat())) ** 2)) {
    throw new EditError('An anchor needs three points that are not in a line.')
  }
  if (!back) return shapeOfCage('polygon', flatCage(front))
  const [ring, size] = [range(front.length), front.length]
  const walls = sidesOf(ring).map(([a, b]) => [b, a, a + size, b + size])
  const faces = [ring, ring.map((at) => 2 * size - 1 - at), ...walls]
  const isInsideOut = dot(spread.reduce(add), subtract(back[0], front[0])) > 0
  return shapeOfCage('shell', {
    points: [...front, ...back],
    faces: isInsideOut ? faces.map((face) => [...face].reverse()) : faces,
  })
}

/** A box or a sphere round the bone, as wide as its capsule, in the mesh's bind space. In 2D, a rectangle or a circle. */
export function shapeRoundBone(form: 'box' | 'sphere', space: Space, mesh: BoundMesh, bone: Bone): AnchorShape {
  const bound = mesh.binding.bones.find((other) => other.bone === bone.id)
  const bind = bound && invertMatrix(bound.inverseBind)
  if (!bind) throw new EditError(`"${mesh.name}" is not bound to "${bone.name}". Bind it to that bone first.`)
  const { axis, length: span, capsule } = bone
  const radius =
    Math.max(capsule.headRadius, capsule.tailRadius) ||
    span / 5 ||
    boxDiagonal(boxOf(mesh.surface.positions)) / 10 / meanScale(bind)
  const side: Vec3 = space === '2d' ? [-axis[1], axis[0], 0] : perpendicular(axis)
  const place = (along: number, x: number, y: number): Vec3 =>
    transformPoint(bind, [scale(axis, span / 2 + along), scale(side, x), scale(cross(axis, side), y)].reduce(add))
  if (form === 'box') {
    const half = Math.max(span / 2 + radius / 4, span > 0 ? 0 : radius)
    const face = (y: number): Vec3[] => [
      place(-half, -radius, y),
      place(half, -radius, y),
      place(half, radius, y),
      place(-half, radius, y),
    ]
    return space === '2d' ? drawnShape(face(0)) : drawnShape(face(radius), face(-radius))
  }
  const reach = Math.hypot(span / 2, radius)
  const at = (down: number, round: number): Vec3 =>
    place(reach * Math.cos(down), reach * Math.sin(down) * Math.cos(round), reach * Math.sin(down) * Math.sin(round))
  if (space === '2d') return drawnShape(range(12).map((step) => at((step * Math.PI) / 6, 0)))
  const [bands, sides] = [6, 8]
  const points = range((bands + 1) * sides).map((point) =>
    at((Math.floor(point / sides) * Math.PI) / bands, (point * 2 * Math.PI) / sides),
  )
  const corner = (band: number, step: number): number => band * sides + (band % bands === 0 ? 0 : step % sides)
  const faces = range(bands).flatMap((band) =>
    range(sides).map((step) => [
      ...new Set([corner(band, step), corner(band + 1, step), corner(band + 1, step + 1), corner(band, step + 1)]),
    ]),
  )
  return shapeOfCage('shell', { points, faces })
}

/** The convex shape round these vertices in the bind pose, with a little room. */
export function hullShape(space: Space, mesh: BoundMesh, vertices: ArrayLike<number>): AnchorShape {
  const points = Array.from(vertices, (vertex) => pointAt(mesh.surface.positions, vertex))
  const ring = space === '2d' ? convexHull(points.flat()).map((at) => points[at]) : []
  if (ring.length > 2) {
    const centre = scale(ring.reduce(add), 1 / ring.length)
    return drawnShape(ring.map((point) => lerp(centre, point, 1.04)))
  }
  const hull = space === '3d' ? solidHull(points) : undefined
  if (!hull) throw new EditError(`Select at least three vertices of "${mesh.name}" that are not in a line.`)
  return shapeOfCage('shell', hull)
}

function flatCage(points: readonly Vec3[]): Cage {
  return { points, faces: [range(points.length)] }
}
