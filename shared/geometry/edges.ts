import { bucketByKey } from '../base/arrays.ts'
import { faceCount, type PolygonMesh } from './polygon-mesh.ts'

export interface Edges {
  readonly count: number
  /** Two vertices per edge. */
  readonly ends: Uint32Array
  /** How many surface faces use each edge: 1 on an open border. */
  readonly uses: Uint32Array
  /** The edge that leaves each corner. */
  readonly ofCorner: Uint32Array
}

export function findEdges(mesh: PolygonMesh): Edges {
  const { corners, faceStarts } = mesh
  const vertexCount = mesh.positions.length / 3
  const lows = new Uint32Array(corners.length)
  const highs = new Uint32Array(corners.length)
  const onSurface = new Uint8Array(corners.length)
  for (let face = 0; face < faceCount(mesh); face++) {
    const start = faceStarts[face]
    const end = faceStarts[face + 1]
    for (let corner = start; corner < end; corner++) {
      const next = corners[corner + 1 < end ? corner + 1 : start]
      lows[corner] = Math.min(corners[corner], next)
      highs[corner] = Math.max(corners[corner], next)
      onSurface[corner] = end - start > 2 ? 1 : 0
    }
  }

  const ends = new Uint32Array(corners.length * 2)
  const uses = new Uint32Array(corners.length)
  const ofCorner = new Uint32Array(corners.length)
  // Corners arrive grouped by their lower vertex, so the latest edge to a higher vertex is the only one that can match.
  const latestEdgeTo = new Int32Array(vertexCount).fill(-1)
  let count = 0
  for (const corner of bucketByKey(lows, vertexCount).items) {
    let edge = latestEdgeTo[highs[corner]]
    if (edge < 0 || ends[edge * 2] !== lows[corner]) {
      edge = latestEdgeTo[highs[corner]] = count++
      ends[edge * 2] = lows[corner]
      ends[edge * 2 + 1] = highs[corner]
    }
    uses[edge] += onSurface[corner]
    ofCorner[corner] = edge
  }
  return { count, ends: ends.slice(0, count * 2), uses: uses.slice(0, count), ofCorner }
}
