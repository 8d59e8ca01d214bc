import { EditError } from '../../base/errors.ts'
import { IDENTITY, invertMatrix, multiplyMatrices, type Mat4 } from '../../math/mat4.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Id } from '../../rig/id.ts'
import { byId, placementsOf, type Placement } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'

export function placementOf(rig: Rig, attachment: Id): Placement {
  const placement = placementsOf(rig).get(attachment)
  if (!placement) throw new EditError(`"${byId(rig.attachments, attachment).name}" is in no slot.`)
  return placement
}

/** Null is the model's own space. */
export function boneToWorld(poser: Poser, bone: Id | null): Mat4 {
  return bone === null ? IDENTITY : poser.boneMatrix(bone)
}

export function worldToBone(poser: Poser, bone: Id | null): Mat4 {
  return bone === null ? IDENTITY : inverseOf(poser.boneMatrix(bone), byId(poser.rig.bones, bone).name)
}

export function inverseOf(matrix: Mat4, name: string): Mat4 {
  const inverse = invertMatrix(matrix)
  if (!inverse) throw new EditError(`"${name}" is scaled to nothing or switched off here. Choose another pose.`)
  return inverse
}

/** What a transform of the world amounts to in the space that `toWorld` starts from. */
export function seenFrom(toWorld: Mat4, matrix: Mat4, name: string): Mat4 {
  return multiplyMatrices(inverseOf(toWorld, name), multiplyMatrices(matrix, toWorld))
}

/** `tolerance` is a share of the size of the axes, or of the origin. */
export function isSameMatrix(a: Mat4, b: Mat4, tolerance: number = 1e-9): boolean {
  const size = Math.hypot(...a.slice(0, 11))
  const reach = size + Math.hypot(a[12], a[13], a[14])
  return a.every((value, at) => Math.abs(value - b[at]) <= tolerance * (at < 12 ? size : reach))
}
