import { bucketByKey, trimmed } from '../base/arrays.ts'
import { faceNormals } from './face-normals.ts'
import { gather, type PolygonMesh } from './polygon-mesh.ts'
import { triangulate } from './triangulate.ts'
import { findWedges } from './wedges.ts'

/**
 * Triangles ready to draw. Positions, weights and morphs belong to vertices. Normals, UVs and colours belong to
 * wedges, of which a vertex on a seam or a crease has several, so a seam can never open.
 */
export interface Surface {
  /** xyz per vertex; z is 0 in 2D. */
  readonly positions: Float32Array
  /** The vertex of each wedge. */
  readonly wedgeVertices: Uint32Array
  /** Three wedges per triangle, counter-clockwise. */
  readonly triangles: Uint32Array
  /** Per triangle: bit i is set when the author drew the side that leaves its corner i. */
  readonly drawnEdges: Uint8Array
  /** Unit xyz per wedge; null in 2D. */
  readonly normals: Float32Array | null
  /** Two per wedge, from the image's top left. */
  readonly uvs: Float32Array | null
  /** sRGB and alpha, four per wedge. */
  readonly colors: Uint8Array | null
}

export interface BuiltSurface {
  readonly surface: Surface
  /** The triangles in consecutive runs, one for each material in use (−1 for none). */
  readonly runs: readonly { readonly material: number; readonly triangleCount: number }[]
  /** Each vertex's number in the polygon mesh. Vertices on no triangle are left out; the rest keep their order. */
  readonly sourceVertices: Uint32Array
}

export function buildSurface(mesh: PolygonMesh, smoothingDegrees: number): BuiltSurface {
  const normals = faceNormals(mesh)
  const materialKeys = mesh.faceMaterials.map((material) => material + 1)
  const order = bucketByKey(materialKeys, materialKeys.reduce((most, key) => Math.max(most, key), 0) + 1).items
  const { corners: triangles, faces, drawnEdges } = triangulate(mesh, normals, order)

  const isUsed = new Uint8Array(mesh.corners.length)
  for (let at = 0; at < triangles.length; at++) isUsed[triangles[at]] = 1
  const wedges = findWedges(mesh, normals, isUsed, smoothingDegrees)
  for (let at = 0; at < triangles.length; at++) triangles[at] = wedges.ofCorner[triangles[at]]

  const wedgeVertices = new Uint32Array(wedges.corners.length)
  const keptVertices = new Uint32Array(mesh.positions.length / 3)
  let keptCount = 0
  for (let wedge = 0; wedge < wedgeVertices.length; wedge++) {
    const vertex = mesh.corners[wedges.corners[wedge]]
    if (keptCount === 0 || keptVertices[keptCount - 1] !== vertex) keptVertices[keptCount++] = vertex
    wedgeVertices[wedge] = keptCount - 1
  }
  const sourceVertices = trimmed(keptVertices, keptCount)

  const runs: { material: number; triangleCount: number }[] = []
  for (let triangle = 0; triangle < faces.length; triangle++) {
    const material = mesh.faceMaterials[faces[triangle]]
    if (runs.at(-1)?.material !== material) runs.push({ material, triangleCount: 0 })
    runs[runs.length - 1].triangleCount++
  }

  const surface: Surface = {
    positions: gather(mesh.positions, 3, sourceVertices),
    wedgeVertices,
    triangles,
    drawnEdges,
    normals: wedges.normals,
    uvs: mesh.uvs && gather(mesh.uvs, 2, wedges.corners),
    colors: mesh.colors && gather(mesh.colors, 4, wedges.corners),
  }
  return { surface, runs, sourceVertices }
}

/** Pairs of indices for the sides that the author drew. A side between two faces comes twice. */
export function drawnEdgePairs({ triangles, drawnEdges }: Pick<Surface, 'triangles' | 'drawnEdges'>): Uint32Array {
  const pairs = new Uint32Array(triangles.length * 2)
  let length = 0
  for (let triangle = 0; triangle < drawnEdges.length; triangle++) {
    for (let side = 0; side < 3; side++) {
      if ((drawnEdges[triangle] & (1 << side)) === 0) continue
      pairs[length++] = triangles[triangle * 3 + side]
      pairs[length++] = triangles[triangle * 3 + ((side + 1) % 3)]
    }
  }
  return trimmed(pairs, length)
}
