import type { MeshAttachment } from '../rig/attachment.ts'
import type { Bone } from '../rig/bone.ts'
import { indexOfId } from '../rig/queries.ts'
import { joinChunks, type Influences } from '../rig/weights.ts'
import { DualQuaternionSkinning } from './dual-quaternions.ts'
import { skinLinear, skinNormalsLinear, transformAll } from './linear-skinning.ts'
import { multiplyInto } from './world-3d.ts'

/** Morphs one 3D mesh and moves it with its bones. It owns its buffers, so skinning allocates nothing. */
export class MeshSkinner {
  /** World xyz per vertex, as of the latest `skin`. */
  readonly vertices: Float32Array
  /** One per morph; the poser sets them. */
  readonly morphWeights: Float64Array
  private readonly influences: Influences | null
  private readonly boneIndices: Int32Array
  private readonly inverseBinds: Float64Array
  private readonly matrices: Float64Array
  private readonly dual: DualQuaternionSkinning | null

  /** `slotBone` is the matrix in `world` that moves the mesh while it is unbound, or −1 for none. */
  constructor(
    private readonly mesh: MeshAttachment,
    bones: readonly Bone[],
    private readonly slotBone: number,
    private readonly world: Float64Array,
  ) {
    const { binding } = mesh
    const bound = binding?.bones ?? []
    this.vertices = new Float32Array(mesh.surface.positions.length)
    this.morphWeights = Float64Array.from(mesh.morphs, (morph) => morph.weight)
    this.influences = binding && joinChunks(binding.weights)
    this.boneIndices = Int32Array.from(bound, ({ bone }) => indexOfId(bones, bone))
    this.inverseBinds = Float64Array.from(bound.flatMap(({ inverseBind }) => inverseBind))
    this.matrices = new Float64Array(bound.length * 16)
    this.dual = binding?.skinning === 'dualQuaternion' ? new DualQuaternionSkinning(bound) : null
  }

  skin(): void {
    const { boneIndices, matrices, influences, vertices, world } = this
    for (let bound = 0; bound < boneIndices.length; bound++) {
      multiplyInto(world, boneIndices[bound] * 16, this.inverseBinds, bound * 16, matrices, bound * 16)
    }
    this.dual?.setMatrices(matrices)
    const positions = this.morph(this.mesh.surface.positions, 'offsets', vertices)
    if (influences && this.dual) this.dual.skin(influences, null, positions, vertices)
    else if (influences) skinLinear(influences, matrices, positions, vertices)
    else if (this.slotBone >= 0) transformAll(world, this.slotBone * 16, 1, positions, vertices)
    else vertices.set(positions)
  }

  /** Overwrites `out` with each wedge's normal, not of unit length, in the pose of the latest `skin`. */
  skinNormals(out: Float32Array): void {
    const { influences } = this
    const { wedgeVertices, normals: rest } = this.mesh.surface
    if (!rest) return
    const normals = this.morph(rest, 'normalOffsets', out)
    if (influences && this.dual) this.dual.skin(influences, wedgeVertices, normals, out)
    else if (influences) skinNormalsLinear(influences, this.matrices, wedgeVertices, normals, out)
    else if (this.slotBone >= 0) transformAll(this.world, this.slotBone * 16, 0, normals, out)
    else out.set(normals)
  }

  /** `rest` itself when no morph changes it, else `out`. */
  private morph(rest: Float32Array, field: 'offsets' | 'normalOffsets', out: Float32Array): Float32Array {
    let values = rest
    for (let morph = 0; morph < this.morphWeights.length; morph++) {
      const weight = this.morphWeights[morph]
      const offsets = this.mesh.morphs[morph][field]
      if (weight === 0 || !offsets) continue
      for (let at = 0; at < out.length; at++) out[at] = values[at] + weight * offsets[at]
      values = out
    }
    return values
  }
}
