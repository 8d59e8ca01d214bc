import { subdivide } from '../../../shared/geometry/catmull-clark.ts'
import type { PolygonMesh } from '../../../shared/geometry/polygon-mesh.ts'
import type { Vec3 } from '../../../shared/math/vec3.ts'

export type Uv = readonly [number, number]

export interface Face {
  /** Counter-clockwise. Two corners make a line. */
  readonly corners: readonly number[]
  readonly material: string
  readonly uvs?: readonly Uv[]
}

/** A mesh before subdivision, as an .mqo object stores it. */
export interface Cage {
  readonly points: readonly Vec3[]
  readonly faces: readonly Face[]
}

export const SUBDIVISION_LEVELS = 1

export function mirrorPoint([x, y, z]: Vec3): Vec3 {
  return [-x, y, z]
}

/** The copy on the other side of x = 0. It shares the original's texels. */
export function mirrorCage({ points, faces }: Cage): Cage {
  return {
    points: points.map(mirrorPoint),
    faces: faces.map((face) => ({ ...face, corners: face.corners.toReversed(), uvs: face.uvs?.toReversed() })),
  }
}

export function joinCages(cages: readonly Cage[]): Cage {
  const points: Vec3[] = []
  const faces: Face[] = []
  for (const cage of cages) {
    faces.push(...cage.faces.map((face) => ({ ...face, corners: face.corners.map((at) => at + points.length) })))
    points.push(...cage.points)
  }
  return { points, faces }
}

/** The surface that the editor shows for this cage. All its faces are quads. */
export function smoothCage({ points, faces }: Cage): PolygonMesh {
  const faceStarts = new Uint32Array(faces.length + 1)
  faces.forEach((face, index) => (faceStarts[index + 1] = faceStarts[index] + face.corners.length))
  const mesh: PolygonMesh = {
    positions: Float32Array.from(points.flat()),
    faceStarts,
    faceMaterials: new Int32Array(faces.length),
    corners: Uint32Array.from(faces.flatMap((face) => face.corners)),
    uvs: Float32Array.from(faces.flatMap((face) => face.uvs?.flat() ?? face.corners.flatMap(() => [0, 0]))),
    colors: null,
    normals: null,
  }
  return subdivide(mesh, SUBDIVISION_LEVELS).mesh
}
