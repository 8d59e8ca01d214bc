import { bucketByKey, trimmed, withRoom } from '../base/arrays.ts'
import { RADIANS_PER_DEGREE } from '../math/scalar.ts'
import { faceCount, type PolygonMesh } from './polygon-mesh.ts'

/** A wedge is a vertex as a GPU needs it: the corners of one vertex that agree in normal, UV and colour. */
export interface Wedges {
  readonly ofCorner: Uint32Array
  /** One of each wedge's corners. Wedges are sorted by vertex. */
  readonly corners: Uint32Array
  readonly normals: Float32Array
}

/** Bounds the work at a vertex where thousands of faces meet. */
const MOST_COMPARED = 64

/**
 * Gives each corner in `isUsed` a wedge. A corner's normal is the mean over the faces at its vertex that lean no more
 * than `smoothingDegrees` from its own, each weighted by its angle there.
 */
export function findWedges(
  mesh: PolygonMesh,
  normalsOfFaces: Float32Array,
  isUsed: Uint8Array,
  smoothingDegrees: number,
): Wedges {
  const vertexCount = mesh.positions.length / 3
  const { starts, items } = bucketByKey(mesh.corners, vertexCount)
  const { faces, angles } = measureCorners(mesh)
  const leastCosine = Math.cos(Math.min(180, smoothingDegrees) * RADIANS_PER_DEGREE) - 1e-6
  const given = mesh.normals
  const ofCorner = new Uint32Array(mesh.corners.length)
  let corners = new Uint32Array(vertexCount)
  let normals = new Float32Array(vertexCount * 3)
  let count = 0

  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const start = starts[vertex]
    const end = starts[vertex + 1]
    const stride = Math.ceil((end - start) / MOST_COMPARED)
    const firstWedge = count
    for (let item = start; item < end; item++) {
      const corner = items[item]
      if (isUsed[corner] === 0) continue
      let x = given ? given[corner * 3] : 0
      let y = given ? given[corner * 3 + 1] : 0
      let z = given ? given[corner * 3 + 2] : 0
      const own = faces[corner] * 3
      const ownX = normalsOfFaces[own]
      const ownY = normalsOfFaces[own + 1]
      const ownZ = normalsOfFaces[own + 2]
      if (x === 0 && y === 0 && z === 0) {
        for (let other = start; other < end; other += stride) {
          const at = faces[items[other]] * 3
          const cosine = ownX * normalsOfFaces[at] + ownY * normalsOfFaces[at + 1] + ownZ * normalsOfFaces[at + 2]
          if (cosine < leastCosine) continue
          const angle = angles[items[other]]
          x += angle * normalsOfFaces[at]
          y += angle * normalsOfFaces[at + 1]
          z += angle * normalsOfFaces[at + 2]
        }
      }
      const size = Math.sqrt(x * x + y * y + z * z)
      const cancelled = size < 1e-6
      x = Math.fround(cancelled ? ownX : x / size)
      y = Math.fround(cancelled ? ownY : y / size)
      z = Math.fround(cancelled ? ownZ : z / size)
      if (x === 0 && y === 0 && z === 0) y = 1

      let wedge = Math.max(firstWedge, count - MOST_COMPARED)
      for (; wedge < count; wedge++) {
        const sameNormal = normals[wedge * 3] === x && normals[wedge * 3 + 1] === y && normals[wedge * 3 + 2] === z
        if (sameNormal && looksAlike(mesh, corner, corners[wedge])) break
      }
      if (wedge === count) {
        corners = withRoom(corners, ++count)
        normals = withRoom(normals, count * 3)
        corners[wedge] = corner
        normals[wedge * 3] = x
        normals[wedge * 3 + 1] = y
        normals[wedge * 3 + 2] = z
      }
      ofCorner[corner] = wedge
    }
  }
  return { ofCorner, corners: trimmed(corners, count), normals: trimmed(normals, count * 3) }
}

function looksAlike({ uvs, colors }: PolygonMesh, a: number, b: number): boolean {
  if (uvs && (uvs[a * 2] !== uvs[b * 2] || uvs[a * 2 + 1] !== uvs[b * 2 + 1])) return false
  if (colors) for (let part = 0; part < 4; part++) if (colors[a * 4 + part] !== colors[b * 4 + part]) return false
  return true
}

/** Each corner's face, and its angle in radians. */
function measureCorners(mesh: PolygonMesh): { faces: Uint32Array; angles: Float32Array } {
  const { positions, corners, faceStarts } = mesh
  const faces = new Uint32Array(corners.length)
  const angles = new Float32Array(corners.length)
  for (let face = 0; face < faceCount(mesh); face++) {
    const start = faceStarts[face]
    const end = faceStarts[face + 1]
    for (let corner = start; corner < end; corner++) {
      const here = corners[corner] * 3
      const before = corners[corner > start ? corner - 1 : end - 1] * 3
      const after = corners[corner + 1 < end ? corner + 1 : start] * 3
      let product = 0
      let backSquared = 0
      let onSquared = 0
      for (let axis = 0; axis < 3; axis++) {
        const back = positions[before + axis] - positions[here + axis]
        const on = positions[after + axis] - positions[here + axis]
        product += back * on
        backSquared += back * back
        onSquared += on * on
      }
      faces[corner] = face
      angles[corner] = Math.acos(Math.max(-1, Math.min(1, product / (Math.sqrt(backSquared * onSquared) || 1))))
    }
  }
  return { faces, angles }
}
