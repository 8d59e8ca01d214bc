import { faceCount, type PolygonMesh } from './polygon-mesh.ts'

/** A unit normal per face, right for concave and warped faces too. Zero for lines and faces without area. */
export function faceNormals(mesh: PolygonMesh): Float32Array {
  const { positions, corners, faceStarts } = mesh
  const normals = new Float32Array(faceCount(mesh) * 3)
  for (let face = 0; face < faceCount(mesh); face++) {
    const start = faceStarts[face]
    const end = faceStarts[face + 1]
    if (end - start < 3) continue
    let x = 0
    let y = 0
    let z = 0
    for (let corner = start, a = corners[end - 1] * 3; corner < end; corner++) {
      const b = corners[corner] * 3
      x += (positions[a + 1] - positions[b + 1]) * (positions[a + 2] + positions[b + 2])
      y += (positions[a + 2] - positions[b + 2]) * (positions[a] + positions[b])
      z += (positions[a] - positions[b]) * (positions[a + 1] + positions[b + 1])
      a = b
    }
    const size = Math.sqrt(x * x + y * y + z * z) || 1
    normals[face * 3] = x / size
    normals[face * 3 + 1] = y / size
    normals[face * 3 + 2] = z / size
  }
  return normals
}
