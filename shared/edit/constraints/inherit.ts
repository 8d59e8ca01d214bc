import { EditError } from '../../base/errors.ts'
import { composeMatrix, multiplyMatrices } from '../../math/mat4.ts'
import { ZERO } from '../../math/vec3.ts'
import { inheritedFrame } from '../../pose/solid/inherited-frame.ts'
import type { Bone, InheritMode, Transform2D, Transform3D } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { localOf, setLocal } from '../bone-locals.ts'
import { freeWorldOf, localFor, poseAllBones, spaceOf } from '../bones/world-locals.ts'
import { poseAt, SETUP, type Moment } from '../moment.ts'
import { differences } from '../pose-bones.ts'
import { withBone } from '../replace.ts'

export type Inherited = 'inheritRotation' | 'inheritScale'

/** A 2D mode as two switches. */
export function inheritsOf(mode: InheritMode): Record<Inherited, boolean> {
  return {
    inheritRotation: mode !== 'onlyTranslation' && mode !== 'noRotationOrReflection',
    inheritScale: mode === 'normal' || mode === 'noRotationOrReflection',
  }
}

/** Says whether a bone takes its parent's rotation or scale. It stays as it is in the setup pose. 2D can key it. */
export function setInherits(rig: Rig, id: Id, what: Inherited, inherits: boolean, moment: Moment = SETUP): Rig {
  if (rig.space === '3d') return setSolidInherits(rig, byId(rig.bones, id), what, inherits)
  const old = inheritsOf((localOf(poseAt(rig, moment), id) as Transform2D).inherit)
  if (old[what] === inherits) return rig
  const wanted = { ...old, [what]: inherits }
  const { inheritRotation, inheritScale } = wanted
  if (inheritRotation) return setInheritMode(rig, id, inheritScale ? 'normal' : 'noScale', moment)
  return setInheritMode(rig, id, inheritScale ? 'noRotationOrReflection' : 'onlyTranslation', moment)
}

export function setInheritMode(rig: Rig, id: Id, inherit: InheritMode, moment: Moment = SETUP): Rig {
  const bone = byId(rig.bones, id)
  if (bone.setup.space === '3d') throw new EditError('Inherit modes are for the bones of a 2D rig.')
  if (moment.animation !== null) return setLocal(rig, id, { inherit }, moment)
  const poser = poseAllBones(rig, moment)
  const wanted = { ...bone.setup, inherit }
  const local = localFor(spaceOf(poser, bone.parent), freeWorldOf(poser, bone), wanted) ?? wanted
  return setLocal(rig, id, differences(local, bone.setup))
}

function setSolidInherits(rig: Rig, bone: Bone, what: Inherited, inherits: boolean): Rig {
  const { [what]: old = true, ...rest } = bone
  if (old === inherits) return rig
  const switched: Bone = inherits ? rest : { ...rest, [what]: false }
  const setup = bone.setup as Transform3D
  const parent = spaceOf(poseAllBones(rig), bone.parent)
  const axes = multiplyMatrices(inheritedFrame(bone, parent), composeMatrix(ZERO, setup.rotation, setup.scale))
  const local = (localFor(inheritedFrame(switched, parent), axes, setup) ?? setup) as Transform3D
  return setLocal(withBone(rig, switched), bone.id, differences({ ...local, position: setup.position }, setup))
}
