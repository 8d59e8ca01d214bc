import { EditError } from '../../base/errors.ts'
import { determinant } from '../../math/mat4.ts'
import { cross, distance, normalize, subtract, type Vec3 } from '../../math/vec3.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { setConstraintValue } from '../animation/constraint-values.ts'
import { poseAllBones, spaceOf } from '../bones/world-locals.ts'
import { SETUP, type Moment } from '../moment.ts'
import { shiftBones } from '../pose-bones.ts'
import { addControl, headOf, jointsOf, setupOf } from './controls.ts'
import { ikChainOf, withNewConstraint, type Added } from './valid.ts'

/**
 * Makes the bones reach for `target`, bent the way they are. Null makes a target at their tip. In an animation that
 * target is also keyed where the tip is at that moment, so that neither pose changes.
 */
export function addIk(rig: Rig, ids: readonly Id[], target: Id | null = null, moment: Moment = SETUP): Added {
  const bones = ikChainOf(rig, ids)
  const last = byId(rig.bones, bones[bones.length - 1])
  if (last.length === 0 && (target === null || bones.length > 1)) {
    throw new EditError(`"${last.name}" has no length to reach with. Give it one, or leave it out.`)
  }
  const [setup, shown] = [poseAllBones(rig, setupOf(moment)), poseAllBones(rig, moment)]
  const tipIn = (poser: Poser): Vec3 => jointsOf(poser, bones)[bones.length]
  const aimed =
    target === null ? addControl(rig, `${last.name} target`, bones, tipIn(setup), setupOf(moment)) : { rig, id: target }
  const [setupBend, shownBend] = [bendOf(setup, bones), bendOf(shown, bones)]
  const added = withNewConstraint(aimed.rig, {
    ...{ kind: 'ik', name: `${last.name} IK`, bones, target: aimed.id, mix: 1, softness: 0 },
    ...{ bendPositive: (setupBend || shownBend) >= 0, compress: false, stretch: false, scaleY: 'none' },
  })
  if (target !== null || moment.animation === null) return added
  const [place, tip] = [headOf(poseAllBones(added.rig, moment), aimed.id), tipIn(shown)]
  const isThere = distance(place, tip) <= 1e-6 * last.length
  let next = isThere ? added.rig : shiftBones(added.rig, [aimed.id], subtract(tip, place), moment)
  if (setupBend * shownBend < 0)
    next = setConstraintValue(next, added.id, 'bendPositive', Number(shownBend > 0), moment)
  return { ...added, rig: next }
}

/** 1 or −1 for a bent 2D limb, as its parent sees it, and otherwise 0. */
function bendOf(poser: Poser, bones: readonly Id[]): number {
  if (poser.rig.space === '3d' || bones.length < 2) return 0
  const [shoulder, elbow, tip] = jointsOf(poser, bones)
  const [, , sine] = cross(normalize(subtract(elbow, shoulder)), normalize(subtract(tip, elbow)))
  const side = determinant(spaceOf(poser, byId(poser.rig.bones, bones[0]).parent))
  return Math.abs(sine) < 1e-6 ? 0 : Math.sign(sine * side)
}
