import { range } from '../../base/arrays.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import { isBoundMesh, vertexCountOf, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { withAttachment } from '../replace.ts'
import { readVertex } from '../weights/paint-layer.ts'
import { reweigh } from '../weights/reweigh.ts'

export function hasLocks(mesh: MeshAttachment): mesh is BoundMesh {
  return isBoundMesh(mesh) && mesh.binding.bones.some(({ locked }) => locked)
}

/** The mesh keeps its base and its locked bones' weights. The other bones share the rest as they do in `model`. */
export function withWeightsAsPaint(rig: Rig, mesh: BoundMesh, model: BoundMesh): Rig {
  const { bones, weights } = model.binding
  const widened = bones === mesh.binding.bones ? mesh : { ...mesh, binding: { ...mesh.binding, bones } }
  const scope = new Map([[mesh.id, Uint32Array.from(range(vertexCountOf(mesh)))]])
  return reweigh(withAttachment(rig, widened), scope, () => (vertex) => readVertex(weights, vertex))
}
