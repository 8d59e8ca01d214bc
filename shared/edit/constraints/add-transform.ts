import { TRANSFORM_PROPERTIES, type PropertyMap, type TransformProperty } from '../../rig/constraint.ts'
import type { TransformValues } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { localFor, poseAllBones, spaceOf } from '../bones/world-locals.ts'
import { SETUP, type Moment } from '../moment.ts'
import { withBone } from '../replace.ts'
import { addControl, headOf, setupOf } from './controls.ts'
import { inRigOrder, requireBones, withNewConstraint, type Added } from './valid.ts'

/** One property drives another, one for one. */
export function plainMap(from: TransformProperty, to: TransformProperty = from): PropertyMap {
  const max = to.startsWith('scale') ? 2 : to === 'x' || to === 'y' ? 100 : 90
  return { from, fromOffset: 0, to, toOffset: 0, scale: 1, max }
}

/**
 * Lets the bones copy `source`. The mixes start at 0, so that nothing moves. Null makes a source that lies on the first
 * bone; if that is the only one, it follows in full at once.
 */
export function addTransform(rig: Rig, ids: readonly Id[], source: Id | null = null, moment: Moment = SETUP): Added {
  const bones = inRigOrder(rig, ids)
  requireBones(bones)
  const followed = source === null ? addTwin(rig, bones, setupOf(moment)) : { rig, id: source }
  const filled = (value: number): TransformValues => ({
    ...{ rotate: value, x: value, y: value, scaleX: value, scaleY: value },
    ...(rig.space === '2d' ? { shearY: value } : { shearY: 0, z: value, scaleZ: value }),
  })
  const followsAtOnce = source === null && bones.length === 1 && moment.animation === null
  return withNewConstraint(followed.rig, {
    ...{ kind: 'transform', name: `${byId(rig.bones, bones[0]).name} transform`, bones, source: followed.id },
    ...{ localSource: false, localTarget: false, additive: false, clamp: false },
    offsets: filled(0),
    mixes: filled(Number(followsAtOnce)),
    maps: rig.space === '2d' ? TRANSFORM_PROPERTIES.map((property) => plainMap(property)) : [],
  })
}

function addTwin(rig: Rig, bones: readonly Id[], setup: Moment): Added {
  const poser = poseAllBones(rig, setup)
  const added = addControl(rig, `${byId(rig.bones, bones[0]).name} target`, bones, headOf(poser, bones[0]), setup)
  const control = byId(added.rig.bones, added.id)
  const local = localFor(spaceOf(poser, control.parent), poser.boneMatrix(bones[0]), control.setup)
  return { ...added, rig: withBone(added.rig, { ...control, setup: local ?? control.setup }) }
}
