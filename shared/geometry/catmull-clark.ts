import { findEdges, type Edges } from './edges.ts'
import { faceCount, FaceCollector, type PolygonMesh } from './polygon-mesh.ts'

export interface Subdivided {
  readonly mesh: PolygonMesh
  /** Carries any values, `size` per vertex of the cage, to the finer mesh by the rule that placed its vertices. */
  readonly refine: (values: Float32Array, size: number) => Float32Array
}

/** The mesh without its lines, which subdivision has no rule for. */
function surfaceOf(mesh: PolygonMesh): PolygonMesh {
  const faces = new FaceCollector(mesh)
  for (let face = 0; face < faceCount(mesh); face++) faces.copyFace(face, 3)
  return faces.finish(mesh.positions)
}

/** The number of vertices after subdividing, found without doing it. */
export function subdividedVertexCount(cage: PolygonMesh, levels: number): number {
  if (levels === 0) return cage.positions.length / 3
  const mesh = surfaceOf(cage)
  let [vertices, edges, faces] = [mesh.positions.length / 3, findEdges(mesh).count, faceCount(mesh)]
  for (let level = 0, corners = mesh.corners.length; level < levels; level++, corners *= 4) {
    vertices += edges + faces
    edges = edges * 2 + corners
    faces = corners
  }
  return vertices
}

/** Catmull-Clark subdivision. The cage's vertices keep their numbers; UVs and colours are interpolated linearly. */
export function subdivide(cage: PolygonMesh, levels: number): Subdivided {
  let mesh = levels > 0 ? surfaceOf(cage) : cage
  const steps: { mesh: PolygonMesh; edges: Edges }[] = []
  for (let level = 0; level < levels; level++) {
    const edges = findEdges(mesh)
    steps.push({ mesh, edges })
    mesh = splitFaces(mesh, edges)
  }
  return {
    mesh,
    refine: (values, size) => steps.reduce((coarse, step) => refineOnce(step.mesh, step.edges, coarse, size), values),
  }
}

/** Makes a quad at every corner. New vertices come in the order: old vertices, edge points, face points. */
function splitFaces(mesh: PolygonMesh, edges: Edges): PolygonMesh {
  const firstEdgePoint = mesh.positions.length / 3
  const firstFacePoint = firstEdgePoint + edges.count
  const quadCount = mesh.corners.length
  const corners = new Uint32Array(quadCount * 4)
  const faceMaterials = new Int32Array(quadCount)
  for (let face = 0; face < faceCount(mesh); face++) {
    const start = mesh.faceStarts[face]
    const end = mesh.faceStarts[face + 1]
    for (let corner = start; corner < end; corner++) {
      corners[corner * 4] = mesh.corners[corner]
      corners[corner * 4 + 1] = firstEdgePoint + edges.ofCorner[corner]
      corners[corner * 4 + 2] = firstFacePoint + face
      corners[corner * 4 + 3] = firstEdgePoint + edges.ofCorner[corner > start ? corner - 1 : end - 1]
      faceMaterials[corner] = mesh.faceMaterials[face]
    }
  }
  return {
    positions: refineOnce(mesh, edges, mesh.positions, 3),
    faceStarts: new Uint32Array(quadCount + 1).map((_, quad) => quad * 4),
    faceMaterials,
    corners,
    uvs: mesh.uvs && splitCornerValues(mesh, mesh.uvs, new Float32Array(quadCount * 8), 2),
    colors: mesh.colors && splitCornerValues(mesh, mesh.colors, new Uint8Array(quadCount * 16), 4),
    normals: null,
  }
}

function splitCornerValues<T extends Float32Array | Uint8Array>(mesh: PolygonMesh, values: T, out: T, size: number): T {
  for (let face = 0; face < faceCount(mesh); face++) {
    const start = mesh.faceStarts[face]
    const end = mesh.faceStarts[face + 1]
    for (let part = 0; part < size; part++) {
      let sum = 0
      for (let corner = start; corner < end; corner++) sum += values[corner * size + part]
      for (let corner = start; corner < end; corner++) {
        const own = values[corner * size + part]
        const at = corner * 4 * size + part
        out[at] = own
        out[at + size] = (own + values[(corner + 1 < end ? corner + 1 : start) * size + part]) / 2
        out[at + 2 * size] = sum / (end - start)
        out[at + 3 * size] = (own + values[(corner > start ? corner - 1 : end - 1) * size + part]) / 2
      }
    }
  }
  return out
}

function refineOnce(mesh: PolygonMesh, edges: Edges, values: Float32Array, size: number): Float32Array {
  const { corners, faceStarts } = mesh
  const { ends, uses, ofCorner } = edges
  const vertexCount = mesh.positions.length / 3
  const out = new Float32Array((vertexCount + edges.count + faceCount(mesh)) * size)

  // An edge is sharp on a border and where more than two faces meet.
  const valences = new Uint32Array(vertexCount)
  const sharpCounts = new Uint32Array(vertexCount)
  for (let end = 0; end < ends.length; end++) {
    valences[ends[end]]++
    if (uses[end >> 1] !== 2) sharpCounts[ends[end]]++
  }

  for (let part = 0; part < size; part++) {
    // For a smooth vertex this sums its neighbours and its face points; on a border, its two border neighbours.
    const aroundVertex = new Float64Array(vertexCount)
    const aroundEdge = new Float64Array(edges.count)
    for (let face = 0; face < faceCount(mesh); face++) {
      const start = faceStarts[face]
      const end = faceStarts[face + 1]
      let centre = 0
      for (let corner = start; corner < end; corner++) centre += values[corners[corner] * size + part] / (end - start)
      out[(vertexCount + edges.count + face) * size + part] = centre
      for (let corner = start; corner < end; corner++) {
        aroundEdge[ofCorner[corner]] += centre
        if (sharpCounts[corners[corner]] === 0) aroundVertex[corners[corner]] += centre
      }
    }
    for (let edge = 0; edge < edges.count; edge++) {
      const a = ends[edge * 2]
      const b = ends[edge * 2 + 1]
      const atA = values[a * size + part]
      const atB = values[b * size + part]
      const sharp = uses[edge] !== 2
      out[(vertexCount + edge) * size + part] = sharp ? (atA + atB) / 2 : (atA + atB + aroundEdge[edge]) / 4
      if (sharp || sharpCounts[a] === 0) aroundVertex[a] += atB
      if (sharp || sharpCounts[b] === 0) aroundVertex[b] += atA
    }
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const valence = valences[vertex]
      let value = values[vertex * size + part]
      if (sharpCounts[vertex] === 2) value = 0.75 * value + aroundVertex[vertex] / 8
      else if (sharpCounts[vertex] === 0 && valence > 0) {
        value = ((valence - 2) * value + aroundVertex[vertex] / valence) / valence
      }
      out[vertex * size + part] = value
    }
  }
  return out
}
