import { bucketByKey, range, sameNumbers, type Buckets } from '../../base/arrays.ts'
import { memoize } from '../../base/memo.ts'
import { measurePatches, patchesOf, type Patches } from '../../geometry/surface-patches.ts'
import type { Surface } from '../../geometry/surface.ts'
import type { Poser } from '../../pose/poser.ts'
import { skinMatrices } from '../../pose/skin-matrices.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import type { BoundMesh } from '../../rig/queries.ts'
import { CHUNK_VERTICES, type Weights } from '../../rig/weights.ts'

/** In a patch's list of bones: some vertex has no weights, and stays where it is. */
const STILL = -1

const posedSurfaces = memoize((surface: Surface) => new PosedSurface(surface))

/** The mesh as `poser` shows it, valid until the next call. `shownAs` is the mesh or a linked mesh that stands for it. */
export function poseSurface(poser: Poser, mesh: BoundMesh, shownAs: Id = mesh.id): PosedSurface {
  const posed = posedSurfaces(mesh.surface)
  posed.pose(poser, mesh, shownAs)
  return posed
}

/**
 * A posed mesh whose vertices are skinned only when asked for. A linearly skinned vertex lies between the places where
 * each of its bones alone would put it, so a patch can be bounded without skinning any of its vertices.
 */
export class PosedSurface {
  readonly patches: Patches
  /** Per patch, a sphere round it in the world. */
  readonly spheres: Float64Array
  /** World xyz of the vertices that were given to `place`. */
  readonly points: Float32Array
  private readonly placedAt: Uint32Array
  /** Per patch, at least the bones that its vertices follow. */
  private patchBones: number[][] = []
  private readonly patchesOfVertex: Buckets
  private bones: Binding['bones'] | undefined
  private poseCount = 0
  private isWhole = false
  private weights: Weights = []
  private matrices: Float64Array = new Float64Array()

  constructor(readonly surface: Surface) {
    this.patches = patchesOf(surface)
    this.spheres = new Float64Array(this.patches.count * 4)
    this.points = new Float32Array(surface.positions.length)
    this.placedAt = new Uint32Array(surface.positions.length / 3)
    const { starts, items } = this.patches.vertices
    const patchOfItem = new Uint32Array(items.length)
    for (let patch = 0; patch < this.patches.count; patch++) patchOfItem.fill(patch, starts[patch], starts[patch + 1])
    const places = bucketByKey(items, this.placedAt.length)
    this.patchesOfVertex = { starts: places.starts, items: places.items.map((item) => patchOfItem[item]) }
  }

  pose(poser: Poser, { id, binding, morphs }: BoundMesh, shownAs: Id): void {
    this.poseCount++
    this.isWhole =
      poser.rig.space === '2d' ||
      binding.skinning !== 'linear' ||
      morphs.some((_, at) => poser.morphWeight(id, at) !== 0)
    if (this.isWhole) {
      this.points.set(poser.verticesOf(shownAs))
      measurePatches(this.patches.vertices, this.points, this.spheres)
      this.matrices = new Float64Array()
      return
    }
    const before = this.matrices
    this.matrices = skinMatrices(poser, binding)
    const grown = this.listBones(binding)
    this.bound(sameNumbers(before, this.matrices) ? [...grown] : range(this.patches.count))
  }

  /** Puts the vertex into `points`, and returns where it is there. */
  place(vertex: number): number {
    const at = vertex * 3
    if (this.isWhole || this.placedAt[vertex] === this.poseCount) return at
    this.placedAt[vertex] = this.poseCount
    const {
      matrices: m,
      points,
      surface: { positions },
    } = this
    const { starts, bones, values } = this.weights[Math.floor(vertex / CHUNK_VERTICES)]
    const start = starts[vertex % CHUNK_VERTICES]
    const end = starts[(vertex % CHUNK_VERTICES) + 1]
    for (let axis = 0; axis < 3; axis++) {
      let sum = start === end ? positions[at + axis] : 0
      for (let influence = start; influence < end; influence++) {
        const b = bones[influence] * 16 + axis
        sum +=
          values[influence] *
          (m[b] * positions[at] + m[b + 4] * positions[at + 1] + m[b + 8] * positions[at + 2] + m[b + 12])
      }
      points[at + axis] = sum
    }
    return at
  }

  /** Returns the patches that have gained a bone. */
  private listBones({ bones: boundBones, weights }: Binding): Set<number> {
    if (boundBones !== this.bones) {
      this.patchBones = range(this.patches.count).map(() => [])
      this.weights = []
    }
    const {
      patchBones,
      patchesOfVertex: { starts: firsts, items: patches },
    } = this
    const grown = new Set<number>()
    const list = (vertex: number, bone: number): void => {
      for (let at = firsts[vertex]; at < firsts[vertex + 1]; at++) {
        if (patchBones[patches[at]].includes(bone)) continue
        patchBones[patches[at]].push(bone)
        grown.add(patches[at])
      }
    }
    weights.forEach(({ starts, bones }, chunk) => {
      const old = this.weights.at(chunk)
      if (old?.starts === starts && old.bones === bones) return
      for (let place = 0, vertex = chunk * CHUNK_VERTICES; place < starts.length - 1; place++, vertex++) {
        if (starts[place] === starts[place + 1]) list(vertex, STILL)
        const oldEnd = old ? old.starts[place + 1] : 0
        for (let at = starts[place], from = old ? old.starts[place] : 0; at < starts[place + 1]; at++, from++) {
          if (from >= oldEnd || old?.bones[from] !== bones[at]) list(vertex, bones[at])
        }
      }
    })
    this.bones = boundBones
    this.weights = weights
    return grown
  }

  private bound(patches: readonly number[]): void {
    const { matrices: m, spheres, patchBones } = this
    const rest = this.patches.spheres
    const stretches = new Float64Array(m.length / 16).map((_, bone) => greatestStretch(m, bone * 16))
    for (const patch of patches) {
      const at = patch * 4
      const bones = patchBones[patch]
      let radius = 0
      for (let item = 0; item < bones.length; item++) {
        const bone = bones[item]
        let squared = 0
        for (let axis = 0; axis < 3; axis++) {
          const b = bone * 16 + axis
          const value =
            bone === STILL
              ? rest[at + axis]
              : m[b] * rest[at] + m[b + 4] * rest[at + 1] + m[b + 8] * rest[at + 2] + m[b + 12]
          if (item === 0) spheres[at + axis] = value
          else squared += (value - spheres[at + axis]) ** 2
        }
        radius = Math.max(radius, Math.sqrt(squared) + rest[at + 3] * (bone === STILL ? 1 : stretches[bone]))
      }
      spheres[at + 3] = radius
    }
  }
}

/** No length grows by more than this under the matrix. It is exact unless the matrix shears. */
function greatestStretch(m: Float64Array, at: number): number {
  const dot = (a: number, b: number): number =>
    Math.abs(m[at + a] * m[at + b] + m[at + a + 1] * m[at + b + 1] + m[at + a + 2] * m[at + b + 2])
  const row = (a: number): number => dot(a, 0) + dot(a, 4) + dot(a, 8)
  return Math.sqrt(Math.max(row(0), row(4), row(8)))
}
