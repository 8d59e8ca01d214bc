import { groupBy } from '../base/arrays.ts'
import { add, pointAt, scale, ZERO } from '../math/vec3.ts'
import { DisjointSets } from './disjoint-sets.ts'
import { findEdges } from './edges.ts'
import { faceNormals } from './face-normals.ts'
import { faceCount, type PolygonMesh } from './polygon-mesh.ts'
import { triangulate } from './triangulate.ts'

/** A closed surface that bounds a volume. It may be concave. */
export interface Shell {
  /** xyz per point. */
  readonly points: Float32Array
  /** Three points per triangle. */
  readonly triangles: Uint32Array
  /** As in `Surface`. */
  readonly drawnEdges: Uint8Array
}

/** Triangulates the mesh and closes each hole in it with a fan. */
export function buildShell(mesh: PolygonMesh): Shell {
  const cut = triangulate(mesh, faceNormals(mesh))
  const points = Array.from(mesh.positions)
  const triangles = Array.from(cut.corners, (corner) => mesh.corners[corner])
  for (const hole of findHoles(mesh)) {
    const sum = hole.reduce((total, [from]) => add(total, pointAt(mesh.positions, from)), ZERO)
    const centre = points.push(...scale(sum, 1 / hole.length)) / 3 - 1
    for (const [from, to] of hole) triangles.push(to, from, centre)
  }
  const drawnEdges = new Uint8Array(triangles.length / 3)
  drawnEdges.set(cut.drawnEdges)
  return { points: Float32Array.from(points), triangles: Uint32Array.from(triangles), drawnEdges }
}

/** The open edges round each hole, directed as their faces run. */
function findHoles(mesh: PolygonMesh): (readonly [number, number])[][] {
  const { uses, ofCorner } = findEdges(mesh)
  const rims = new DisjointSets(mesh.positions.length / 3)
  const open: (readonly [number, number])[] = []
  for (let face = 0; face < faceCount(mesh); face++) {
    const [start, end] = [mesh.faceStarts[face], mesh.faceStarts[face + 1]]
    for (let corner = start; corner < end; corner++) {
      if (uses[ofCorner[corner]] !== 1) continue
      const edge = [mesh.corners[corner], mesh.corners[corner + 1 < end ? corner + 1 : start]] as const
      rims.join(...edge)
      open.push(edge)
    }
  }
  return [...groupBy(open, ([from]) => rims.find(from)).values()]
}
