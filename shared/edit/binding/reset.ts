import { skinMatrixOf } from '../../bind/rebase.ts'
import { multiplyMatrices } from '../../math/mat4.ts'
import type { Id } from '../../rig/id.ts'
import { meshById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { resetShape } from '../mesh/reset-shape.ts'
import { SETUP } from '../moment.ts'
import { worldToBone } from '../parts/spaces.ts'
import { transformInBone } from '../parts/transform-shapes.ts'
import { isPlacedPerBone, rebase } from '../rebase.ts'
import { withAttachment } from '../replace.ts'
import { poseReaching, slotBoneOf } from './bind-moment.ts'

/** Removes all weights. The mesh hangs on its slot's bone, in the shape of its image, or in 3D of its bind pose. */
export function resetBinding(rig: Rig, id: Id, skins: readonly Id[] = []): Rig {
  if (!meshById(rig, id).binding) return rig
  const poser = poseReaching(rig, { ...SETUP, skins }, id)
  const plain = isPlacedPerBone(rig, meshById(rig, id)) ? rebase(rig, poser, id) : rig
  const mesh = meshById(plain, id)
  if (!mesh.binding) return rig
  const slotBone = slotBoneOf(rig, id)
  const { bone: carrier } = mesh.binding.bones.find(({ bone }) => bone === slotBone) ?? mesh.binding.bones[0]
  const toSlot = multiplyMatrices(worldToBone(poser, slotBone), skinMatrixOf(poser, mesh.binding, carrier))
  const hung = transformInBone(withAttachment(plain, { ...mesh, binding: null }), id, toSlot)
  return rig.space === '2d' ? resetShape(hung, id) : hung
}
