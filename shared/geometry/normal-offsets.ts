import type { Surface } from './surface.ts'

/** How each wedge's normal changes when the vertices move by `offsets`. Null for a surface without normals. */
export function normalOffsets(surface: Surface, offsets: Float32Array): Float32Array | null {
  const { positions, wedgeVertices, normals } = surface
  if (!normals) return null
  const moved = positions.map((value, at) => value + offsets[at])
  const before = vertexNormals(surface, positions)
  const after = vertexNormals(surface, moved)
  // Measured per vertex, so that the wedges on either side of a seam turn alike.
  return normals.map((_, at) => {
    const from = wedgeVertices[Math.floor(at / 3)] * 3
    const collapsed = after[from] === 0 && after[from + 1] === 0 && after[from + 2] === 0
    return collapsed ? 0 : after[from + (at % 3)] - before[from + (at % 3)]
  })
}

function vertexNormals({ triangles, wedgeVertices }: Surface, p: Float32Array): Float64Array {
  const sums = new Float64Array(p.length)
  for (let at = 0; at < triangles.length; at += 3) {
    const a = wedgeVertices[triangles[at]] * 3
    const b = wedgeVertices[triangles[at + 1]] * 3
    const c = wedgeVertices[triangles[at + 2]] * 3
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3
      const v = (axis + 2) % 3
      const area = (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u])
      sums[a + axis] += area
      sums[b + axis] += area
      sums[c + axis] += area
    }
  }
  for (let at = 0; at < sums.length; at += 3) {
    const size = Math.sqrt(sums[at] ** 2 + sums[at + 1] ** 2 + sums[at + 2] ** 2) || 1
    for (let axis = 0; axis < 3; axis++) sums[at + axis] /= size
  }
  return sums
}
