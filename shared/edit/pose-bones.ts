import { EditError } from '../base/errors.ts'
import { column, determinant, IDENTITY, invertMatrix, multiplyMatrices, rotationOf } from '../math/mat4.ts'
import { matrixFromColumns, transformPoint, transformVector, type Mat4 } from '../math/mat4.ts'
import { multiplyQuats, normalizeQuat, quatFromAxisAngle, rotateVector } from '../math/quat.ts'
import { RADIANS_PER_DEGREE } from '../math/scalar.ts'
import { add, cross, dot, length, normalize, scale, ZERO, type Vec3 } from '../math/vec3.ts'
import type { Poser } from '../pose/poser.ts'
import { inheritedFrame } from '../pose/solid/inherited-frame.ts'
import type { Bone, Transform2D, Transform3D } from '../rig/bone.ts'
import type { Id } from '../rig/id.ts'
import { byId, findById, isBoundMesh } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { localOf, setLocal, type LocalChanges, type Transform } from './bone-locals.ts'
import { poseAt, SETUP, type Moment } from './moment.ts'

/** Turns each bone about its own head. `axis` is a world direction; in 2D it is along Z. */
export function turnBones(rig: Rig, ids: readonly Id[], axis: Vec3, radians: number, moment?: Moment): Rig {
  if (radians === 0) return rig
  const poser = poseAt(rig, moment)
  return ids.reduce((next, id) => {
    const local = localOf(poser, id)
    if (local.space === '2d') {
      const turn = localTurn2D(poser, id, local, radians * Math.sign(axis[2]))
      return setLocal(next, id, { rotation: local.rotation + turn / RADIANS_PER_DEGREE }, moment)
    }
    const toParent = worldToFrame(poser, id)
    // In a mirrored parent's space, the same turn runs the other way.
    const angle = radians * Math.sign(determinant(toParent))
    const turn = quatFromAxisAngle(normalize(transformVector(toParent, axis)), angle)
    return setLocal(next, id, { rotation: normalizeQuat(multiplyQuats(turn, local.rotation)) }, moment)
  }, rig)
}

/** The radians of local rotation that turn a 2D bone that far in the world. Whole turns are kept. */
function localTurn2D(poser: Poser, id: Id, { inherit }: Transform2D, radians: number): number {
  if (inherit === 'onlyTranslation') return radians
  const toParent = inherit === 'noRotationOrReflection' ? worldToSquaredParent(poser, id) : worldToParent(poser, id)
  const aim = column(poser.boneMatrix(id), 0)
  const turned = rotateVector(quatFromAxisAngle([0, 0, 1], radians), aim)
  const [from, to] = [aim, turned].map((direction) => transformVector(toParent, direction))
  const angle = Math.atan2(cross(from, to)[2], dot(from, to))
  return angle + 2 * Math.PI * Math.round((radians * Math.sign(determinant(toParent)) - angle) / (2 * Math.PI))
}

/** The parent's frame as a bone sees it that inherits neither its shear nor its reflection. */
function worldToSquaredParent(poser: Poser, id: Id): Mat4 {
  const parent = invertMatrix(worldToParent(poser, id)) ?? IDENTITY
  const x = column(parent, 0)
  const y = scale([-x[1], x[0], 0], Math.abs(determinant(parent)) / dot(x, x))
  return invertMatrix(matrixFromColumns(x, y, [0, 0, 1], ZERO)) ?? IDENTITY
}

/** Moves the bones by a world offset. One that an ancestor already carries along is not moved twice. */
export function shiftBones(rig: Rig, ids: readonly Id[], offset: Vec3, moment?: Moment): Rig {
  if (length(offset) === 0) return rig
  const poser = poseAt(rig, moment)
  return topmostBones(rig, ids).reduce((next, id) => {
    const local = localOf(poser, id)
    const shift = transformVector(worldToParent(poser, id), offset)
    const changes =
      local.space === '2d' ? { x: local.x + shift[0], y: local.y + shift[1] } : { position: add(local.position, shift) }
    return setLocal(next, id, changes, moment)
  }, rig)
}

/** Those of the bones that have no ancestor among them. */
export function topmostBones(rig: Rig, ids: readonly Id[]): Id[] {
  const chosen = new Set(ids)
  return ids.filter((id) => {
    let ancestor = findById(rig.bones, byId(rig.bones, id).parent)
    while (ancestor && !chosen.has(ancestor.id)) ancestor = findById(rig.bones, ancestor.parent)
    return ancestor === undefined
  })
}

/** Keys the bones' position, rotation and scale as they stand at that moment. */
export function keyBones(rig: Rig, ids: readonly Id[], moment: Moment): Rig {
  if (moment.animation === null) return rig
  const poser = poseAt(rig, moment)
  return ids.reduce((next, id) => {
    const local = localOf(poser, id)
    const changes =
      local.space === '2d' ? { ...local, shearX: undefined, shearY: undefined, inherit: undefined } : local
    return setLocal(next, id, changes, moment)
  }, rig)
}

/** Puts 3D bones back in the pose that they were bound in. In an animation, it keys any bone's setup pose. */
export function resetBones(rig: Rig, ids: readonly Id[], moment: Moment = SETUP): Rig {
  const poser = poseAt(rig, moment)
  return ids.reduce((next, id) => {
    const bone = byId(rig.bones, id)
    const wanted = moment.animation !== null || rig.space === '2d' ? bone.setup : boundLocalOf(rig, bone)
    return wanted ? setLocal(next, id, differences(wanted, localOf(poser, id)), moment) : next
  }, rig)
}

/** The values of `wanted` that differ from `shown` by more than rounding. */
export function differences(wanted: Transform, shown: Transform): LocalChanges {
  const others = new Map<string, unknown>(Object.entries(shown))
  const differs = (a: unknown, b: unknown): boolean => {
    if (Array.isArray(a) && Array.isArray(b)) return a.some((part, at) => differs(part, b[at]))
    return typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) > 1e-6 * (1 + Math.abs(a)) : a !== b
  }
  return Object.fromEntries(Object.entries(wanted).filter(([field, value]) => differs(value, others.get(field))))
}

/** Undefined when no mesh is bound both to the bone and to its parent. */
function boundLocalOf(rig: Rig, bone: Bone): Transform3D | undefined {
  for (const { binding } of rig.attachments.filter(isBoundMesh)) {
    const inverseBindOf = (id: Id): Mat4 | undefined => binding.bones.find((bound) => bound.bone === id)?.inverseBind
    const [own, parent] = [inverseBindOf(bone.id), bone.parent === null ? IDENTITY : inverseBindOf(bone.parent)]
    const bind = own && invertMatrix(own)
    if (!bind || !parent) continue
    const local = multiplyMatrices(invertMatrix(inheritedFrame(bone, invertMatrix(parent))) ?? parent, bind)
    const [x, y, z] = [0, 1, 2].map((axis) => length(column(local, axis)))
    const size: Vec3 = [x, y, z * Math.sign(determinant(local))]
    return { space: '3d', position: transformPoint(parent, column(bind, 3)), rotation: rotationOf(local), scale: size }
  }
  return undefined
}

/** To the axes that a 3D bone turns in, which are its parent's as far as it inherits them. */
function worldToFrame(poser: Poser, id: Id): Mat4 {
  const bone = byId(poser.rig.bones, id)
  const frame = bone.parent === null ? IDENTITY : inheritedFrame(bone, poser.boneMatrix(bone.parent))
  return invertMatrix(frame) ?? worldToParent(poser, id)
}

export function worldToParent(poser: Poser, id: Id): Mat4 {
  const { name, parent } = byId(poser.rig.bones, id)
  const inverse = parent === null ? IDENTITY : invertMatrix(poser.boneMatrix(parent))
  if (!inverse) throw new EditError(`The parent of "${name}" is scaled to nothing here. Give it a size first.`)
  return inverse
}
