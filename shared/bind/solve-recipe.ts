import { range, trimmed } from '../base/arrays.ts'
import type { Binding, BoundBone, Recipe } from '../rig/binding.ts'
import type { Bone } from '../rig/bone.ts'
import { joinChunks, WeightsBuilder, type Influences, type Weights } from '../rig/weights.ts'
import { contentsOfAnchors, type AnchorContents } from './anchor-contents.ts'
import { BoneZones } from './bone-zones.ts'
import { VertexBlend } from './vertex-blend.ts'

export type Solution = Pick<Binding, 'weights' | 'coverage'>

/** `positions` are in bind space. Chunks of weights that come out as in `previous` are shared with it. */
export function solveRecipe(
  bones: readonly Bone[],
  positions: Float32Array,
  boundBones: readonly BoundBone[],
  recipe: Recipe,
  previous?: Weights,
): Solution {
  const solver = new RecipeSolver(bones, positions, boundBones, recipe)
  const { blend } = solver
  const builder = new WeightsBuilder(previous)
  const uncovered = new Uint32Array(positions.length / 3)
  let uncoveredCount = 0
  let anchoredCount = 0
  for (let vertex = 0; vertex < uncovered.length; vertex++) {
    blend.count = 0
    if (solver.followAnchors(vertex)) anchoredCount++
    else if (!solver.followBase(vertex)) {
      uncovered[uncoveredCount++] = vertex
      if (recipe.uncovered === 'nearest') solver.followNearest(vertex)
    }
    solver.applyPaint(vertex)
    for (let at = 0; at < blend.count; at++) builder.add(blend.bones[at], blend.values[at])
    builder.endVertex()
  }
  return { weights: builder.finish(), coverage: { anchoredCount, uncovered: trimmed(uncovered, uncoveredCount) } }
}

interface ActiveAnchor {
  readonly bone: number
  readonly excludes: boolean
  readonly contents: AnchorContents
}

/** Each step takes one vertex, and leaves its bones in `blend`. */
class RecipeSolver {
  readonly blend: VertexBlend
  private readonly zones: BoneZones
  private readonly allBones: readonly number[]
  private readonly anchors: readonly ActiveAnchor[]
  /** Per vertex, the latest of its hits, or −1. */
  private readonly lastHits: Int32Array
  /** Three per hit: the anchor, the vertex's place in its contents, and the vertex's previous hit. */
  private readonly hits: Int32Array
  /** Per bone, the latest vertex that an anchor kept away from it. */
  private readonly excludedAt: Int32Array
  private lastExcluded = -1
  private readonly hasBase: boolean
  private readonly rigidBone: number
  private readonly stored: Influences | null
  private readonly painted: Influences | null

  constructor(
    bones: readonly Bone[],
    private readonly positions: Float32Array,
    boundBones: readonly BoundBone[],
    private readonly recipe: Recipe,
  ) {
    const { base, off = [] } = recipe
    const numbers = new Map(boundBones.map(({ bone }, index) => [bone, index]))
    const anchors = recipe.anchors.filter(
      ({ enabled, bone }) => enabled && numbers.has(bone) && !off.includes('anchors'),
    )
    const shapes = anchors.map(({ shape }) => shape)
    this.anchors = contentsOfAnchors(shapes, positions).map((contents, index) => ({
      bone: numbers.get(anchors[index].bone) ?? 0,
      excludes: anchors[index].excludes,
      contents,
    }))
    this.lastHits = new Int32Array(positions.length / 3).fill(-1)
    this.hits = new Int32Array(3 * this.anchors.reduce((sum, { contents }) => sum + contents.vertices.length, 0))
    this.listHits()
    this.blend = new VertexBlend(boundBones.length)
    this.zones = new BoneZones(bones, boundBones, positions)
    this.allBones = range(boundBones.length)
    this.excludedAt = new Int32Array(boundBones.length).fill(-1)
    this.rigidBone = base.kind === 'rigid' ? (numbers.get(base.bone) ?? -1) : -1
    this.stored = 'weights' in base ? joinChunks(base.weights) : null
    this.painted = recipe.painted && !off.includes('painted') ? joinChunks(recipe.painted) : null
    this.hasBase = !off.includes('base')
  }

  followAnchors(vertex: number): boolean {
    const { hits, anchors, blend, excludedAt, positions } = this
    const last = this.lastHits[vertex]
    for (let hit = last; hit >= 0; hit = hits[hit + 2]) {
      if (anchors[hits[hit]].excludes) this.lastExcluded = excludedAt[anchors[hits[hit]].bone] = vertex
    }
    for (let hit = last; hit >= 0; hit = hits[hit + 2]) {
      const { bone } = anchors[hits[hit]]
      if (excludedAt[bone] !== vertex) blend.add(bone, 0)
    }
    if (blend.count === 0) return false
    for (let hit = last; hit >= 0 && blend.count > 1; hit = hits[hit + 2]) {
      const { bone, contents } = anchors[hits[hit]]
      if (excludedAt[bone] === vertex) continue
      const at = vertex * 3
      const distance = this.zones.distanceTo(bone, positions[at], positions[at + 1], positions[at + 2])
      blend.addZone(bone, distance, contents.depthOf(hits[hit + 1]))
    }
    blend.weighZones(this.recipe)
    return true
  }

  followBase(vertex: number): boolean {
    const { blend, excludedAt, stored, rigidBone } = this
    if (!this.hasBase) return false
    if (stored) {
      for (let at = stored.starts[vertex]; at < stored.starts[vertex + 1]; at++) {
        if (excludedAt[stored.bones[at]] !== vertex) blend.add(stored.bones[at], stored.values[at])
      }
      if (this.lastExcluded === vertex) blend.scaleTo(1)
    } else if (this.recipe.base.kind === 'capsules') this.followCapsules(vertex)
    else if (rigidBone >= 0 && excludedAt[rigidBone] !== vertex) blend.add(rigidBone, 1)
    return blend.count > 0
  }

  followNearest(vertex: number): void {
    const { positions, zones } = this
    const at = vertex * 3
    let nearest = -1
    let least = Infinity
    for (const bone of this.lastExcluded === vertex ? this.allBones : zones.mayBeNearest(vertex)) {
      const distance = zones.distanceTo(bone, positions[at], positions[at + 1], positions[at + 2])
      if (distance >= least || this.excludedAt[bone] === vertex) continue
      least = distance
      nearest = bone
    }
    if (nearest >= 0) this.blend.add(nearest, 1)
  }

  applyPaint(vertex: number): void {
    const { painted, blend } = this
    if (!painted || painted.starts[vertex] === painted.starts[vertex + 1]) return
    let sum = 0
    for (let at = painted.starts[vertex]; at < painted.starts[vertex + 1]; at++) sum += painted.values[at]
    blend.scaleTo(Math.max(0, 1 - sum))
    for (let at = painted.starts[vertex]; at < painted.starts[vertex + 1]; at++) {
      blend.add(painted.bones[at], painted.values[at])
    }
    blend.scaleTo(1)
  }

  private followCapsules(vertex: number): void {
    const { positions, zones, blend } = this
    const x = positions[vertex * 3]
    const y = positions[vertex * 3 + 1]
    const z = positions[vertex * 3 + 2]
    const reaching = zones.mayReach(vertex)
    for (let item = 0; item < reaching.length; item++) {
      const bone = reaching[item]
      const distance = zones.distanceTo(bone, x, y, z)
      if (distance > zones.radius || zones.radius === 0 || this.excludedAt[bone] === vertex) continue
      blend.addZone(bone, distance, zones.radius - distance)
    }
    if (blend.count > 0) blend.weighZones(this.recipe)
  }

  private listHits(): void {
    const { hits, lastHits } = this
    let hit = 0
    this.anchors.forEach(({ contents: { vertices } }, anchor) => {
      for (let item = 0; item < vertices.length; item++, hit += 3) {
        hits[hit] = anchor
        hits[hit + 1] = item
        hits[hit + 2] = lastHits[vertices[item]]
        lastHits[vertices[item]] = hit
      }
    })
  }
}
