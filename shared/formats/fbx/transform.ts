import { multiplyQuats, NO_ROTATION, quatFromAxisAngle, rotateVector, type Quat } from '../../math/quat.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { add, AXES, cross, length, ONE, subtract, type Vec3 } from '../../math/vec3.ts'
import type { Transform3D } from '../../rig/bone.ts'

/** The axes in the order in which they turn, by the value of RotationOrder. */
const ORDERS = ['012', '021', '120', '102', '201', '210'].map((axes) => Array.from(axes, Number))
/** In radians: a bone whose axes lean less than this from where they should be is not worth a warning. */
const SLIGHT_SHEAR = 0.005

/** The parts of a node's transform that are not animated. */
export interface Joint {
  readonly order: number
  readonly before: Quat
  /** The inverse of the file's PostRotation. */
  readonly after: Quat
  readonly rotationOffset: Vec3
  readonly rotationPivot: Vec3
  readonly scalingOffset: Vec3
  readonly scalingPivot: Vec3
  /**
   * How the parent's scale reaches it: along the node's own axes (RrSs), as matrices multiply (RSrs), or not at all,
   * which is Maya's segment scale compensation (Rrs).
   */
  readonly inherit: 'alongOwnAxes' | 'plain' | 'compensated'
  /** For a root, the turn that puts Y up. */
  readonly upright: Quat
}

export interface Channels {
  readonly translation: Vec3
  /** Degrees. */
  readonly angles: Vec3
  readonly scaling: Vec3
}

/** A parent's own scale, and the size of that times all it inherits, axis by axis. */
export interface Scales {
  readonly own: Vec3
  readonly total: Vec3
}

export const UNSCALED: Scales = { own: ONE, total: ONE }

export function quatFromAngles(degrees: Vec3, order: number): Quat {
  let turn = NO_ROTATION
  for (const axis of ORDERS[order] ?? ORDERS[0]) {
    turn = multiplyQuats(quatFromAxisAngle(AXES[axis], degrees[axis] * RADIANS_PER_DEGREE), turn)
  }
  return turn
}

/**
 * FBX places a node by T · Roff · Rp · Rpre · R · Rpost⁻¹ · Rp⁻¹ · Soff · Sp · S · Sp⁻¹, which is always a position,
 * a rotation and a scale. Only an uneven scale that is not inherited plainly asks for more, namely shear.
 */
export function localTransform(
  joint: Joint,
  { translation, angles, scaling }: Channels,
  inherited: Scales,
): { transform: Transform3D; isApproximate: boolean } {
  const turn = multiplyQuats(joint.before, multiplyQuats(quatFromAngles(angles, joint.order), joint.after))
  const pivot = add(translation, add(joint.rotationOffset, joint.rotationPivot))
  const position = rotateVector(joint.upright, add(pivot, rotateVector(turn, leverOf(joint, scaling))))
  const upright = multiplyQuats(joint.upright, turn)
  if (joint.inherit === 'plain' || inherited === UNSCALED) {
    return { transform: { space: '3d', position, rotation: upright, scale: scaling }, isApproximate: false }
  }

  // The parent's matrix will apply its scale after this turn, where the file wants it before, or not at all.
  const [x, y, z] = inherited.own.map((value) => (value < 0 && joint.inherit === 'compensated' ? -1 : 1))
  const rotation: Quat = [upright[0] * y * z, upright[1] * x * z, upright[2] * x * y, upright[3]]
  const wanted = times(keptScale(joint, inherited), times(scaling, [x, y, z]))
  let isApproximate = false
  const [scaleX, scaleY, scaleZ] = AXES.map((axis, at) => {
    const direction = rotateVector(rotation, axis)
    const stretched = times(inherited.total, direction)
    const size = length(stretched)
    isApproximate ||= length(cross(direction, stretched)) > SLIGHT_SHEAR * size
    return size > 1e-12 ? wanted[at] / size : scaling[at]
  })
  return { transform: { space: '3d', position, rotation, scale: [scaleX, scaleY, scaleZ] }, isApproximate }
}

/** From the point that a node turns about to its origin, before the turn. */
export function leverOf({ rotationPivot, scalingOffset, scalingPivot }: Joint, scaling: Vec3): Vec3 {
  return subtract(add(scalingOffset, subtract(scalingPivot, times(scaling, scalingPivot))), rotationPivot)
}

export function scalesBelow(joint: Joint, scaling: Vec3, inherited: Scales): Scales {
  const [x, y, z] = scaling.map(Math.abs)
  return { own: scaling, total: times(keptScale(joint, inherited), [x, y, z]) }
}

function keptScale({ inherit }: Joint, { own, total }: Scales): Vec3 {
  const [x, y, z] = own.map((value) => 1 / (Math.abs(value) || 1))
  return inherit === 'compensated' ? times(total, [x, y, z]) : total
}

function times(a: Vec3, b: Vec3): Vec3 {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2]]
}
