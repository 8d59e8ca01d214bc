import { range, sameNumbers } from '../../base/arrays.ts'
import { checkLayout, fillOutline, piecesOf, type MeshLayout } from '../../geometry/fill-outline.ts'
import { edgeKey, edgesOf, nextCorner, ringEdges, turn, type Edge, type Point } from '../../geometry/plane.ts'
import { PointMixer, type Location } from '../../geometry/point-mixer.ts'
import type { Surface } from '../../geometry/surface.ts'
import type { DeformTimeline } from '../../rig/animation.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import type { Rig } from '../../rig/rig.ts'
import { mapDeforms } from '../deform-timelines.ts'
import { requireNumbers, withAttachment } from '../replace.ts'
import { offsetsOfKey } from './deform-keys.ts'
import { flatMeshById, layoutOf, type LaidMesh } from './layout.ts'
import { mixBinding, mixInfluences, mixValues } from './mix-vertices.ts'

/**
 * Gives a 2D mesh other vertices and edges on the same image. Each vertex takes its position, weights, morphs and
 * deform keys from its spot on the old mesh, so the art stays where it is. Linked meshes and their keys follow.
 */
export function remesh(rig: Rig, id: Id, wanted: MeshLayout): Rig {
  const mesh = flatMeshById(rig, id)
  const old = layoutOf(rig, id)
  const { width, height } = old.size
  const uvs = Float32Array.from(wanted.points.flatMap(([x, y]) => [x / width, y / height]))
  requireNumbers(uvs, "the vertices' places")
  const points = wanted.points.map((_, at): Point => [uvs[at * 2] * width, uvs[at * 2 + 1] * height])
  const layout = { ...wanted, points, edges: wanted.edges.flatMap((edge) => piecesOf({ ...wanted, points }, edge)) }
  if (isSameLayout(old, layout)) return rig
  checkLayout(layout)

  const oldVertices = new Map(old.points.map((point, vertex) => [point.join(), vertex]))
  const sources = points.map((point) => oldVertices.get(point.join()) ?? -1)
  const mixer = new PointMixer(old.points, old.triangles)
  const locations = sources.map((source, vertex): Location => {
    const itself = [[source, 1]] as const
    return source < 0 ? mixer.locate(points[vertex]) : { triangle: 0, exact: itself, nearest: itself }
  })
  const triangles = inDrawOrder(fillOutline(layout, undisturbedEdges(old, layout, sources)), points, mixer)
  const positions = mixValues(mesh.surface.positions, 3, locations)
  const surface: Surface = {
    positions,
    wedgeVertices: Uint32Array.from(range(points.length)),
    triangles,
    drawnEdges: drawnSides(triangles, [...ringEdges(layout.outlineCount), ...layout.edges]),
    normals: null,
    uvs,
    colors: null,
  }
  const binding =
    mesh.binding && mixBinding(rig.bones, mesh.binding, { before: mesh.surface.positions, after: positions }, locations)
  const morphs = mesh.morphs.map((morph) => ({
    ...morph,
    offsets: mixValues(morph.offsets, 3, locations),
    normalOffsets: null,
  }))
  const keyed = mapDeforms(rig, mesh.id, (timeline) => mixDeform(timeline, mesh.binding, binding, locations))
  return withAttachment(keyed, { ...mesh, surface, binding, morphs, outlineCount: layout.outlineCount })
}

function isSameLayout(a: MeshLayout, b: MeshLayout): boolean {
  const keysOf = ({ edges }: MeshLayout): Float64Array => Float64Array.from(new Set(edges.map(edgeKey))).sort()
  return (
    a.outlineCount === b.outlineCount &&
    sameNumbers(a.points.flat(), b.points.flat()) &&
    sameNumbers(keysOf(a), keysOf(b))
  )
}

function mixDeform(
  timeline: DeformTimeline,
  before: Binding | null,
  after: Binding | null,
  locations: readonly Location[],
): DeformTimeline {
  const keys = range(timeline.keys.times.length).map((key) => {
    const keyed = offsetsOfKey(timeline, key)
    if (timeline.per === 'vertex') return mixValues(keyed, 2, locations)
    return before && after ? mixInfluences(before, after, locations, (at) => [keyed[at * 2], keyed[at * 2 + 1]]) : keyed
  })
  const offsets = new Float32Array(keys.length * keys[0].length)
  keys.forEach((keyed, key) => offsets.set(keyed, key * keyed.length))
  return { ...timeline, offsets }
}

/**
 * The sides of the old triangles that the edit does not come near, by their new numbers. Where triangles could be cut
 * either way, keeping these stops an edit in one place from changing how the art bends in another.
 */
function undisturbedEdges(old: LaidMesh, { points, edges }: MeshLayout, sources: readonly number[]): Edge[] {
  const numbers = new Map(sources.map((source, vertex) => [source, vertex]))
  const fresh = points.filter((_, vertex) => sources[vertex] < 0)
  const stillDrawn = new Set(edges.map(([from, to]) => edgeKey([sources[from], sources[to]])))
  const loosened = new Set(old.edges.filter((edge) => !stillDrawn.has(edgeKey(edge))).flat())
  const kept = range(old.triangles.length / 3).flatMap((triangle) => {
    const corners = [...old.triangles.subarray(triangle * 3, triangle * 3 + 3)]
    if (corners.some((corner) => !numbers.has(corner) || loosened.has(corner))) return []
    const [a, b, c] = corners.map((corner) => old.points[corner])
    return fresh.some((point) => isInCircle(a, b, c, point)) ? [] : corners.map((corner) => numbers.get(corner) ?? 0)
  })
  return edgesOf(kept)
}

function isInCircle(a: Point, b: Point, c: Point, point: Point): boolean {
  const far = ([x, y]: Point): number => (x - point[0]) ** 2 + (y - point[1]) ** 2
  return (far(a) * turn(point, b, c) + far(b) * turn(a, point, c) + far(c) * turn(a, b, point)) * turn(a, b, c) >= 0
}

/** Where a mesh bends over itself, the later triangle is in front. Each takes the turn of the old one under it. */
function inDrawOrder(triangles: Uint32Array, points: readonly Point[], old: PointMixer): Uint32Array {
  const listed = range(triangles.length / 3).map((triangle) => {
    const corners = [...triangles.subarray(triangle * 3, triangle * 3 + 3)]
    const mean = (axis: number): number => corners.reduce((sum, corner) => sum + points[corner][axis], 0) / 3
    return { corners, order: old.locate([mean(0), mean(1)]).triangle }
  })
  return Uint32Array.from(listed.sort((a, b) => a.order - b.order).flatMap(({ corners }) => corners))
}

function drawnSides(triangles: Uint32Array, edges: readonly Edge[]): Uint8Array {
  const drawn = new Set(edges.map(edgeKey))
  const sides = new Uint8Array(triangles.length / 3)
  triangles.forEach((corner, at) => {
    if (drawn.has(edgeKey([corner, triangles[nextCorner(at)]]))) sides[Math.floor(at / 3)] |= 1 << (at % 3)
  })
  return sides
}
