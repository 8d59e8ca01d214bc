import { memoize } from '../base/memo.ts'
import { clusterPoints, type PointClusters } from '../geometry/point-clusters.ts'
import { column, invertMatrix, meanScale, transformVector } from '../math/mat4.ts'
import { dot, scale } from '../math/vec3.ts'
import type { BoundBone } from '../rig/binding.ts'
import type { Bone } from '../rig/bone.ts'
import { byId } from '../rig/queries.ts'

/** Per bone: its head, its span to the tail, 1/span², the head's radius, and how much larger the tail's is. */
const STRIDE = 9

const clustersOf = memoize(clusterPoints)

/** A mesh's bones and their capsules, as they stand in its bind space. Bones are numbered as in the binding. */
export class BoneZones {
  readonly count: number
  /** The capsule's radius beside the point last given to `distanceTo`. */
  radius = 0
  private readonly shapes: Float64Array
  /** Made when first needed, which with stored weights is mostly never. */
  private clusters: PointClusters | undefined
  private reachingLists: (number[] | undefined)[] = []
  private nearestLists: (number[] | undefined)[] = []

  constructor(
    bones: readonly Bone[],
    boundBones: readonly BoundBone[],
    private readonly positions: Float32Array,
  ) {
    this.count = boundBones.length
    this.shapes = new Float64Array(this.count * STRIDE)
    boundBones.forEach(({ bone: id, inverseBind }, index) => {
      const { axis, length, capsule } = byId(bones, id)
      const bind = invertMatrix(inverseBind)
      if (!bind) return
      const span = transformVector(bind, scale(axis, length))
      const radii = [capsule.headRadius, capsule.tailRadius - capsule.headRadius].map((size) => size * meanScale(bind))
      this.shapes.set([...column(bind, 3), ...span, 1 / (dot(span, span) || 1), ...radii], index * STRIDE)
    })
  }

  /** From the point to the line between the bone's head and tail. */
  distanceTo(bone: number, x: number, y: number, z: number): number {
    const s = this.shapes
    const at = bone * STRIDE
    const dx = x - s[at]
    const dy = y - s[at + 1]
    const dz = z - s[at + 2]
    const along = (dx * s[at + 3] + dy * s[at + 4] + dz * s[at + 5]) * s[at + 6]
    const share = along < 0 ? 0 : along > 1 ? 1 : along
    this.radius = s[at + 7] + share * s[at + 8]
    return Math.sqrt((dx - share * s[at + 3]) ** 2 + (dy - share * s[at + 4]) ** 2 + (dz - share * s[at + 5]) ** 2)
  }

  /** A short list that holds every bone whose capsule has the vertex in it. */
  mayReach(vertex: number): readonly number[] {
    const cluster = this.clustered().ofPoint[vertex]
    return this.reachingLists[cluster] ?? this.listBones(cluster).reaching
  }

  /** A short list that holds the bone nearest to the vertex. */
  mayBeNearest(vertex: number): readonly number[] {
    const cluster = this.clustered().ofPoint[vertex]
    return this.nearestLists[cluster] ?? this.listBones(cluster).nearest
  }

  private clustered(): PointClusters {
    if (this.clusters) return this.clusters
    const clusters = clustersOf(this.positions)
    this.reachingLists = new Array<undefined>(clusters.centres.length / 3).fill(undefined)
    this.nearestLists = this.reachingLists.slice()
    return (this.clusters = clusters)
  }

  private listBones(cluster: number): { reaching: number[]; nearest: number[] } {
    const { shapes, count } = this
    const { centres, radius: slack } = this.clustered()
    const reaching: number[] = []
    const near: number[] = []
    const distances: number[] = []
    let least = Infinity
    for (let bone = 0; bone < count; bone++) {
      const distance = this.distanceTo(bone, centres[cluster * 3], centres[cluster * 3 + 1], centres[cluster * 3 + 2])
      const widest = shapes[bone * STRIDE + 7] + Math.max(0, shapes[bone * STRIDE + 8])
      if (distance - slack <= widest) reaching.push(bone)
      if (distance < least) least = distance
      if (distance > least + 2 * slack) continue
      near.push(bone)
      distances.push(distance)
    }
    const nearest = near.filter((_, at) => distances[at] <= least + 2 * slack)
    this.reachingLists[cluster] = reaching
    this.nearestLists[cluster] = nearest
    return { reaching, nearest }
  }
}
