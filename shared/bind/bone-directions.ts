import { minBy, range } from '../base/arrays.ts'
import { composeMatrix, invertMatrix, IDENTITY, transformPoint, transformVector, type Mat4 } from '../math/mat4.ts'
import { AXES, dot, length, normalize, ZERO, type Vec3 } from '../math/vec3.ts'
import type { Bone } from '../rig/bone.ts'
import { indexOfId } from '../rig/queries.ts'

export interface BoneDirection {
  /** Of unit length, in the bone's own space. */
  readonly axis: Vec3
  /** To the joint that the bone runs to, in its own units. Null for a leaf. */
  readonly length: number | null
}

/** A joint that a bone could run to, in that bone's space. */
interface Target {
  readonly offset: Vec3
  readonly deform: boolean
}

/** Y comes first, and so wins a tie. */
const OWN_AXES: readonly Vec3[] = [AXES[1], AXES[0], AXES[2], [0, -1, 0], [-1, 0, 0], [0, 0, -1]]
/** The cosine of about 8 degrees. */
const ALONG = 0.99
/** Bounds the work where thousands of joints lie in one place. */
const MOST_TARGETS = 64

/**
 * Files hold joints, not bones. A bone runs to the child on its own axis, which is Y unless most of the skeleton uses
 * another, or else to the child that best continues it. `shortest` is, per bone, the least offset that is not noise.
 */
export function boneDirections(bones: readonly Bone[], shortest: readonly number[]): BoneDirection[] {
  const parents = bones.map((bone) => indexOfId(bones, bone.parent))
  const locals = bones.map(({ setup }) =>
    setup.space === '3d' ? composeMatrix(setup.position, setup.rotation, setup.scale) : IDENTITY,
  )
  const targets = findTargets(bones, parents, locals, shortest)
  const convention = commonAxis(targets)
  const directions: BoneDirection[] = []

  /** For skeletons whose joints all face one way: onward from the parent. */
  function onward(bone: number): Vec3 {
    const parent = parents[bone]
    const offset = transformPoint(locals[bone], ZERO)
    if (parent < 0 || length(offset) <= shortest[parent]) return parent < 0 ? AXES[1] : directions[parent].axis
    if (dot(normalize(offset), directions[parent].axis) > ALONG) return directions[parent].axis
    const inverse = invertMatrix(locals[bone])
    return inverse ? normalize(transformVector(inverse, offset)) : AXES[1]
  }

  targets.forEach((all, bone) => {
    const expected = convention ?? onward(bone)
    const deforming = all.filter((target) => target.deform)
    const target =
      nearestAlong(deforming, convention ?? AXES[1]) ??
      nearestAlong(all, convention ?? AXES[1]) ??
      minBy(deforming.length > 0 ? deforming : all, ({ offset }) => -dot(normalize(offset), expected))
    directions.push(
      target ? { axis: normalize(target.offset), length: length(target.offset) } : { axis: expected, length: null },
    )
  })
  return directions
}

/** A child that lies on its parent's head gives no direction, so its own children stand in for it. */
function findTargets(
  bones: readonly Bone[],
  parents: readonly number[],
  locals: readonly Mat4[],
  shortest: readonly number[],
): Target[][] {
  const targets = bones.map((): Target[] => [])
  for (const bone of range(bones.length).reverse()) {
    const parent = parents[bone]
    if (parent < 0) continue
    const isApart = ({ offset }: Target): boolean => length(offset) > shortest[parent] && length(offset) < Infinity
    const own = { offset: transformPoint(locals[bone], ZERO), deform: bones[bone].deform }
    const found = isApart(own)
      ? [own]
      : targets[bone].map(({ offset, deform }) => ({ offset: transformPoint(locals[bone], offset), deform }))
    targets[parent] = [...found.filter(isApart), ...targets[parent]].slice(0, MOST_TARGETS)
  }
  return targets
}

/** Of the joints on the axis, such as a twist bone and a hand, the best aligned; of equals, the nearest. */
function nearestAlong(targets: readonly Target[], axis: Vec3): Target | undefined {
  const cosineOf = ({ offset }: Target): number => dot(normalize(offset), axis)
  const best = Math.max(ALONG, ...targets.map((target) => cosineOf(target) - 1e-4))
  return minBy(
    targets.filter((target) => cosineOf(target) >= best),
    ({ offset }) => length(offset),
  )
}

/** The axis on which at least half of the bones with children have one. */
function commonAxis(targets: readonly Target[][]): Vec3 | undefined {
  const voters = targets.filter((list) => list.length > 0)
  const tally = OWN_AXES.map((axis) => ({ axis, votes: voters.filter((list) => nearestAlong(list, axis)).length }))
  const best = minBy(tally, ({ votes }) => -votes)
  return best && best.votes * 2 >= voters.length ? best.axis : undefined
}
