import type { Bone } from '../../../../../shared/rig/bone.ts'
import { byId, placementsOf } from '../../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../../shared/rig/rig.ts'
import { influencesOf } from '../../../../../shared/rig/weights.ts'
import type { Target } from './screen-meshes.ts'

export interface Share {
  readonly bone: Bone
  readonly value: number
}

/** A vertex's weights, in the order of the binding's bones. What is not bound follows its slot's bone alone. */
export function sharesOf(rig: Rig, { mesh: { binding }, drawn }: Target, vertex: number): Share[] {
  if (!binding) {
    const bone = placementsOf(rig).get(drawn.id)?.slot.bone
    return bone ? [{ bone: byId(rig.bones, bone), value: 1 }] : []
  }
  return influencesOf(binding.weights, vertex)
    .filter(({ value }) => value > 0)
    .sort((a, b) => a.bone - b.bone)
    .map(({ bone, value }) => ({ bone: byId(rig.bones, binding.bones[bone].bone), value }))
}
