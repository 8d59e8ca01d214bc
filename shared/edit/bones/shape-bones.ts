import { EditError } from '../../base/errors.ts'
import { column, determinant, multiplyMatrices, transformPoint, transformVector, type Mat4 } from '../../math/mat4.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { add, cross, distance, dot, length, normalize, perpendicular, scale, subtract } from '../../math/vec3.ts'
import type { Vec3 } from '../../math/vec3.ts'
import type { Bone } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { bonesByParent, byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { localOf, setLocal, type LocalChanges } from '../bone-locals.ts'
import { poseAt, SETUP, type Moment } from '../moment.ts'
import { differences, topmostBones, turnBones } from '../pose-bones.ts'
import { requireNumbers, withBone } from '../replace.ts'
import { freeWorldOf, localFor, poseAllBones, refuseFlattened, spaceOf } from './world-locals.ts'

// These change bones alone. Run them through `editBones`, which sees to the weights and the compensation.

/** A child whose head is within this share of the bone's length from its tail is joined to it. */
const JOINED = 0.01

/** Scales each bone along its own axes. One that an ancestor already scales is not scaled twice. */
export function scaleBones(rig: Rig, ids: readonly Id[], [x, y, z]: Vec3, moment?: Moment): Rig {
  const poser = poseAt(rig, moment)
  return topmostBones(rig, ids).reduce((next, id) => {
    const local = localOf(poser, id)
    const scaled =
      local.space === '2d'
        ? { ...local, scaleX: local.scaleX * x, scaleY: local.scaleY * y }
        : { ...local, scale: [local.scale[0] * x, local.scale[1] * y, local.scale[2] * z] as const }
    return setLocal(next, id, differences(scaled, local), moment)
  }, rig)
}

/** Turns the X (0) or the Y (1) axis of each 2D bone, counter-clockwise on screen, and leaves the other. */
export function shearBones(rig: Rig, ids: readonly Id[], axis: number, radians: number, moment?: Moment): Rig {
  const poser = poseAt(rig, moment)
  const field = axis === 0 ? 'shearX' : 'shearY'
  return topmostBones(rig, ids).reduce((next, id) => {
    const local = localOf(poser, id)
    if (local.space === '3d') throw new EditError('Only 2D bones can be sheared.')
    const side = Math.sign(determinant(poser.boneMatrix(id)) * local.scaleX * local.scaleY) || 1
    const sheared = { ...local, [field]: local[field] + (side * radians) / RADIANS_PER_DEGREE }
    return setLocal(next, id, differences(sheared, local), moment)
  }, rig)
}

/** Applies the linear part of a world matrix to each bone, about its head. A 3D bone takes only the change of scale. */
export function stretchBones(rig: Rig, ids: readonly Id[], matrix: Mat4, moment?: Moment): Rig {
  const poser = poseAllBones(rig, moment)
  return topmostBones(rig, ids).reduce((next, id) => {
    const bone = byId(rig.bones, id)
    const [local, world] = [localOf(poser, id), freeWorldOf(poser, bone)]
    const stretched = [...multiplyMatrices(matrix, world).slice(0, 12), ...world.slice(12)]
    if (local.space === '2d') {
      const wanted = localFor(spaceOf(poser, bone.parent), stretched, local) ?? refuseFlattened(bone.name)
      return setLocal(next, id, differences(wanted, local), moment)
    }
    const size = (axis: number): number => {
      const [from, to] = [column(world, axis), column(stretched, axis)]
      return (local.scale[axis] * dot(from, to)) / (dot(from, from) || 1)
    }
    return setLocal(next, id, differences({ ...local, scale: [size(0), size(1), size(2)] }, local), moment)
  }, rig)
}

/** Children that are joined to the tail go with it. */
export function setBoneLength(rig: Rig, id: Id, span: number): Rig {
  const bone = byId(rig.bones, id)
  requireNumbers([span], `the length of "${bone.name}"`)
  if (span < 0) throw new EditError('A length cannot be less than 0.')
  if (span === bone.length) return rig
  const tail = scale(bone.axis, bone.length)
  const growth = scale(bone.axis, span - bone.length)
  return (bonesByParent(rig.bones).get(id) ?? [])
    .filter((child) => distance(positionOf(child), tail) < bone.length * JOINED)
    .reduce(
      (next, child) => setLocal(next, child.id, placedAt(rig, add(positionOf(child), growth))),
      withBone(rig, { ...bone, length: span }),
    )
}

/** Aims and lengthens the bone so that its tail lies on a world point in the setup pose. */
export function placeTail(rig: Rig, id: Id, tail: Vec3, moment: Moment = SETUP): Rig {
  const bone = byId(rig.bones, id)
  const world = poseAllBones(rig, moment).boneMatrix(id)
  const [from, to] = [transformVector(world, bone.axis), subtract(tail, column(world, 3))]
  if (distance(tail, transformPoint(world, scale(bone.axis, bone.length))) <= 1e-9 * length(to)) return rig
  const normal = cross(from, to)
  const spare: Vec3 = rig.space === '2d' ? [0, 0, 1] : perpendicular(from)
  const axis = length(normal) > 1e-9 * length(from) * length(to) ? normalize(normal) : spare
  const turned = turnBones(rig, [id], axis, Math.atan2(length(normal), dot(from, to)), moment)
  const unit = length(transformVector(poseAllBones(turned, moment).boneMatrix(id), bone.axis))
  if (unit === 0) throw new EditError(`"${bone.name}" is scaled to nothing. Give it a size first.`)
  return setBoneLength(turned, id, length(to) / unit)
}

export function placedAt(rig: Rig, position: Vec3): LocalChanges {
  return rig.space === '2d' ? { x: position[0], y: position[1] } : { position }
}

function positionOf({ setup }: Bone): Vec3 {
  return setup.space === '2d' ? [setup.x, setup.y, 0] : setup.position
}
