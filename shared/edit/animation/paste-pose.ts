import { determinant, IDENTITY, transformVector } from '../../math/mat4.ts'
import { invertQuat, multiplyQuats, normalizeQuat } from '../../math/quat.ts'
import { add, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Bone, Transform2D } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { localOf, PAIRS_2D, setLocal, type LocalChanges, type Transform } from '../bone-locals.ts'
import { mirrorName } from '../bones/mirror-name.ts'
import { animationAt } from '../key-values.ts'
import { poseAt, SETUP, type Moment } from '../moment.ts'
import { differences, worldToParent } from '../pose-bones.ts'
import { keyPresent } from './key-present.ts'

/** Local values, by bone. */
export type CopiedPose = ReadonlyMap<Id, Transform>

export function copyPose(poser: Poser, bones: readonly Id[]): CopiedPose {
  return new Map(bones.map((id) => [id, localOf(poser, id)]))
}

/** In an animation, it keys the values that differ and those that are animated. Bones that are gone are skipped. */
export function pastePose(rig: Rig, pose: CopiedPose, moment: Moment = SETUP): Rig {
  const poser = poseAt(rig, moment)
  let next = rig
  for (const [id, local] of pose) {
    if (findById(rig.bones, id)) next = setLocal(next, id, changesTo(local, localOf(poser, id)), moment)
  }
  if (moment.animation === null) return next
  const held = animationAt(next, moment).timelines.filter((timeline) => 'bone' in timeline && pose.has(timeline.bone))
  return held.reduce((keyed, timeline) => keyPresent(keyed, moment, timeline), next)
}

/** Both values of a 2D pair go together, which spares `setLocal` from posing the rig to find the other. */
function changesTo(wanted: Transform, shown: Transform): LocalChanges {
  const changes = differences(wanted, shown)
  if (wanted.space === '3d') return changes
  const pairs = Object.values(PAIRS_2D).filter((pair) => pair.some((field) => field in changes))
  return { ...changes, ...Object.fromEntries(pairs.flat().map((field) => [field, wanted[field]])) }
}

/**
 * Gives each bone's departure from the setup pose to the bone of the other side, or to itself if it has no twin.
 * `mirrors` reflects it too, whichever way the two bones' own axes point. A character seen from the side needs only
 * the swap.
 */
export function flipPose(rig: Rig, pose: CopiedPose, mirrors: boolean = true): CopiedPose {
  const setup = poseAt(rig)
  const named = new Map(rig.bones.map((bone) => [bone.name, bone]))
  const twinOf = (bone: Bone): Bone => named.get(mirrorName(bone.name) ?? bone.name) ?? bone
  const axis = mirrors ? sidewaysAxis(setup, twinOf) : -1
  const flipped = new Map<Id, Transform>()
  for (const bone of rig.bones) {
    const local = pose.get(bone.id)
    if (local) flipped.set(twinOf(bone).id, carryOver(setup, bone, twinOf(bone), local, axis))
  }
  return flipped
}

/** The world axis along which twins lie furthest apart. */
function sidewaysAxis(setup: Poser, twinOf: (bone: Bone) => Bone): number {
  if (setup.rig.space === '2d') return 0
  const gaps = [0, 0, 0]
  for (const bone of setup.rig.bones) {
    const [own, other] = [bone, twinOf(bone)].map(({ id }) => setup.boneMatrix(id))
    for (const axis of [0, 1, 2]) gaps[axis] += Math.abs(own[12 + axis] - other[12 + axis])
  }
  return gaps.indexOf(Math.max(...gaps))
}

/** `axis` is the world axis to reflect, or −1. */
function carryOver(setup: Poser, bone: Bone, twin: Bone, local: Transform, axis: number): Transform {
  const parent = bone.parent === null ? IDENTITY : setup.boneMatrix(bone.parent)
  const toTwin = worldToParent(setup, twin.id)
  const carry = (vector: Vec3): Vec3 => {
    const [x, y, z] = transformVector(parent, vector).map((part, at) => (at === axis ? -part : part))
    return transformVector(toTwin, [x, y, z])
  }
  const reflection = axis < 0 ? 1 : -1
  const scaled = (value: number, from: number, to: number): number => (from === 0 ? value : (value / from) * to)
  const [from, to] = [bone.setup, twin.setup]
  if (local.space === '2d' && from.space === '2d' && to.space === '2d') {
    const handedness = ({ id }: Bone, own: Transform2D): number =>
      determinant(setup.boneMatrix(id)) * own.scaleX * own.scaleY < 0 ? -1 : 1
    const sign = reflection * handedness(bone, from) * handedness(twin, to)
    const turned = (field: 'rotation' | 'shearX' | 'shearY'): number => to[field] + sign * (local[field] - from[field])
    const [x, y] = carry([local.x - from.x, local.y - from.y, 0])
    return {
      ...{ space: '2d', x: to.x + x, y: to.y + y },
      ...{ rotation: turned('rotation'), shearX: turned('shearX'), shearY: turned('shearY') },
      scaleX: scaled(local.scaleX, from.scaleX, to.scaleX),
      scaleY: scaled(local.scaleY, from.scaleY, to.scaleY),
      inherit: local.inherit === from.inherit ? to.inherit : local.inherit,
    }
  }
  if (local.space === '2d' || from.space === '2d' || to.space === '2d') return to
  const [x, y, z, w] = multiplyQuats(local.rotation, invertQuat(from.rotation))
  // A reflection reverses the sense of a turn.
  const sign = reflection * Math.sign(determinant(parent) * determinant(toTwin))
  const sine = length([x, y, z])
  const about: Vec3 = sine < 1e-9 ? [0, 0, 0] : scale(normalize(carry([x, y, z])), sign * sine)
  const [width, height, depth] = local.scale.map((part, at) => scaled(part, from.scale[at], to.scale[at]))
  return {
    space: '3d',
    position: add(to.position, carry(subtract(local.position, from.position))),
    rotation: normalizeQuat(multiplyQuats([...about, w], to.rotation)),
    scale: [width, height, depth],
  }
}
