import { EditError } from '../base/errors.ts'
import { multiplyQuats, quatFromAxisAngle } from '../math/quat.ts'
import { cross, perpendicular } from '../math/vec3.ts'
import type { Timeline } from '../rig/animation.ts'
import type { Bone } from '../rig/bone.ts'
import { IdSource, type Id } from '../rig/id.ts'
import { linearKeys } from '../rig/keys.ts'
import type { Rig } from '../rig/rig.ts'
import { setConstraintValue } from './animation/constraint-values.ts'

export const RANGE_OF_MOTION = 'range of motion'

const BEND_DEGREES = 60
/** From straight to fully bent. */
const BEND_SECONDS = 0.2
/** The bend after each `BEND_SECONDS`: one way, the other way, and back. */
const SWING = [1, 0, -1, 0]

/**
 * Adds an animation that bends each joint in turn, with IK switched off. It is not exported, and replaces the last one
 * made. Without `only`, it takes every deforming bone that has a parent.
 */
export function withRangeOfMotion(rig: Rig, only: readonly Id[] = []): { rig: Rig; animation: Id } {
  const bones = rig.bones.filter(({ id, deform, parent }) => (only.length > 0 ? only.includes(id) : deform && parent))
  if (bones.length === 0) throw new EditError('There is no joint to bend. Add bones, or select some.')
  const old = rig.animations.find(({ name }) => name === RANGE_OF_MOTION)
  if (old?.exported) throw new EditError(`Rename the animation "${RANGE_OF_MOTION}" first. It would be replaced.`)

  const ids = new IdSource(rig.nextId)
  const id = old?.id ?? ids.take('animation')
  const stepsPerBone = SWING.length * (rig.space === '3d' ? 2 : 1)
  const step = Math.max(1, Math.round(BEND_SECONDS * rig.frameRate)) / rig.frameRate
  const timelines = bones.map((bone, turn) =>
    bending(
      bone,
      Array.from({ length: stepsPerBone + 1 }, (_, key) => (turn * stepsPerBone + key) * step),
    ),
  )
  const duration = Math.fround(bones.length * stepsPerBone * step)
  const animation = { id, name: RANGE_OF_MOTION, duration, timelines, exported: false }
  const added = {
    ...rig,
    nextId: ids.next,
    animations: [...rig.animations.filter((other) => other !== old), animation],
  }
  const freed = rig.constraints
    .filter((constraint) => constraint.kind === 'ik' && constraint.mix !== 0)
    .reduce<Rig>((next, ik) => setConstraintValue(next, ik.id, 'mix', 0, { animation: id, time: 0 }), added)
  return { rig: freed, animation: id }
}

function bending({ id, setup, axis }: Bone, times: readonly number[]): Timeline {
  const degrees = SWING.map((share) => share * BEND_DEGREES)
  if (setup.space === '2d') {
    return { kind: 'bone2d', bone: id, property: 'rotate', keys: linearKeys(times, [0, ...degrees]) }
  }
  const across = perpendicular(axis)
  const rotations = [across, cross(axis, across)].flatMap((hinge) =>
    degrees.flatMap((angle) => multiplyQuats(setup.rotation, quatFromAxisAngle(hinge, (angle * Math.PI) / 180))),
  )
  return { kind: 'bone3d', bone: id, property: 'rotation', keys: linearKeys(times, [...setup.rotation, ...rotations]) }
}
