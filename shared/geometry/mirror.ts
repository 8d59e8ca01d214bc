import { boxDiagonal, boxOf } from '../math/box.ts'
import { addScaled, dot, pointAt, subtract, type Vec3 } from '../math/vec3.ts'
import { findEdges } from './edges.ts'
import { faceCount, FaceCollector, faceVertices, type PolygonMesh } from './polygon-mesh.ts'

export interface Plane {
  readonly origin: Vec3
  /** Unit length. */
  readonly normal: Vec3
}

export interface MirrorOptions {
  /** Both halves share the vertices that lie on the plane. */
  readonly weld: boolean
  /** Open edges no farther than this from their image are joined to it by a face. Null joins none. */
  readonly bridgeWithin: number | null
}

export interface Mirrored {
  readonly mesh: PolygonMesh
  /** The original of each added vertex. These follow the mesh's own vertices. */
  readonly originals: Uint32Array
}

/** As a share of the mesh's size. Text files round positions, so "on the plane" needs some slack. */
const WELD_TOLERANCE = 1e-5

export function reflectVector({ normal }: Plane, vector: Vec3): Vec3 {
  return addScaled(vector, normal, -2 * dot(vector, normal))
}

export function reflectPoint(plane: Plane, point: Vec3): Vec3 {
  return addScaled(point, plane.normal, -2 * heightAbove(plane, point))
}

function heightAbove({ origin, normal }: Plane, point: Vec3): number {
  return dot(subtract(point, origin), normal)
}

/** Twice the distance from the plane, as a function of the vertex. */
function gapsOf({ positions: p }: PolygonMesh, plane: Plane): (vertex: number) => number {
  const [x, y, z] = plane.normal
  const level = dot(plane.origin, plane.normal)
  return (vertex) => 2 * Math.abs(p[vertex * 3] * x + p[vertex * 3 + 1] * y + p[vertex * 3 + 2] * z - level)
}

/** A vertex whose image is no farther than this is its own image. */
function weldedGap(mesh: PolygonMesh, { weld }: MirrorOptions): number {
  return weld ? 2 * WELD_TOLERANCE * boxDiagonal(boxOf(mesh.positions)) : -1
}

/** The number of vertices after mirroring, found without doing it. */
export function mirroredVertexCount(mesh: PolygonMesh, plane: Plane, options: MirrorOptions): number {
  const [gapAt, welded] = [gapsOf(mesh, plane), weldedGap(mesh, options)]
  let count = 0
  for (let vertex = 0; vertex < mesh.positions.length / 3; vertex++) count += gapAt(vertex) <= welded ? 1 : 2
  return count
}

/** Adds the mesh's mirror image to it. */
export function mirrorMesh(mesh: PolygonMesh, plane: Plane, options: MirrorOptions): Mirrored {
  const vertexCount = mesh.positions.length / 3
  const [gapAt, welded] = [gapsOf(mesh, plane), weldedGap(mesh, options)]

  const images = new Uint32Array(vertexCount)
  const originals: number[] = []
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    images[vertex] = gapAt(vertex) <= welded ? vertex : vertexCount + originals.push(vertex) - 1
  }
  const positions = new Float32Array((vertexCount + originals.length) * 3)
  positions.set(mesh.positions)
  for (const vertex of originals)
    positions.set(reflectPoint(plane, pointAt(mesh.positions, vertex)), images[vertex] * 3)

  const faces = new FaceCollector(mesh)
  for (let face = 0; face < faceCount(mesh); face++) faces.copyFace(face, 2)
  const firstImageCorner = faces.cornerCount
  for (let face = 0; face < faceCount(mesh); face++) {
    if (faceVertices(mesh, face).every((vertex) => images[vertex] === vertex)) continue
    for (let corner = mesh.faceStarts[face + 1] - 1; corner >= mesh.faceStarts[face]; corner--) {
      faces.addCorner(images[mesh.corners[corner]], corner)
    }
    faces.endFace(face, 2)
  }
  const firstBridgeCorner = faces.cornerCount
  const { bridgeWithin } = options
  if (bridgeWithin !== null) addBridges(mesh, images, faces, (vertex) => gapAt(vertex) <= bridgeWithin)

  const mirrored = faces.finish(positions)
  if (mirrored.normals) {
    for (let corner = firstImageCorner; corner < firstBridgeCorner; corner++) {
      mirrored.normals.set(reflectVector(plane, pointAt(mirrored.normals, corner)), corner * 3)
    }
    mirrored.normals.fill(0, firstBridgeCorner * 3)
  }
  return { mesh: mirrored, originals: Uint32Array.from(originals) }
}

function addBridges(
  mesh: PolygonMesh,
  images: Uint32Array,
  faces: FaceCollector,
  isNearPlane: (vertex: number) => boolean,
): void {
  const { uses, ofCorner } = findEdges(mesh)
  for (let face = 0; face < faceCount(mesh); face++) {
    const start = mesh.faceStarts[face]
    const end = mesh.faceStarts[face + 1]
    if (end - start < 3) continue
    for (let corner = start; corner < end; corner++) {
      const next = corner + 1 < end ? corner + 1 : start
      const [from, to] = [mesh.corners[corner], mesh.corners[next]]
      if (uses[ofCorner[corner]] !== 1 || !isNearPlane(from) || !isNearPlane(to)) continue
      faces.addCorner(to, next)
      faces.addCorner(from, corner)
      faces.addCorner(images[from], corner)
      faces.addCorner(images[to], next)
      faces.endFace(face, 3)
    }
  }
}
