import { Axes } from './axes.ts'
import type { Chain } from './ik-chain.ts'
import type { Joint } from './ik-joint.ts'
import { Rotation } from './rotation.ts'
import { Vector } from './vector.ts'

const MOST_ROUNDS = 40
/** Shares of the chain's length. */
const TOLERANCE = 1e-5
const LEAST_GAIN = 1e-7

const miss = new Vector()
const arm = new Vector()
const effect = new Vector()
const axes = new Axes()
const system = new Axes()
const inverse = new Axes()
const turn = new Rotation()

/**
 * Brings a chain's tip as near to a goal as the joint limits allow, by damped least squares from the pose in hand.
 * It works on the bones themselves, so it also makes up for bones that do not inherit all of their parent.
 */
export class Settler {
  /** In the rig's space. */
  readonly goal = new Vector()
  /** Per joint, three unit axes that it may turn about in this round; zero for one that a limit blocks. */
  private readonly freedoms: readonly Axes[]
  /** The chain's length in the rig's space, which the system is divided by. */
  private size = 0
  private damping = 0

  constructor(private readonly chain: Chain) {
    this.freedoms = chain.joints.map(() => new Axes())
  }

  /** The bones hold each joint's `rotation`, before and after. */
  settle(): void {
    const { chain, goal } = this
    const { joints } = chain
    if (!chain.update()) return
    this.size = 0
    for (let index = 0; index < joints.length; index++)
      this.size += joints[index].frame.apply(arm.copy(joints[index].link)).measure().size
    let error = miss.copy(goal).subtract(chain.tip).measure().size / this.size
    let caution = 0.25
    for (let round = 0; round < MOST_ROUNDS && error > TOLERANCE && error < Infinity && caution < 1e3; round++) {
      this.damping = caution * error + 1e-8
      this.step()
      const after = chain.update() ? miss.copy(goal).subtract(chain.tip).measure().size / this.size : Infinity
      if (after < error) {
        for (let index = 0; index < joints.length; index++) joints[index].readRotation(joints[index].rotation)
        if (error - after < LEAST_GAIN) return
        error = after
        caution /= 2
      } else {
        for (let index = 0; index < joints.length; index++) joints[index].writeRotation(joints[index].rotation)
        chain.update()
        caution *= 8
      }
    }
  }

  private step(): void {
    const { chain, freedoms } = this
    const { joints } = chain
    miss
      .copy(this.goal)
      .subtract(chain.tip)
      .scale(1 / this.size)
    system.reset()
    system.x.x = system.y.y = system.z.z = this.damping
    for (let index = 0; index < joints.length; index++) this.addJoint(joints[index], freedoms[index])
    if (!inverse.invert(system)) return
    inverse.apply(miss)
    for (let index = 0; index < joints.length; index++) {
      const joint = joints[index]
      const free = freedoms[index]
      this.findEffects(joint, free)
      effect.x = axes.x.dot(miss)
      effect.y = axes.y.dot(miss)
      effect.z = axes.z.dot(miss)
      turn.spin(free.apply(effect)).multiply(turn, joint.rotation)
      joint.limiter?.clamp(turn)
      joint.writeRotation(turn)
    }
  }

  private addJoint(joint: Joint, free: Axes): void {
    const { limiter, rotation } = joint
    if (limiter) {
      // X twists, Y swings outwards, and Z runs along the rim.
      limiter.clamp(rotation)
      limiter.readAxis(rotation, free.x)
      if (!free.y.cross(limiter.axis, free.x).normalize()) free.y.across(free.x)
      free.z.cross(free.x, free.y)
      this.findEffects(joint, free)
      if (limiter.least === limiter.greatest || axes.x.dot(miss) * limiter.twistStop > 0) free.x.clear()
      if (limiter.widest === 0 || (limiter.isOnRim && axes.y.dot(miss) > 0)) free.y.clear()
      if (limiter.widest === 0) free.z.clear()
    } else free.reset()
    this.findEffects(joint, free)
    addOuterProduct(axes.x)
    addOuterProduct(axes.y)
    addOuterProduct(axes.z)
  }

  /** Fills `axes` with how the tip moves for a turn about each of the free axes. */
  private findEffects({ frame, unframe, head }: Joint, free: Axes): void {
    unframe.apply(arm.copy(this.chain.tip).subtract(head)).scale(1 / this.size)
    frame.apply(axes.x.cross(free.x, arm))
    frame.apply(axes.y.cross(free.y, arm))
    frame.apply(axes.z.cross(free.z, arm))
  }
}

function addOuterProduct(vector: Vector): void {
  system.x.addScaled(vector, vector.x)
  system.y.addScaled(vector, vector.y)
  system.z.addScaled(vector, vector.z)
}
