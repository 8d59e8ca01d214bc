import { buildBoxTree } from '../../bind/auto/box-tree.ts'
import { fillWeights } from '../../bind/auto/fill-weights.ts'
import { NearestPoint } from '../../bind/auto/nearest-point.ts'
import { weld, type Welded } from '../../bind/auto/weld.ts'
import { VertexBlend } from '../../bind/vertex-blend.ts'
import { DisjointSets } from '../../geometry/disjoint-sets.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { joinChunks, WeightsBuilder, type Influences } from '../../rig/weights.ts'
import { nodesNearGaps } from './gaps.ts'

/** In the world. `triangles` has three vertices each. */
export interface Triangles {
  readonly positions: Float32Array
  readonly triangles: Uint32Array
}

/** Every corner of its triangles has weights. */
export interface WeightedSurface extends Triangles {
  readonly weights: Influences
}

/** Plain data, so that a worker can take it. */
export interface MatchJob {
  readonly source: WeightedSurface
  readonly target: Triangles
  readonly isFlat: boolean
  readonly boneCount: number
  readonly maxInfluences: number
}

export interface Match {
  readonly weights: Influences
  readonly matchedCount: number
  /** The connected parts that match nowhere. */
  readonly strayPartCount: number
}

/** Shares of the source's diagonal. A flat mesh has no normals to tell a good match, so it must lie on the source. */
const REACH = { solid: 0.05, flat: 0.005 }
/** A vertex this near is on the source, whichever way it faces. */
const TOUCHING = 1e-4
const LEAST_COSINE = Math.cos((35 * Math.PI) / 180)

/** Copies weights where position and normal match the source, and fills in the rest smoothly. */
export function matchSurface(job: MatchJob, onProgress?: (share: number) => void): Match {
  const { source, target, isFlat, boneCount, maxInfluences } = job
  const welded = weld(target.positions, target.triangles)
  const size = boxDiagonal(boxOf(source.positions))
  const reach = size * (isFlat ? REACH.flat : REACH.solid)
  const { weights, feet, distances, cosines } = findNearest(job, welded, onProgress)
  const nearGap = nodesNearGaps(welded, feet, weights, size * REACH.solid)
  const matches = Uint8Array.from(distances, (distance, node) =>
    Number(distance <= size * TOUCHING || (distance <= reach && cosines[node] >= LEAST_COSINE && !nearGap[node])),
  )

  const parts = new DisjointSets(matches.length)
  welded.triangles.forEach((node, at) => parts.join(node, welded.triangles[at - (at % 3)]))
  const strays = new Set(Array.from(matches, (_, node) => parts.find(node)))
  matches.forEach((isMatch, node) => isMatch && strays.delete(parts.find(node)))

  const builder = new WeightsBuilder()
  let matchedCount = 0
  for (const node of welded.nodeOf) {
    matchedCount += matches[node]
    if (matches[node] || strays.has(parts.find(node))) {
      for (let at = weights.starts[node]; at < weights.starts[node + 1]; at++) {
        builder.add(weights.bones[at], weights.values[at])
      }
    }
    builder.endVertex()
  }
  const known = joinChunks(builder.finish())
  const filled = fillWeights({ ...target, boneCount, known, maxInfluences })
  return { weights: filled, matchedCount, strayPartCount: strays.size }
}

/** Per node of the target: the nearest place on the source, its weights, and how alike the two surfaces face. */
interface Nearest {
  readonly weights: Influences
  readonly feet: Float64Array
  readonly distances: Float64Array
  readonly cosines: Float64Array
}

function findNearest(
  { source, isFlat, boneCount }: MatchJob,
  target: Welded,
  onProgress?: (share: number) => void,
): Nearest {
  // The search goes from one shell to the others, so the point asked about is added as a shell of its own.
  const probe = source.positions.length / 3
  const points = new Float64Array(probe * 3 + 3)
  points.set(source.positions)
  const nearest = new NearestPoint(buildBoxTree(points, source.triangles, new Uint32Array(probe + 1).fill(1, probe)))
  const weldedSource = weld(source.positions, source.triangles)
  const [sourceNormals, normals] = [normalsOf(weldedSource), normalsOf(target)]
  const { starts, bones, values } = source.weights
  const feet = new Float64Array(target.points.length)
  const distances = new Float64Array(feet.length / 3)
  const cosines = new Float64Array(distances.length)
  const [builder, blend, normal] = [new WeightsBuilder(), new VertexBlend(boneCount), new Float64Array(3)]
  for (let node = 0; node < distances.length; node++) {
    if (node % 8192 === 0) onProgress?.((0.6 * node) / distances.length)
    for (let axis = 0; axis < 3; axis++) points[probe * 3 + axis] = target.points[node * 3 + axis]
    nearest.find(probe, Infinity)
    distances[node] = Math.sqrt(nearest.squaredDistance)
    blend.count = 0
    normal.fill(0)
    for (let corner = 0; corner < 3; corner++) {
      const vertex = nearest.corners[corner]
      const share = nearest.shares[corner]
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++) blend.add(bones[at], values[at] * share)
      for (let axis = 0; axis < 3; axis++) {
        feet[node * 3 + axis] += points[vertex * 3 + axis] * share
        normal[axis] += sourceNormals[weldedSource.nodeOf[vertex] * 3 + axis] * share
      }
    }
    blend.scaleTo(1)
    for (let at = 0; at < blend.count; at++) builder.add(blend.bones[at], blend.values[at])
    builder.endVertex()
    // The sign is dropped, so that cloth that is inside out matches too.
    const along = normal[0] * normals[node * 3] + normal[1] * normals[node * 3 + 1] + normal[2] * normals[node * 3 + 2]
    cosines[node] = isFlat ? 1 : Math.abs(along) / (Math.hypot(normal[0], normal[1], normal[2]) || 1)
  }
  return { weights: joinChunks(builder.finish()), feet, distances, cosines }
}

/** Of unit length, or zero. A face opposite to those before it is turned, so flipped faces do not cancel. */
function normalsOf({ points, triangles }: Welded): Float64Array {
  const normals = new Float64Array(points.length)
  const side = (at: number, corner: number, axis: number): number =>
    points[triangles[at + corner] * 3 + axis] - points[triangles[at] * 3 + axis]
  for (let at = 0; at < triangles.length; at += 3) {
    const x = side(at, 1, 1) * side(at, 2, 2) - side(at, 1, 2) * side(at, 2, 1)
    const y = side(at, 1, 2) * side(at, 2, 0) - side(at, 1, 0) * side(at, 2, 2)
    const z = side(at, 1, 0) * side(at, 2, 1) - side(at, 1, 1) * side(at, 2, 0)
    for (let corner = 0; corner < 3; corner++) {
      const to = triangles[at + corner] * 3
      const along = x * normals[to] + y * normals[to + 1] + z * normals[to + 2]
      const most = along < 0 ? Math.hypot(x, y, z) * Math.hypot(normals[to], normals[to + 1], normals[to + 2]) : 0
      const sign = along < -LEAST_COSINE * most ? -1 : 1
      normals[to] += sign * x
      normals[to + 1] += sign * y
      normals[to + 2] += sign * z
    }
  }
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.hypot(normals[at], normals[at + 1], normals[at + 2]) || 1
    for (let axis = 0; axis < 3; axis++) normals[at + axis] /= length
  }
  return normals
}
