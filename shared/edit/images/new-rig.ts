import { ZERO } from '../../math/vec3.ts'
import { emptyRig, type Rig, type Space } from '../../rig/rig.ts'
import { addBone } from '../bones/add-bone.ts'

/** A 2D rig starts with a root at the origin, for its slots to hang on. */
export function newRig(name: string, space: Space): Rig {
  const rig = emptyRig(name, space)
  return space === '2d' ? addBone(rig, { name: 'root', parent: null, head: ZERO, tail: ZERO }).rig : rig
}
