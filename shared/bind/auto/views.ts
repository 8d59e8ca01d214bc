import type { Domain } from './domain.ts'
import { Sight, type View } from './sight.ts'

/** Seen from a bone, two nodes that are less than this many radians apart have the same view of it. */
const FINEST_ANGLE = 0.15
/** The least cosine between their normals, which tells the two faces of a thin sheet or a fold apart. */
const LEAST_ALIKE = 0.8
/** Where views change from ray to ray, each node casts its own, until this many in a row agree. */
const LEAST_RUN = 4

/** Looks from nodes to bones. On a dense surface, one ray serves the nodes just round it. */
export class Views {
  private readonly sight: Sight
  /** Per bone: the latest node that cast a ray to it, what it saw, and how many rays in a row saw that. */
  private readonly lookers: Uint32Array
  private readonly seen: View[]
  private readonly runs: Uint32Array

  constructor(
    private readonly domain: Domain,
    boneCount: number,
  ) {
    this.sight = new Sight(domain.tree, domain.isFlat)
    this.lookers = new Uint32Array(boneCount)
    this.runs = new Uint32Array(boneCount)
    this.seen = new Array<View>(boneCount).fill('clear')
  }

  /** `way` leads from the node to the bone. */
  of(node: number, bone: number, way: Float64Array): View {
    const { lookers, seen, runs } = this
    if (runs[bone] >= LEAST_RUN && this.areAlike(node, lookers[bone], way)) return seen[bone]
    const view = this.sight.look(node, way)
    runs[bone] = view === seen[bone] ? runs[bone] + 1 : 1
    lookers[bone] = node
    return (seen[bone] = view)
  }

  private areAlike(node: number, other: number, way: Float64Array): boolean {
    const { points, normals, shellOf, isFlat } = this.domain
    if (isFlat || shellOf[node] !== shellOf[other]) return false
    let apart = 0
    let far = 0
    let cosine = 0
    for (let axis = 0; axis < 3; axis++) {
      const offset = points[node * 3 + axis] - points[other * 3 + axis]
      apart += offset * offset
      far += way[axis] * way[axis]
      cosine += normals[node * 3 + axis] * normals[other * 3 + axis]
    }
    return cosine > LEAST_ALIKE && apart < FINEST_ANGLE * FINEST_ANGLE * far
  }
}
