import { withRoom, trimmed } from '../base/arrays.ts'

/** A mesh as a modeller stores it. Faces run counter-clockwise; one with two corners is a line. */
export interface PolygonMesh {
  /** xyz per vertex. */
  readonly positions: Float32Array
  /** Face f owns the corners from faceStarts[f] up to faceStarts[f + 1]. */
  readonly faceStarts: Uint32Array
  /** −1 for none. */
  readonly faceMaterials: Int32Array
  /** The vertex of each corner. */
  readonly corners: Uint32Array
  /** Two per corner. */
  readonly uvs: Float32Array | null
  /** sRGB and alpha, four per corner. */
  readonly colors: Uint8Array | null
  /** Three per corner; all zero where the normal is to be computed. */
  readonly normals: Float32Array | null
}

export function faceCount(mesh: PolygonMesh): number {
  return mesh.faceMaterials.length
}

export function faceVertices(mesh: PolygonMesh, face: number): Uint32Array {
  return mesh.corners.subarray(mesh.faceStarts[face], mesh.faceStarts[face + 1])
}

export function countFaces(mesh: PolygonMesh, accepts: (cornerCount: number) => boolean): number {
  let found = 0
  for (let face = 0; face < faceCount(mesh); face++) {
    if (accepts(mesh.faceStarts[face + 1] - mesh.faceStarts[face])) found++
  }
  return found
}

export function hasSurface(mesh: PolygonMesh): boolean {
  return countFaces(mesh, (cornerCount) => cornerCount >= 3) > 0
}

/** Makes a mesh of new faces whose corners copy their UVs, colours and normals from corners of `source`. */
export class FaceCollector {
  private readonly faceStarts: number[] = [0]
  private readonly faceMaterials: number[] = []
  private corners = new Uint32Array(64)
  private sourceCorners = new Uint32Array(64)
  cornerCount = 0

  constructor(private readonly source: PolygonMesh) {}

  /** A vertex that repeats the corner before it is left out. */
  addCorner(vertex: number, sourceCorner: number): void {
    if (this.cornerCount > this.openFaceStart && this.corners[this.cornerCount - 1] === vertex) return
    this.corners = withRoom(this.corners, this.cornerCount + 1)
    this.sourceCorners = withRoom(this.sourceCorners, this.cornerCount + 1)
    this.corners[this.cornerCount] = vertex
    this.sourceCorners[this.cornerCount++] = sourceCorner
  }

  /** Drops the face if it has fewer than `fewestCorners`. */
  endFace(sourceFace: number, fewestCorners: number): void {
    const start = this.openFaceStart
    if (this.cornerCount - start > 1 && this.corners[this.cornerCount - 1] === this.corners[start]) this.cornerCount--
    if (this.cornerCount - start < fewestCorners) {
      this.cornerCount = start
      return
    }
    this.faceStarts.push(this.cornerCount)
    this.faceMaterials.push(this.source.faceMaterials[sourceFace])
  }

  copyFace(face: number, fewestCorners: number, vertexOf: (vertex: number) => number = (vertex) => vertex): void {
    const { faceStarts, corners } = this.source
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) {
      this.addCorner(vertexOf(corners[corner]), corner)
    }
    this.endFace(face, fewestCorners)
  }

  finish(positions: Float32Array): PolygonMesh {
    const { uvs, colors, normals } = this.source
    const picks = this.sourceCorners.subarray(0, this.cornerCount)
    return {
      positions,
      faceStarts: Uint32Array.from(this.faceStarts),
      faceMaterials: Int32Array.from(this.faceMaterials),
      corners: trimmed(this.corners, this.cornerCount),
      uvs: uvs && gather(uvs, 2, picks),
      colors: colors && gather(colors, 4, picks),
      normals: normals && gather(normals, 3, picks),
    }
  }

  private get openFaceStart(): number {
    return this.faceStarts[this.faceStarts.length - 1]
  }
}

/** The items of `values`, each `size` numbers long, that `picks` names. */
export function gather<T extends Float32Array | Uint8Array>(values: T, size: number, picks: ArrayLike<number>): T {
  const picked = new (values.constructor as new (length: number) => T)(picks.length * size)
  for (let item = 0; item < picks.length; item++) {
    const from = picks[item] * size
    for (let part = 0; part < size; part++) picked[item * size + part] = values[from + part]
  }
  return picked
}
