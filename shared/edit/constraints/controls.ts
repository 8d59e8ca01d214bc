import type { Rgb } from '../../math/color.ts'
import { column, transformPoint } from '../../math/mat4.ts'
import { scale, type Vec3 } from '../../math/vec3.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { addBone } from '../bones/add-bone.ts'
import { withAncestors } from '../bones/family.ts'
import { poseAllBones } from '../bones/world-locals.ts'
import type { Moment } from '../moment.ts'
import { withBone } from '../replace.ts'
import type { Added } from './valid.ts'

const CONTROL_COLOR: Rgb = [1, 0.4, 0.2]

/** A bone without length or weights, at a place in the world, under the root of the bones that it will drive. */
export function addControl(rig: Rig, name: string, driven: readonly Id[], place: Vec3, moment: Moment): Added {
  const [root] = withAncestors(rig, driven[0]).slice(-1)
  const parent = driven.includes(root.id) ? null : root.id
  const added = addBone(rig, { name, parent, head: place, tail: place }, moment)
  return { ...added, rig: withBone(added.rig, { ...byId(added.rig.bones, added.id), color: CONTROL_COLOR }) }
}

/** The setup pose, under the moment's skins. */
export function setupOf({ skins }: Moment): Moment {
  return { animation: null, time: 0, skins }
}

/** The pose that a constraint finds when its turn comes. */
export function poseBefore(rig: Rig, id: Id, moment: Moment): Poser {
  const place = rig.constraints.indexOf(byId(rig.constraints, id))
  const earlier = new Set(rig.constraints.slice(0, place).map((constraint) => constraint.id))
  const constraints = rig.constraints.map((one) => (earlier.has(one.id) ? one : { ...one, needsSkin: true }))
  const skins = rig.skins.map((skin) => ({ ...skin, constraints: skin.constraints.filter((own) => earlier.has(own)) }))
  return poseAllBones({ ...rig, constraints, skins }, moment)
}

export function headOf(poser: Poser, bone: Id): Vec3 {
  return column(poser.boneMatrix(bone), 3)
}

/** The head of each bone, and then the last one's tail. */
export function jointsOf(poser: Poser, bones: readonly Id[]): Vec3[] {
  const { id, axis, length } = byId(poser.rig.bones, bones[bones.length - 1])
  return [...bones.map((bone) => headOf(poser, bone)), transformPoint(poser.boneMatrix(id), scale(axis, length))]
}
