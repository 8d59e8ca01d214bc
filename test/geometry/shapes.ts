import type { PolygonMesh } from '../../shared/geometry/polygon-mesh.ts'
import { cross, dot, pointAt } from '../../shared/math/vec3.ts'

export function meshOf(points: number[][], faces: number[][]): PolygonMesh {
  let corners = 0
  return {
    positions: Float32Array.from(points.flat()),
    faceStarts: Uint32Array.from([0, ...faces.map(({ length }) => (corners += length))]),
    faceMaterials: new Int32Array(faces.length).fill(-1),
    corners: Uint32Array.from(faces.flat()),
    uvs: null,
    colors: null,
    normals: null,
  }
}

/** A counter-clockwise outline of xy pairs, from z = −1 to 1. The faces are the back, the front, then the sides. */
export function prism(outline: number[], keeps: (face: number) => boolean = () => true) {
  const size = outline.length / 2
  const ring = Array.from({ length: size }, (_, at) => at)
  const points = [-1, 1].flatMap((z) => ring.map((at) => [outline[at * 2], outline[at * 2 + 1], z]))
  const sides = ring.map((at) => [at, (at + 1) % size, size + ((at + 1) % size), size + at])
  const faces = [ring.toReversed(), ring.map((at) => at + size), ...sides]
  return meshOf(
    points,
    faces.filter((_, face) => keeps(face)),
  )
}

export const SQUARE = [-1, -1, 1, -1, 1, 1, -1, 1]
/** Concave, with an area of 7. */
export const U_SHAPE = [0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3]

/** Positive when the triangles face outwards. */
export function volumeOf({ points, triangles }: { points: Float32Array; triangles: Uint32Array }) {
  let volume = 0
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => pointAt(points, triangles[at + corner]))
    volume += dot(a, cross(b, c)) / 6
  }
  return volume
}
