import type { Bones3D } from './bones-3d.ts'
import type { Joint } from './ik-joint.ts'
import { Vector } from './vector.ts'

/** A share of the chain's length. */
const TOLERANCE = 1e-7
const MOST_ROUNDS = 24
const GOLDEN = (3 - Math.sqrt(5)) / 2

const point = new Vector()

/**
 * Bends a chain until its tip is a given distance from its head.
 *
 * The distances from the joints to the tip fix every joint's angle, by the law of cosines. The sets of distances that
 * can occur are convex, so a blend of two is a pose too. It blends from the animated pose's towards those of the
 * straight chain, or of the chain curled into a ring. That is exact, keeps the pose's shape and cannot jump.
 */
export class Chain {
  /** In the rig's space. */
  readonly tip = new Vector()
  /** The distance wanted, in the first joint's frame. */
  distance = 0
  /** Whether a limit held a joint back in the latest `fold`. */
  isHeld = false
  /** Whether it looked for a plan and found none, although another kind of bend may reach. */
  isStuck = false
  /** Whether a bone of it is squashed, so that the ones below change their length as they bend. */
  private isUneven = false
  /** The distance that `shape` plans for, and by how much its result exceeds `distance`. */
  private planned = 0
  private excess = 0

  constructor(
    private readonly bones: Bones3D,
    readonly joints: readonly Joint[],
  ) {}

  /** Computes the bones from their local values, and finds the frames and the tip. False when a frame is flat. */
  update(): boolean {
    const { joints, bones } = this
    for (let index = 0; index < joints.length; index++) bones.compute(joints[index].path)
    return this.readFrames()
  }

  readFrames(): boolean {
    const { joints } = this
    for (let index = 0; index < joints.length; index++) if (!joints[index].readFrame()) return false
    joints[joints.length - 1].readTail(this.tip)
    return true
  }

  /** Takes the measures of the pose that the frames were read in. */
  measure(): void {
    const { joints, tip } = this
    const { unframe } = joints[0]
    let longest = 0
    let longestLink = 0
    for (let index = joints.length - 1; index >= 0; index--) {
      const joint = joints[index]
      const next = index + 1 < joints.length ? joints[index + 1] : null
      joint.link.copy(next ? next.head : tip).subtract(joint.head)
      if (next && !next.unframe.apply(next.forward.copy(joint.link)).normalize()) next.forward.x = 1
      joint.length = unframe.apply(point.copy(joint.link)).measure().size
      joint.posedReach = unframe.apply(point.copy(tip).subtract(joint.head)).measure().size
      joint.unframe.apply(joint.link)
      joint.unframe.apply(joint.posedSpan.copy(tip).subtract(joint.head))
      longestLink = Math.max(longestLink, joint.length)
      joint.longest = longest += joint.length
      joint.shortest = Math.max(0, 2 * longestLink - longest)
    }
    this.measureRing()
  }

  private measureRing(): void {
    const { joints } = this
    const { longest, shortest } = joints[0]
    joints[0].curled = shortest
    for (let index = 1; index < joints.length; index++) {
      const joint = joints[index]
      const { curled, length } = joints[index - 1]
      const least = Math.max(joint.shortest, Math.abs(curled - length))
      const most = Math.min(joint.longest, curled + length)
      joint.curled = most
      if (least >= most) continue
      const chord =
        (longest * Math.sin((Math.PI * joint.longest) / longest)) / (joints.length * Math.sin(Math.PI / joints.length))
      joint.curled = Math.max(least, Math.min(most, chord))
    }
  }

  findSides(positive: boolean): void {
    this.isUneven = false
    const { joints } = this
    for (let index = 1; index < joints.length; index++) {
      const joint = joints[index]
      const { unframe, nextNormal } = joints[index - 1]
      joint.findSide(positive)
      unframe.apply(joint.frame.apply(nextNormal.copy(joint.forward)))
      unframe.apply(joint.frame.apply(point.copy(joint.side)))
      if (Math.abs(nextNormal.measure().size / point.measure().size - 1) > 1e-5) this.isUneven = true
      nextNormal.cross(nextNormal, point).normalize()
    }
  }

  /** Solves all the joints but the first, and leaves that one's `span` for it to aim. */
  fold(): void {
    const { longest, shortest } = this.joints[0]
    this.planned = Math.max(shortest, Math.min(longest, this.distance))
    this.shape()
    const isUpset =
      Math.abs(this.isUneven ? this.excess : this.excess - this.planned + this.distance) > TOLERANCE * longest
    if (isUpset) this.search()
    this.isStuck = isUpset && Math.abs(this.excess) > TOLERANCE * longest
  }

  /** Uneven scale or a limit has upset the plan, so this looks for the plan that gives the distance. */
  private search(): void {
    const { longest, shortest } = this.joints[0]
    let near = this.planned
    let nearExcess = this.excess
    const tooLong = nearExcess > 0
    this.planned = tooLong ? shortest : longest
    this.shape()
    if (this.excess > 0 === tooLong && !this.findExtreme(tooLong)) return
    let far = this.planned
    let farExcess = this.excess
    // The Illinois kind of false position.
    for (let round = 0; round < MOST_ROUNDS && Math.abs(this.excess) > TOLERANCE * longest; round++) {
      this.planned = far - (farExcess * (far - near)) / (farExcess - nearExcess)
      this.shape()
      if (this.excess > 0 === farExcess > 0) nearExcess /= 2
      else {
        near = far
        nearExcess = farExcess
      }
      far = this.planned
      farExcess = this.excess
    }
  }

  /** A squashed limb can reach farthest while bent. True as soon as a plan passes the distance; else it keeps the best. */
  private findExtreme(tooLong: boolean): boolean {
    const { longest, shortest } = this.joints[0]
    const sign = tooLong ? 1 : -1
    let best = this.planned
    let bestMiss = this.excess * sign
    let wide = tooLong ? longest : shortest
    let narrow = best
    this.planned += (wide - best) * 1e-4
    this.shape()
    const improves = this.excess * sign < bestMiss - 1e-12 * longest
    for (let round = 0; improves && round < MOST_ROUNDS; round++) {
      if (Math.abs(narrow - best) > Math.abs(wide - best)) {
        const other = wide
        wide = narrow
        narrow = other
      }
      this.planned = best + (wide - best) * GOLDEN
      this.shape()
      if (this.excess > 0 !== tooLong) return true
      if (this.excess * sign < bestMiss) {
        narrow = best
        best = this.planned
        bestMiss = this.excess * sign
      } else wide = this.planned
    }
    this.planned = best
    this.shape()
    return false
  }

  private shape(): void {
    const { joints } = this
    this.planAngles()
    this.isHeld = false
    const last = joints[joints.length - 1]
    last.span.copy(last.link)
    last.change.clear()
    for (let index = joints.length - 1; index > 0; index--) {
      const joint = joints[index]
      const above = joints[index - 1]
      joint.bend()
      if (joint.finish()) this.isHeld = true
      above.unframe.apply(joint.frame.apply(above.span.copy(joint.span))).add(above.link)
      above.restoreSpan()
    }
    this.excess = joints[0].span.measure().size - this.distance
  }

  private planAngles(): void {
    const { joints, planned } = this
    const first = joints[0]
    const opens = planned > first.posedReach
    const room = (opens ? first.longest : first.curled) - first.posedReach
    const share = room === 0 ? 0 : (planned - first.posedReach) / room
    let before = planned
    for (let index = 1; index < joints.length; index++) {
      const joint = joints[index]
      const { length } = joints[index - 1]
      const reach = joint.posedReach + ((opens ? joint.longest : joint.curled) - joint.posedReach) * share
      const cosine = (before * before - length * length - reach * reach) / (2 * length * reach)
      joint.cosine = cosine < -1 ? -1 : cosine < 1 ? cosine : 1
      before = reach
    }
  }
}
