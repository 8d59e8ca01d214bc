import { add, addScaled, cross, distance, dot, length, normalize, subtract } from '../math/vec3.ts'
import { scale, type Vec3 } from '../math/vec3.ts'
import { column, transformPoint } from '../math/mat4.ts'
import { quatFromAxisAngle, rotateVector } from '../math/quat.ts'
import type { Poser } from '../pose/poser.ts'
import type { Id } from '../rig/id.ts'
import { bonesByParent, byId, findById } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { poseAt, type Moment } from './moment.ts'
import { turnBones } from './pose-bones.ts'

const ROUNDS = 200
/** As a share of the chain's length. */
const TOLERANCE = 1e-5

/** The bone and up to `most` − 1 ancestors, from the top. It stops below a fork, where a limb leaves the body. */
export function chainEndingAt(rig: Rig, id: Id, most: number): Id[] {
  const chain = [id]
  let parent = findById(rig.bones, byId(rig.bones, id).parent)
  while (parent && chain.length < most && parent.length > 0 && bonesByParent(rig.bones).get(parent.id)?.length === 1) {
    chain.unshift(parent.id)
    parent = findById(rig.bones, parent.parent)
  }
  return chain
}

/** The heads of the chain's bones, then the tail of the last. */
export function jointsOf(poser: Poser, chain: readonly Id[]): Vec3[] {
  const { id, axis, length: size } = byId(poser.rig.bones, chain[chain.length - 1])
  return [
    ...chain.map((bone) => column(poser.boneMatrix(bone), 3)),
    transformPoint(poser.boneMatrix(id), scale(axis, size)),
  ]
}

/**
 * Turns the chain's bones so that its tip comes as near to `target` as it can, changing its bend as little as possible.
 * `view` points at the camera: a straight chain bends across it.
 */
export function reachFor(rig: Rig, chain: readonly Id[], target: Vec3, view: Vec3, moment: Moment): Rig {
  const wanted = solve(jointsOf(poseAt(rig, moment), chain), target, view)
  return chain.reduce((next, bone, at) => {
    const joints = jointsOf(poseAt(next, moment), chain)
    const [from, to] = [subtract(joints[at + 1], joints[at]), subtract(wanted[at + 1], joints[at])]
    const axis = cross(from, to)
    const angle = Math.atan2(length(axis), dot(from, to))
    return angle < 1e-7 ? next : turnBones(next, [bone], length(axis) > 0 ? normalize(axis) : view, angle, moment)
  }, rig)
}

/** Pulls the joints to the target and back to the base in turn, keeping their distances. */
function solve(start: readonly Vec3[], target: Vec3, view: Vec3): Vec3[] {
  const lengths = start.slice(1).map((joint, at) => distance(joint, start[at]))
  const total = lengths.reduce((sum, part) => sum + part, 0)
  const last = start.length - 1
  const joints = aimedAt(start, target, view, total)
  const pull = (moved: number, fixed: number): void => {
    joints[moved] = addScaled(
      joints[fixed],
      normalize(subtract(joints[moved], joints[fixed])),
      lengths[Math.min(moved, fixed)],
    )
  }
  for (let round = 0; round < ROUNDS && distance(joints[last], target) > total * TOLERANCE; round++) {
    joints[last] = target
    for (let at = last - 1; at > 0; at--) pull(at, at + 1)
    for (let at = 1; at <= last; at++) pull(at, at - 1)
  }
  return joints
}

/** Swings the whole chain to face the target, so that all its bones share the work and not just the last. */
function aimedAt(start: readonly Vec3[], target: Vec3, view: Vec3, total: number): Vec3[] {
  const last = start.length - 1
  const [span, wanted] = [subtract(start[last], start[0]), subtract(target, start[0])]
  const normal = cross(span, wanted)
  const axis = length(normal) > 0 ? normalize(normal) : view
  const swing = quatFromAxisAngle(axis, Math.atan2(length(normal), dot(span, wanted)))
  // A straight chain has no side to give way to, so its middle trails behind the swing.
  const slack = length(span) > total * 0.995 ? Math.sqrt(Math.max(0, total ** 2 - dot(wanted, wanted))) / 2 : 0
  const trailing = normalize(cross(rotateVector(swing, span), axis))
  return start.map((joint, at) =>
    addScaled(
      add(start[0], rotateVector(swing, subtract(joint, start[0]))),
      trailing,
      slack * Math.sin((Math.PI * at) / last),
    ),
  )
}
