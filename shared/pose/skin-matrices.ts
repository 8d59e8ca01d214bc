import type { Binding } from '../rig/binding.ts'
import { indexOfId } from '../rig/queries.ts'
import type { Poser } from './poser.ts'
import { multiplyInto } from './world-3d.ts'

const inverse = new Float64Array(16)

/** 16 numbers per bound bone of a 3D mesh, from its bind space to the world. `out` is reused when its size suits. */
export function skinMatrices(poser: Poser, { bones }: Binding, out?: Float64Array): Float64Array {
  const matrices = out?.length === bones.length * 16 ? out : new Float64Array(bones.length * 16)
  bones.forEach(({ bone, inverseBind }, bound) => {
    inverse.set(inverseBind)
    multiplyInto(poser.world, indexOfId(poser.rig.bones, bone) * 16, inverse, 0, matrices, bound * 16)
  })
  return matrices
}
