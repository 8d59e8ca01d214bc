import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import type { IkConstraint } from '../../rig/constraint.ts'
import { constraintValueOffset } from '../constraint-values.ts'
import type { Solver } from '../constraints/solver.ts'
import { Axes } from './axes.ts'
import { Chain } from './ik-chain.ts'
import { Joint } from './ik-joint.ts'
import { Settler } from './ik-settle.ts'
import { Stretcher } from './ik-stretch.ts'
import { Rotation } from './rotation.ts'
import { Vector } from './vector.ts'
import type { Workbench3D } from './workbench.ts'

const MIX = constraintValueOffset('ik', 'mix')
const SOFTNESS = constraintValueOffset('ik', 'softness')
const BEND_POSITIVE = constraintValueOffset('ik', 'bendPositive')
const COMPRESS = constraintValueOffset('ik', 'compress')
const STRETCH = constraintValueOffset('ik', 'stretch')

/** The unit direction to the target, in the first joint's frame. */
const aim = new Vector()
const bulge = new Vector()
const point = new Vector()
const axes = new Axes()
const turn = new Rotation()

/** Whether its bones are all active, and each below the one before. */
export function isChain({ layout, bones }: Workbench3D, constraint: IkConstraint): boolean {
  const chain = constraint.bones.map((id) => layout.boneIndex(id))
  const follows = (bone: number, at: number): boolean => at === 0 || bones.pathBelow(chain[at - 1], bone).length > 0
  return chain.length > 0 && chain.every((bone, at) => layout.activeBones[bone] === 1 && follows(bone, at))
}

/** Bends a chain of any length to the target's distance, and then aims it and rolls it to the pole. */
export class IkSolver3D implements Solver {
  readonly needs: readonly number[]
  readonly changes: readonly number[]
  readonly inWorld = false
  private readonly target: number
  /** −1 for none. */
  private readonly pole: number
  private readonly poleAngle: number
  private readonly valuesAt: number
  private readonly chain: Chain
  private readonly settler: Settler
  private readonly stretcher: Stretcher
  private readonly isLimited: boolean
  /** Whether a turn of one joint fails to carry the rest along as they are. */
  private readonly isLoose: boolean
  /** Per joint, the way that its parent faced before solving. */
  private readonly facings: readonly Rotation[]
  /** For a single bone, in its own space without its scale: the side that faces the pole, and its axis. */
  private readonly poleSide = new Vector()
  private readonly axis = new Vector()

  constructor(
    private readonly bench: Workbench3D,
    constraint: IkConstraint,
    index: number,
  ) {
    const { layout, bones } = bench
    const chain = (this.changes = constraint.bones.map((id) => layout.boneIndex(id)))
    const pole = constraint.pole === undefined ? -1 : layout.boneIndex(constraint.pole)
    this.target = layout.boneIndex(constraint.target)
    this.pole = layout.activeBones[pole] === 1 ? pole : -1
    this.poleAngle = (constraint.poleAngle ?? 0) * RADIANS_PER_DEGREE
    this.valuesAt = layout.constraintAt(index)
    this.needs = [this.target, ...chain, ...(this.pole < 0 ? [] : [pole])]
    const joints = chain.map((bone, at) => {
      const path = at === 0 ? Int32Array.of(bone) : bones.pathBelow(chain[at - 1], bone)
      return new Joint(bones, bone, path, layout.rig.bones[bone])
    })
    this.isLimited = joints.some(({ limiter }) => limiter)
    this.isLoose = joints
      .slice(1)
      .some(({ path }) => path.some((bone) => !bones.inheritsRotation(bone) || !bones.inheritsScale(bone)))
    this.facings = joints.map(() => new Rotation())
    this.axis.read(layout.rig.bones[chain[0]].axis)
    this.chain = new Chain(bones, joints)
    this.settler = new Settler(this.chain)
    if (this.chain.readFrames()) this.learnSetup()
    this.stretcher = new Stretcher(bones, joints, layout.rig.bones, constraint.scaleY)
  }

  private learnSetup(): void {
    const { joints, tip } = this.chain
    const [first] = joints
    this.chain.measure()
    aim.copy(tip).subtract(first.head).normalize()
    if (this.pole >= 0) this.bench.bones.readHead(this.pole, bulge).subtract(first.head)
    if (this.pole < 0 || !bulge.flatten(aim).normalize()) bulge.across(aim)
    for (const joint of joints.slice(1)) joint.learnSide(bulge)
    first
      .readRotation(turn)
      .invert()
      .turn(first.unframe.apply(this.poleSide.copy(bulge)))
  }

  solve(): void {
    const { chain, valuesAt, stretcher } = this
    const { joints } = chain
    const { locals: values } = this.bench.bones
    if (values[valuesAt + MIX] === 0) return
    if (this.begin()) {
      chain.measure()
      chain.findSides(values[valuesAt + BEND_POSITIVE] !== 0)
      this.findDistance()
      chain.fold()
      this.findStretch()
      this.aimFirst()
      if (joints[0].finish() || chain.isHeld || this.isLoose || (chain.isStuck && stretcher.factor === 1)) this.settle()
      if (stretcher.factor !== 1) stretcher.apply()
    }
    for (let index = 0; index < joints.length; index++) {
      const joint = joints[index]
      joint.writeRotation(joint.animated.approach(joint.rotation, values, valuesAt + MIX))
    }
  }

  /** False when a frame is flat, and the pose must stay as it is. */
  private begin(): boolean {
    const { chain } = this
    for (let index = 0; index < chain.joints.length; index++) {
      const joint = chain.joints[index]
      joint.posed.copy(joint.readRotation(joint.animated))
      if (joint.limiter?.clamp(joint.posed)) joint.writeRotation(joint.posed)
      joint.rotation.copy(joint.posed)
    }
    return this.isLimited ? chain.update() : chain.readFrames()
  }

  /** Finds `aim` and the distance to fold to. */
  private findDistance(): void {
    const { chain, valuesAt } = this
    const { bones } = this.bench
    const { locals: values } = bones
    const { head, unframe, longest } = chain.joints[0]
    const inRig = bones.readHead(this.target, aim).subtract(head).measure().size
    let distance = unframe.apply(aim).measure().size
    aim.normalize()
    const softness =
      chain.joints.length > 1 && inRig > 0 ? Math.min(longest, (values[valuesAt + SOFTNESS] * distance) / inRig) : 0
    if (softness > 0 && distance > longest - softness) {
      // A parabola that leaves the line at `softness` before full reach, and levels off as far beyond.
      const left = longest + softness - distance
      distance = left > 0 ? longest - (left * left) / (4 * softness) : longest - left
    }
    chain.distance = distance
  }

  /** Makes up what folding could not. */
  private findStretch(): void {
    const { chain, valuesAt } = this
    const { locals: values } = this.bench.bones
    const reach = chain.joints[0].span.measure().size
    const isWanted =
      chain.distance > reach ? values[valuesAt + STRETCH] !== 0 : values[valuesAt + COMPRESS] !== 0 && !chain.isHeld
    this.stretcher.factor = isWanted && reach > 0 ? 1 + (chain.distance / reach - 1) * values[valuesAt + MIX] : 1
  }

  private aimFirst(): void {
    const { joints } = this.chain
    const { bones } = this.bench
    const first = joints[0]
    const isSingle = joints.length === 1
    if (isSingle && first.length === 0)
      first.unframe.apply(axes.read(bones.world, first.bone * 16).apply(first.span.copy(this.axis)))
    first.turnBy(turn.between(first.span, aim))
    if (this.pole < 0) return
    if (isSingle) first.change.turn(first.posed.turn(bulge.copy(this.poleSide)))
    else bulge.cross(aim, first.change.turn(bulge.copy(first.nextNormal)))
    first.unframe.apply(bones.readHead(this.pole, point).subtract(first.head))
    if (!isSingle && bones.locals[this.valuesAt + BEND_POSITIVE] === 0) point.scale(-1)
    first.turnBy(turn.about(aim, bulge, point))
    if (this.poleAngle !== 0) first.turnBy(turn.spin(point.copy(aim).scale(this.poleAngle)))
  }

  private settle(): void {
    const { chain, settler, facings } = this
    const { joints } = chain
    const { bones } = this.bench
    const { frame, head, longest } = joints[0]
    frame.apply(settler.goal.copy(aim).scale(Math.min(2 * longest, chain.distance))).add(head)
    for (let index = 1; index < joints.length; index++) this.readFacing(joints[index], facings[index])
    for (let index = 0; index < joints.length; index++) {
      const joint = joints[index]
      if (index > 0 && !bones.inheritsRotation(joint.bone)) {
        // The plan took it that the bone turns with its parent.
        bones.compute(joint.path)
        this.readFacing(joint, turn).multiply(turn, facings[index].invert())
        joint.rotation.multiply(turn, joint.rotation)
        joint.limiter?.clamp(joint.rotation)
      }
      joint.writeRotation(joint.rotation)
      bones.compute(joint.path)
    }
    settler.settle()
  }

  private readFacing({ bone }: Joint, out: Rotation): Rotation {
    const { world, parents } = this.bench.bones
    axes.read(world, parents[bone] * 16).square()
    return out.fromAxes(axes.x, axes.y)
  }
}
