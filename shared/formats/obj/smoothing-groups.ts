import { bucketByKey } from '../../base/arrays.ts'
import { faceNormals } from '../../geometry/face-normals.ts'
import type { PolygonMesh } from '../../geometry/polygon-mesh.ts'

/** In degrees, for a mesh that has neither normals nor smoothing groups. */
export const USUAL_SMOOTHING = 60
/** Bounds the work at a vertex where thousands of faces meet. */
const MOST_COMPARED = 64

/** Gives each corner without a normal the mean of the faces at its vertex that blend with its own. Group 0 is flat. */
export function withGroupNormals(
  mesh: PolygonMesh,
  groups: ArrayLike<number>,
  blends: (a: number, b: number) => boolean,
): PolygonMesh {
  const { corners, faceStarts } = mesh
  const normals = mesh.normals?.slice() ?? new Float32Array(corners.length * 3)
  const isGiven = (corner: number): boolean =>
    normals[corner * 3] !== 0 || normals[corner * 3 + 1] !== 0 || normals[corner * 3 + 2] !== 0
  if (corners.every((_, corner) => isGiven(corner))) return mesh

  const ofFaces = faceNormals(mesh)
  const faces = new Uint32Array(corners.length)
  for (let face = 0; face < groups.length; face++) faces.fill(face, faceStarts[face], faceStarts[face + 1])
  const { starts, items } = bucketByKey(corners, mesh.positions.length / 3)
  const add = (corner: number, face: number): void => {
    for (let axis = 0; axis < 3; axis++) normals[corner * 3 + axis] += ofFaces[face * 3 + axis]
  }
  for (let corner = 0; corner < corners.length; corner++) {
    if (isGiven(corner)) continue
    const group = groups[faces[corner]]
    const [start, end] = [starts[corners[corner]], starts[corners[corner] + 1]]
    const stride = Math.ceil((end - start) / MOST_COMPARED)
    for (let item = start; group !== 0 && item < end; item += stride) {
      if (blends(group, groups[faces[items[item]]])) add(corner, faces[items[item]])
    }
    if (!isGiven(corner)) add(corner, faces[corner])
  }
  return { ...mesh, normals }
}
