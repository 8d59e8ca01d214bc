import { EditError } from '../base/errors.ts'
import { column, determinant, IDENTITY, invertMatrix, multiplyMatrices, rotationOf } from '../math/mat4.ts'
import { transformVector, type Mat4 } from '../math/mat4.ts'
import { multiplyQuats, normalizeQuat, quatFromAxisAngle } from '../math/quat.ts'
import { add, length, normalize, type Vec3 } from '../math/vec3.ts'
import { unpackLocal3D } from '../pose/locals.ts'
import type { Poser } from '../pose/poser.ts'
import type { Bone, Transform3D } from '../rig/bone.ts'
import type { Id } from '../rig/id.ts'
import { byId, findById, indexOfId, isBoundMesh } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { keyValue } from './animations.ts'
import { poseAt, type Moment } from './moment.ts'
import { patched, requireNumbers, withBone } from './replace.ts'

const PROPERTIES = ['position', 'rotation', 'scale'] as const
export type LocalChanges = Partial<Pick<Transform3D, (typeof PROPERTIES)[number]>>

/** Changes a bone's setup pose or, given a moment, keys the values there. The skin follows. */
export function setLocal(rig: Rig, id: Id, changes: LocalChanges, moment?: Moment): Rig {
  const bone = byId(rig.bones, id)
  const setup = setupOf(bone)
  for (const property of PROPERTIES) requireNumbers(changes[property] ?? [], `the ${property} of "${bone.name}"`)
  if (!moment) return withBone(rig, patched(bone, { setup: patched(setup, changes) }))
  return PROPERTIES.reduce((next, property) => {
    const values = changes[property]
    return values ? keyValue(next, moment, { kind: 'bone3d', bone: id, property }, values, setup[property]) : next
  }, rig)
}

export function localOf(poser: Poser, id: Id): Transform3D {
  return unpackLocal3D(poser.locals, indexOfId(poser.rig.bones, id))
}

/** Turns each bone about its own head. `axis` is a world direction. */
export function turnBones(rig: Rig, ids: readonly Id[], axis: Vec3, radians: number, moment?: Moment): Rig {
  if (radians === 0) return rig
  const poser = poseAt(rig, moment)
  return ids.reduce((next, id) => {
    const toParent = worldToParent(poser, id)
    // In a mirrored parent's space, the same turn runs the other way.
    const angle = radians * Math.sign(determinant(toParent))
    const turn = quatFromAxisAngle(normalize(transformVector(toParent, axis)), angle)
    return setLocal(next, id, { rotation: normalizeQuat(multiplyQuats(turn, localOf(poser, id).rotation)) }, moment)
  }, rig)
}

/** Moves the bones by a world offset. One that an ancestor already carries along is not moved twice. */
export function shiftBones(rig: Rig, ids: readonly Id[], offset: Vec3, moment?: Moment): Rig {
  if (length(offset) === 0) return rig
  const poser = poseAt(rig, moment)
  const isCarried = (id: Id): boolean => {
    let ancestor = findById(rig.bones, byId(rig.bones, id).parent)
    while (ancestor && !ids.includes(ancestor.id)) ancestor = findById(rig.bones, ancestor.parent)
    return ancestor !== undefined
  }
  return ids.reduce((next, id) => {
    if (isCarried(id)) return next
    const position = add(localOf(poser, id).position, transformVector(worldToParent(poser, id), offset))
    return setLocal(next, id, { position }, moment)
  }, rig)
}

/** Keys the bones as they stand at that moment. */
export function keyBones(rig: Rig, ids: readonly Id[], moment: Moment): Rig {
  const poser = poseAt(rig, moment)
  return ids.reduce((next, id) => setLocal(next, id, localOf(poser, id), moment), rig)
}

/** Puts bones back in the pose that they were bound in or, given a moment, keys their setup pose there. */
export function resetBones(rig: Rig, ids: readonly Id[], moment?: Moment): Rig {
  const poser = poseAt(rig, moment)
  return ids.reduce((next, id) => {
    const bone = byId(rig.bones, id)
    const wanted = moment ? setupOf(bone) : boundLocalOf(rig, bone)
    if (!wanted) return next
    const shown = localOf(poser, id)
    const differing = PROPERTIES.filter((property) =>
      wanted[property].some((value, at) => Math.abs(value - shown[property][at]) > 1e-6 * (1 + Math.abs(value))),
    )
    return setLocal(next, id, Object.fromEntries(differing.map((property) => [property, wanted[property]])), moment)
  }, rig)
}

/** Undefined when no mesh is bound both to the bone and to its parent. */
function boundLocalOf(rig: Rig, bone: Bone): Transform3D | undefined {
  for (const { binding } of rig.attachments.filter(isBoundMesh)) {
    const inverseBindOf = (id: Id): Mat4 | undefined => binding.bones.find((bound) => bound.bone === id)?.inverseBind
    const [own, parent] = [inverseBindOf(bone.id), bone.parent === null ? IDENTITY : inverseBindOf(bone.parent)]
    const bind = own && invertMatrix(own)
    if (!bind || !parent) continue
    const local = multiplyMatrices(parent, bind)
    const [x, y, z] = [0, 1, 2].map((axis) => length(column(local, axis)))
    const scale: Vec3 = [x, y, z * Math.sign(determinant(local))]
    return { space: '3d', position: column(local, 3), rotation: rotationOf(local), scale }
  }
  return undefined
}

function setupOf({ name, setup }: Bone): Transform3D {
  if (setup.space === '2d') throw new EditError(`"${name}" is a 2D bone.`)
  return setup
}

function worldToParent(poser: Poser, id: Id): Mat4 {
  const { name, parent } = byId(poser.rig.bones, id)
  const inverse = parent === null ? IDENTITY : invertMatrix(poser.boneMatrix(parent))
  if (!inverse) throw new EditError(`The parent of "${name}" is scaled to nothing here. Give it a size first.`)
  return inverse
}
