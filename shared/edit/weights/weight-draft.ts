import { minBy } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { BoneZones } from '../../bind/bone-zones.ts'
import type { Id } from '../../rig/id.ts'
import { byId, isBoundMesh, meshById, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Influence, Weights } from '../../rig/weights.ts'
import { withWeights } from '../carry-influences.ts'
import {
  blankLike,
  LEAST_WEIGHT,
  leastCorrection,
  patchWeights,
  readVertex,
  sumOf,
  valueIn,
  weightsBeneath,
} from './paint-layer.ts'

/**
 * A scratch copy of one bound mesh's weights. Bones are numbered as in the binding. Whatever is done to a vertex, its
 * weights sum to 1 afterwards, and those of locked bones are as they were.
 */
export class WeightDraft {
  readonly mesh: BoundMesh
  readonly vertexCount: number
  private readonly locks: readonly boolean[]
  private readonly edited = new Map<number, readonly Influence[]>()
  private readonly erased = new Set<number>()
  /** The vertices edited since the latest commit, which the next one builds on. */
  private readonly pending = new Set<number>()
  private latest: { pins: boolean; weights: Weights; painted: Weights } | undefined
  private beneath: Weights | undefined
  private zones: BoneZones | undefined
  private readonly parents = new Map<number, number>()

  constructor(
    readonly rig: Rig,
    meshId: Id,
  ) {
    const mesh = meshById(rig, meshId)
    if (!isBoundMesh(mesh)) throw new EditError(`"${mesh.name}" is not bound yet. Bind it first.`)
    if (mesh.binding.recipe.off?.includes('painted')) {
      throw new EditError(`The painted weights of "${mesh.name}" are switched off. Switch them on to change weights.`)
    }
    this.mesh = mesh
    this.vertexCount = mesh.surface.positions.length / 3
    this.locks = mesh.binding.bones.map(({ locked }) => locked === true)
  }

  /** The bone's number in the binding, or −1. */
  numberOf(bone: Id): number {
    return this.mesh.binding.bones.findIndex((bound) => bound.bone === bone)
  }

  isLocked(bone: number): boolean {
    return this.locks[bone]
  }

  requireUnlocked(bone: number): void {
    if (!(bone in this.locks)) throw new RangeError(`"${this.mesh.name}" has no bone number ${bone}.`)
    if (this.locks[bone]) throw new EditError(`The weights of "${this.nameOf(bone)}" are locked. Unlock them first.`)
  }

  weightOf(vertex: number, bone: number): number {
    return valueIn(this.read(vertex), bone)
  }

  influencesOf(vertex: number): Influence[] {
    return this.edited.get(vertex)?.slice() ?? readVertex(this.mesh.binding.weights, vertex)
  }

  /** `value` is held within what the locked bones leave. The other unlocked bones make up the sum. */
  setWeight(vertex: number, bone: number, value: number): void {
    this.requireUnlocked(bone)
    if (Number.isNaN(value)) throw new EditError('Enter a number for the weight.')
    const old = this.read(vertex)
    if (old.length === 0 && value <= 0) return
    let room = 1
    let others = 0
    for (const other of old) {
      if (this.locks[other.bone]) room -= other.value
      else if (other.bone !== bone) others += other.value
    }
    const own = Math.max(0, Math.min(room, value))
    const rest = Math.max(0, room - own)
    const free: Influence[] = []
    for (const other of old) {
      if (other.bone === bone) free.push({ bone, value: own })
      else if (!this.locks[other.bone] && other.value > 0)
        free.push({ bone: other.bone, value: (other.value * rest) / others })
    }
    if (!free.some((other) => other.bone === bone)) free.push({ bone, value: own })
    if (others === 0 && rest > LEAST_WEIGHT) free.push({ bone: this.heirOf(bone, vertex), value: rest })
    this.write(vertex, old, free)
  }

  /** The unlocked bones among `influences` share what the locked ones leave. With none of them, the weights stay. */
  setAll(vertex: number, influences: readonly Influence[]): void {
    const free: Influence[] = []
    for (const { bone, value } of influences) {
      if (!Number.isFinite(value)) throw new EditError('Enter a number for each weight.')
      if (value <= 0 || this.locks[bone]) continue
      this.requireUnlocked(bone)
      const at = free.findIndex((other) => other.bone === bone)
      if (at < 0) free.push({ bone, value })
      else free[at] = { bone, value: free[at].value + value }
    }
    this.write(vertex, this.read(vertex), free)
  }

  /** Goes `share` of the way back to what lies under the paint. An erased vertex is never pinned. */
  erase(vertex: number, share: number = 1): void {
    if (!(share > 0)) return
    const [old, beneath] = [this.read(vertex), this.beneathOf(vertex)]
    const taken = Math.min(1, share)
    this.setAll(vertex, [
      ...old.map(({ bone, value }) => ({ bone, value: value * (1 - taken) })),
      ...beneath.map(({ bone, value }) => ({ bone, value: value * taken })),
    ])
    const isBare = beneath.length === 0 && taken === 1 && !old.some(({ bone }) => this.locks[bone])
    if (isBare) this.edited.set(vertex, [])
    this.erased.add(vertex)
  }

  /** Forgets this draft's changes to a vertex. */
  revert(vertex: number): void {
    if (this.edited.delete(vertex)) this.pending.add(vertex)
    this.erased.delete(vertex)
  }

  /**
   * The draft's rig with all its edits. With `pins` the paint is the whole result, which zones no longer change;
   * without, it is the least correction. The draft stays usable, and a later commit costs only what was edited since.
   * `onto` is the draft's rig after commits to other meshes.
   */
  commit({ pins = false }: { readonly pins?: boolean } = {}, onto: Rig = this.rig): Rig {
    const { binding } = this.mesh
    const oldPaint = binding.recipe.painted
    const from = this.latest?.pins === pins ? this.latest : undefined
    const results = new Map<number, readonly Influence[]>()
    const paints = new Map<number, readonly Influence[]>()
    for (const vertex of from ? this.pending : this.edited.keys()) {
      const old = readVertex(binding.weights, vertex)
      const target = this.edited.get(vertex)
      const isSame = !target || areAlike(old, target)
      results.set(vertex, isSame ? old : target)
      const isErased = this.erased.has(vertex)
      if (target && pins && !isErased) paints.set(vertex, isSame ? old : target)
      else if (isSame && !isErased) paints.set(vertex, oldPaint ? readVertex(oldPaint, vertex) : [])
      else paints.set(vertex, leastCorrection(target ?? old, this.beneathOf(vertex)))
    }
    const weights = patchWeights(from?.weights ?? binding.weights, results)
    const paint = patchWeights(from?.painted ?? oldPaint ?? blankLike(weights), paints)
    this.latest = { pins, weights, painted: paint }
    this.pending.clear()
    const painted = paint === oldPaint || paint.some(({ bones }) => bones.length > 0) ? paint : null
    if (weights === binding.weights && painted === oldPaint) return onto
    return withWeights(onto, {
      ...this.mesh,
      binding: { ...binding, weights, recipe: { ...binding.recipe, painted } },
    })
  }

  private read(vertex: number): readonly Influence[] {
    return this.edited.get(vertex) ?? readVertex(this.mesh.binding.weights, vertex)
  }

  private write(vertex: number, old: readonly Influence[], free: readonly Influence[]): void {
    const next = old.filter(({ bone }) => this.locks[bone])
    const room = 1 - sumOf(next)
    const total = sumOf(free)
    const kept = free.filter(({ value }) => value * room > total * LEAST_WEIGHT)
    const keptTotal = sumOf(kept)
    for (const { bone, value } of kept) next.push({ bone, value: (value / keptTotal) * room })
    this.edited.set(vertex, kept.length > 0 ? next : old)
    this.erased.delete(vertex)
    this.pending.add(vertex)
  }

  private beneathOf(vertex: number): Influence[] {
    const { weights, recipe } = this.mesh.binding
    if (recipe.painted && readVertex(recipe.painted, vertex).length === 0) return readVertex(weights, vertex)
    return readVertex((this.beneath ??= weightsBeneath(this.rig.bones, this.mesh)), vertex)
  }

  /** Who takes weight that no other bone of the vertex can: the nearest unlocked bound parent, else the nearest bone. */
  private heirOf(bone: number, vertex: number): number {
    const { binding, surface } = this.mesh
    const parent = this.parents.get(bone) ?? this.findParent(bone)
    this.parents.set(bone, parent)
    if (parent >= 0) return parent
    const zones = (this.zones ??= new BoneZones(this.rig.bones, binding.bones, surface.positions))
    const [x, y, z] = surface.positions.subarray(vertex * 3, vertex * 3 + 3)
    const others = [...this.locks.keys()].filter((other) => other !== bone && !this.locks[other])
    const nearest = minBy(others, (other) => zones.distanceTo(other, x, y, z))
    if (nearest !== undefined) return nearest
    const remedy = this.locks.length > 1 ? 'Unlock another bone first.' : 'Bind the mesh to another bone first.'
    throw new EditError(`No bone can take weight from "${this.nameOf(bone)}". ${remedy}`)
  }

  private findParent(bone: number): number {
    const { bones } = this.rig
    for (let id = byId(bones, this.mesh.binding.bones[bone].bone).parent; id !== null; id = byId(bones, id).parent) {
      const number = this.numberOf(id)
      if (number >= 0 && !this.locks[number]) return number
    }
    return -1
  }

  private nameOf(bone: number): string {
    return byId(this.rig.bones, this.mesh.binding.bones[bone].bone).name
  }
}

function areAlike(a: readonly Influence[], b: readonly Influence[]): boolean {
  return a.length === b.length && b.every(({ bone, value }) => Math.abs(valueIn(a, bone) - value) < 2e-7)
}
