import earcut from 'earcut'
import { trimmed } from '../base/arrays.ts'
import { cross, dot, perpendicular, pointAt, type Vec3 } from '../math/vec3.ts'
import { faceCount, type PolygonMesh } from './polygon-mesh.ts'

export interface Triangulation {
  /** Three corners of the polygon mesh per triangle. */
  readonly corners: Uint32Array
  readonly faces: Uint32Array
  /** Per triangle: bit i is set when the side that leaves its corner i is a side of the face. */
  readonly drawnEdges: Uint8Array
}

/** Cuts the faces, concave ones too, into triangles, in the order given. Lines give none. */
export function triangulate(mesh: PolygonMesh, normals: Float32Array, order?: Uint32Array): Triangulation {
  const { faceStarts, corners: vertices } = mesh
  let most = 0
  for (let face = 0; face < faceCount(mesh); face++) most += Math.max(0, faceStarts[face + 1] - faceStarts[face] - 2)
  const corners = new Uint32Array(most * 3)
  const faces = new Uint32Array(most)
  const drawnEdges = new Uint8Array(most)
  let count = 0

  const add = (face: number, a: number, b: number, c: number): void => {
    if (vertices[a] === vertices[b] || vertices[b] === vertices[c] || vertices[c] === vertices[a]) return
    const wrap = faceStarts[face] - faceStarts[face + 1] + 1
    corners[count * 3] = a
    corners[count * 3 + 1] = b
    corners[count * 3 + 2] = c
    drawnEdges[count] =
      (b - a === 1 || b - a === wrap ? 1 : 0) |
      (c - b === 1 || c - b === wrap ? 2 : 0) |
      (a - c === 1 || a - c === wrap ? 4 : 0)
    faces[count++] = face
  }

  for (let index = 0; index < faceCount(mesh); index++) {
    const face = order ? order[index] : index
    const start = faceStarts[face]
    const size = faceStarts[face + 1] - start
    if (size === 3) add(face, start, start + 1, start + 2)
    else if (size === 4) {
      const turn = firstDiagonalIsBetter(mesh, start, normals, face) ? 0 : 1
      add(face, start + turn, start + turn + 1, start + turn + 2)
      add(face, start + turn, start + turn + 2, start + ((turn + 3) % 4))
    } else if (size > 4) {
      const cut = cutPolygon(mesh, start, size, pointAt(normals, face))
      for (let at = 0; at < cut.length; at += 3) add(face, start + cut[at], start + cut[at + 1], start + cut[at + 2])
    }
  }
  return { corners: trimmed(corners, count * 3), faces: trimmed(faces, count), drawnEdges: trimmed(drawnEdges, count) }
}

/** A concave quad has one diagonal inside it. Otherwise the shorter wins, which cuts mirrored halves alike. */
function firstDiagonalIsBetter(mesh: PolygonMesh, start: number, normals: Float32Array, face: number): boolean {
  const { positions, corners } = mesh
  const a = corners[start] * 3
  const b = corners[start + 1] * 3
  const c = corners[start + 2] * 3
  const d = corners[start + 3] * 3
  if (turnAt(positions, d, a, b, normals, face) <= 0 || turnAt(positions, b, c, d, normals, face) <= 0) return true
  if (turnAt(positions, a, b, c, normals, face) <= 0 || turnAt(positions, c, d, a, normals, face) <= 0) return false
  let excess = 0
  for (let axis = 0; axis < 3; axis++) {
    excess += (positions[a + axis] - positions[c + axis]) ** 2 - (positions[b + axis] - positions[d + axis]) ** 2
  }
  return excess <= 0
}

/** Positive when the path through the three offsets turns left, seen from the face's front. */
function turnAt(p: Float32Array, a: number, b: number, c: number, normals: Float32Array, face: number): number {
  const ux = p[b] - p[a]
  const uy = p[b + 1] - p[a + 1]
  const uz = p[b + 2] - p[a + 2]
  const vx = p[c] - p[b]
  const vy = p[c + 1] - p[b + 1]
  const vz = p[c + 2] - p[b + 2]
  const n = face * 3
  return (uy * vz - uz * vy) * normals[n] + (uz * vx - ux * vz) * normals[n + 1] + (ux * vy - uy * vx) * normals[n + 2]
}

function cutPolygon(mesh: PolygonMesh, start: number, size: number, normal: Vec3): number[] {
  const across = perpendicular(normal)
  const up = cross(normal, across)
  const flat: number[] = []
  for (let corner = start; corner < start + size; corner++) {
    const point = pointAt(mesh.positions, mesh.corners[corner])
    flat.push(dot(point, across), dot(point, up))
  }
  const cut = earcut(flat)
  for (let at = 0; at < cut.length; at += 3) {
    const [a, b, c] = [cut[at] * 2, cut[at + 1] * 2, cut[at + 2] * 2]
    const area = (flat[b] - flat[a]) * (flat[c + 1] - flat[a + 1]) - (flat[b + 1] - flat[a + 1]) * (flat[c] - flat[a])
    if (area < 0) [cut[at + 1], cut[at + 2]] = [cut[at + 2], cut[at + 1]]
  }
  // A face that crosses itself or has no area may give nothing; a fan at least keeps its vertices.
  if (cut.length === 0) for (let corner = 2; corner < size; corner++) cut.push(0, corner - 1, corner)
  return cut
}
