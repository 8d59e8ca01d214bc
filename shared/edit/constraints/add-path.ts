import { EditError } from '../../base/errors.ts'
import { uniqueName } from '../../base/words.ts'
import { addScaled, distance, normalize, subtract, type Vec3 } from '../../math/vec3.ts'
import type { Id } from '../../rig/id.ts'
import { byId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { poseAllBones } from '../bones/world-locals.ts'
import { SETUP, type Moment } from '../moment.ts'
import { addShape } from '../parts/shapes.ts'
import { placementOf } from '../parts/spaces.ts'
import { rename } from '../rename.ts'
import { jointsOf, setupOf } from './controls.ts'
import { inRigOrder, requireBones, requireFlat, requirePathIn, withNewConstraint, type Added } from './valid.ts'

/** Lays the bones end to end along the path in `slot`. Null makes a path through their joints. */
export function addPath(rig: Rig, ids: readonly Id[], slot: Id | null = null, moment: Moment = SETUP): Added {
  requireFlat(rig)
  const bones = inRigOrder(rig, ids)
  requireBones(bones)
  const name = `${byId(rig.bones, bones[0]).name} path`
  const held = slot === null ? addPathThrough(rig, bones, name, setupOf(moment)) : { rig, id: slot }
  requirePathIn(held.rig, held.id)
  return withNewConstraint(held.rig, {
    ...{ kind: 'path', name, bones, slot: held.id, positionMode: 'percent', spacingMode: 'length' },
    rotateMode: bones.length > 1 ? 'chain' : 'tangent',
    ...{ rotation: 0, position: 0, spacing: 0, mixRotate: 1, mixX: 1, mixY: 1 },
  })
}

/** Returns the new slot, which hangs on the first bone's parent. */
function addPathThrough(rig: Rig, bones: readonly Id[], name: string, setup: Moment): Added {
  const joints = jointsOf(poseAllBones(rig, setup), bones)
  const knots = joints.filter((joint, at) => at === 0 || distance(joint, joints[at - 1]) > 1e-6)
  if (knots.length < 2) throw new EditError('These bones have no length to lay a path along. Draw one with Shapes.')
  const points = knots.flatMap((knot, at): Vec3[] => {
    const [before, after] = [knots[Math.max(0, at - 1)], knots[Math.min(knots.length - 1, at + 1)]]
    const along = normalize(subtract(after, before))
    const [back, ahead] = [distance(knot, before) / 3, distance(knot, after) / 3]
    return [addScaled(knot, along, -(back || ahead)), knot, addScaled(knot, along, ahead || back)]
  })
  const path = addShape(rig, { kind: 'path', points, bone: byId(rig.bones, bones[0]).parent }, setup)
  const named = rename(path.rig, path.id, uniqueName(name, new Set(namesOf([...rig.slots, ...rig.attachments]))))
  return { rig: named, id: placementOf(named, path.id).slot.id }
}
