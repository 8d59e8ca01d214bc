import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import type { Bone } from '../../rig/bone.ts'
import { Rotation } from './rotation.ts'
import { Vector } from './vector.ts'

const FULL_TURN = 2 * Math.PI
/** Radians within which an angle counts as on its limit. */
const SLACK = 1e-7

const swing = new Rotation()
const twist = new Rotation()
const spin = new Vector()

/** Keeps a bone's local rotation within its joint limit. A hinge is a cone that cannot swing, about its own axis. */
export class Limiter {
  /** What it twists about, in the bone's frame, in the setup pose. */
  readonly axis = new Vector()
  /** After `clamp`: −1 or 1 when the twist is on its least or greatest angle, and whether the swing is on its rim. */
  twistStop = 0
  isOnRim = false
  private twistAngle = 0
  private readonly setup = new Rotation()
  private readonly unsetup = new Rotation()

  /** Angles are radians. */
  private constructor(
    readonly isHinge: boolean,
    readonly widest: number,
    readonly least: number,
    readonly greatest: number,
  ) {}

  static of({ limit, setup, axis }: Bone): Limiter | null {
    if (!limit || setup.space !== '3d') return null
    const isHinge = limit.kind === 'hinge'
    const degrees = isHinge ? [0, limit.min, limit.max] : [limit.swing, limit.twistMin, limit.twistMax]
    const [widest, least, greatest] = degrees.map((angle) => angle * RADIANS_PER_DEGREE)
    const limiter = new Limiter(isHinge, widest, least, greatest)
    limiter.unsetup.copy(limiter.setup.read(setup.rotation)).invert()
    limiter.setup.turn(limiter.axis.read(isHinge ? limit.axis : axis)).normalize()
    return limiter
  }

  /** Where `axis` points under a local rotation. */
  readAxis(rotation: Rotation, out: Vector): Vector {
    return rotation.turn(this.unsetup.turn(out.copy(this.axis)))
  }

  /** Changes a local rotation in place. True when it was outside the limit. */
  clamp(rotation: Rotation): boolean {
    const { axis, least, greatest, widest } = this
    swing.multiply(rotation, this.unsetup)
    const along = swing.x * axis.x + swing.y * axis.y + swing.z * axis.z
    const middle = (least + greatest) / 2
    const turned = 2 * Math.atan2(along, swing.w)
    const angle = turned - FULL_TURN * Math.round((turned - middle) / FULL_TURN)
    this.twistAngle = angle
    swing.multiply(swing, this.findTwist().invert())
    const sine = Math.sqrt(swing.x * swing.x + swing.y * swing.y + swing.z * swing.z)
    const lean = 2 * Math.atan2(sine, Math.abs(swing.w))
    this.twistStop = angle > greatest - SLACK ? 1 : angle < least + SLACK ? -1 : 0
    this.isOnRim = lean > widest - SLACK
    if (angle <= greatest + SLACK && angle >= least - SLACK && lean <= widest + SLACK) return false
    if (lean > widest) {
      const factor = (swing.w < 0 ? -widest : widest) / sine
      spin.x = swing.x * factor
      spin.y = swing.y * factor
      spin.z = swing.z * factor
      swing.spin(spin)
    }
    this.twistAngle = Math.max(least, Math.min(greatest, angle))
    rotation.multiply(swing, twist.multiply(this.findTwist(), this.setup))
    return true
  }

  private findTwist(): Rotation {
    spin.x = this.axis.x * this.twistAngle
    spin.y = this.axis.y * this.twistAngle
    spin.z = this.axis.z * this.twistAngle
    return twist.spin(spin)
  }
}
