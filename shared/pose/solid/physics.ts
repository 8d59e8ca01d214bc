import type { PhysicsConstraint } from '../../rig/constraint.ts'
import { constraintValueOffset } from '../constraint-values.ts'
import type { Solver } from '../constraints/solver.ts'
import { LOCAL_SIZE, QUATERNION } from '../locals.ts'
import { Axes } from './axes.ts'
import { ORIGIN } from './bones-3d.ts'
import { Colliders } from './colliders.ts'
import { Limiter } from './limiter.ts'
import { Pendulum } from './pendulum.ts'
import { Rotation } from './rotation.ts'
import { Vector } from './vector.ts'
import type { Workbench3D } from './workbench.ts'

const INERTIA = constraintValueOffset('physics', 'inertia')
const STRENGTH = constraintValueOffset('physics', 'strength')
const DAMPING = constraintValueOffset('physics', 'damping')
const MASS = constraintValueOffset('physics', 'mass')
const WIND = constraintValueOffset('physics', 'wind')
const GRAVITY = constraintValueOffset('physics', 'gravity')
const MIX = constraintValueOffset('physics', 'mix')

/** Seconds. Springs have settled long before, and a longer pause would only cost time. */
const LONGEST_PAUSE = 10
const MOST_STEPS_PER_SECOND = 1000

// The bone in hand: its frame, the instance's axes, and its rotation as animated and as solved.
const frame = new Axes()
const unframe = new Axes()
const placing = new Axes()
const unplacing = new Axes()
const animated = new Rotation()
const rotation = new Rotation()
/** Its animated direction in its frame, and its head and animated direction in the world. */
const posed = new Vector()
const head = new Vector()
const rest = new Vector()

const point = new Vector()
const then = new Vector()
const shown = new Pendulum()
const shift = new Vector()
const turn = new Rotation()
const share = new Float64Array(1)

/** Lets a bone swing behind its animated direction. It is simulated in the world, so it feels the instance move. */
export class PhysicsSolver3D implements Solver {
  readonly needs: readonly number[]
  readonly changes: readonly number[]
  readonly inWorld = false
  private readonly bone: number
  private readonly valuesAt: number
  private readonly limiter: Limiter | null
  private readonly colliders: Colliders
  private readonly pendulum = new Pendulum()
  private readonly tail = new Vector()
  private readonly wind = new Vector()
  private readonly radius: number
  /** The head and the animated direction in the previous frame, and the head at the latest step. */
  private readonly lastHead = new Vector()
  private readonly lastRest = new Vector()
  private readonly steppedHead = new Vector()
  /** Undoes the swing of the latest step. What is shown trails by a part of it. */
  private readonly lag = new Rotation()
  private isFresh = true
  private lastTime = 0
  /** Seconds that have passed and are not yet simulated. */
  private bank = 0
  /** The bone's length in the world. */
  private length = 0

  constructor(
    private readonly bench: Workbench3D,
    private readonly constraint: PhysicsConstraint,
    private readonly index: number,
  ) {
    const { layout } = bench
    this.bone = layout.boneIndex(constraint.bone)
    const data = layout.rig.bones[this.bone]
    this.valuesAt = layout.constraintAt(index)
    this.limiter = Limiter.of(data)
    this.colliders = new Colliders(bench, constraint)
    this.changes = [this.bone]
    this.needs = [this.bone, ...this.colliders.bones]
    this.tail.read(data.axis).scale(data.length)
    this.wind.read(constraint.windDirection ?? [1, 0, 0]).normalize()
    this.radius = data.length > 0 ? (constraint.radius ?? 0) / data.length : 0
    this.pendulum.step = 1 / Math.min(MOST_STEPS_PER_SECOND, constraint.stepsPerSecond)
  }

  solve(): void {
    const { clock, clips, bones } = this.bench
    if (!clock.running) return
    if (clips.resetRequests[this.index] === 1) this.isFresh = true
    clips.resetRequests[this.index] = 0
    if (bones.locals[this.valuesAt + MIX] * this.constraint.gains.rotate <= 0 || !this.readBone()) {
      this.isFresh = true
      return
    }
    if (this.isFresh) this.reset()
    else this.catchUp()
    this.lastTime = clock.time
    this.lastHead.copy(head)
    this.lastRest.copy(rest)
    this.show()
  }

  /** False when the bone has no length or no volume, and so cannot swing. */
  private readBone(): boolean {
    const { bone, colliders } = this
    const { bones } = this.bench
    const { world, instanceStart } = bones
    placing.read(world, bone * 16).apply(rest.copy(this.tail))
    if (!unframe.invert(bones.readFrame(bone, frame)) || !unplacing.invert(placing.read(world, instanceStart)))
      return false
    animated.read(bones.locals, bone * LOCAL_SIZE + QUATERNION)
    unframe.apply(posed.copy(rest))
    colliders.length = rest.measure().size
    colliders.radius = this.radius * colliders.length
    colliders.beginFrame(bones.readHead(bone, head))
    placing.apply(head).add(point.read(world, instanceStart + ORIGIN))
    this.length = placing.apply(rest).measure().size
    return rest.normalize()
  }

  private reset(): void {
    this.isFresh = false
    this.bank = 0
    this.pendulum.reset(rest)
    this.steppedHead.copy(head)
    this.lag.clear()
  }

  private readSettings(): void {
    const { pendulum, valuesAt } = this
    const { locals: values } = this.bench.bones
    pendulum.inertia = values[valuesAt + INERTIA]
    pendulum.strength = values[valuesAt + STRENGTH]
    pendulum.inverseMass = values[valuesAt + MASS] > 0 ? 1 / Math.max(1e-9, values[valuesAt + MASS]) : 0
    pendulum.retention = Math.max(0, Math.min(1, values[valuesAt + DAMPING])) ** (60 * pendulum.step)
    pendulum.force.copy(this.wind).scale(values[valuesAt + WIND]).y -= values[valuesAt + GRAVITY]
  }

  /** Each step sees the bone where it was at that time, so the frame rate makes little difference. */
  private catchUp(): void {
    const { pendulum } = this
    const { step } = pendulum
    const delta = Math.max(0, Math.min(LONGEST_PAUSE, this.bench.clock.time - this.lastTime))
    this.readSettings()
    this.bank += delta
    // Frames as long as a step must not miss one by rounding.
    while (this.bank > step * (1 - 1e-6)) {
      this.bank -= step
      share[0] = delta > 0 ? Math.max(0, Math.min(1, this.bank / delta)) : 0
      this.takeStep()
    }
  }

  private takeStep(): void {
    const { pendulum } = this
    this.carry(pendulum)
    this.steppedHead.copy(then)
    then.copy(pendulum.direction)
    pendulum.swing()
    if (this.restrain(point.copy(pendulum.direction))) {
      pendulum.stopAt(point)
      this.restrain(then)
    }
    this.lag.between(pendulum.direction, then)
  }

  /** From the latest step to a moment that lies `share` of the way back to the previous frame. */
  private carry(pendulum: Pendulum): void {
    then.copy(head).approach(this.lastHead, share)
    const moved = shift.copy(then).subtract(this.steppedHead).measure().size
    const most = Math.max(0, this.constraint.limit) * this.pendulum.step * placing.x.measure().size
    const factor = (moved > most ? most / moved : 1) / this.length
    shift.x *= factor
    shift.y *= factor
    shift.z *= factor
    if (!point.copy(rest).approach(this.lastRest, share).normalize()) point.copy(rest)
    pendulum.carry(point, shift)
  }

  /** Keeps a world direction clear of the capsules and within the limit, and fills `rotation`. True if it changed. */
  private restrain(direction: Vector): boolean {
    unplacing.apply(direction).normalize()
    let isChanged = this.colliders.deflect(direction)
    rotation.between(posed, unframe.apply(shift.copy(direction))).multiply(rotation, animated)
    if (this.limiter?.clamp(rotation)) {
      frame.apply(turn.copy(animated).invert().multiply(rotation, turn).turn(direction.copy(posed)))
      isChanged = true
    }
    placing.apply(direction).normalize()
    return isChanged
  }

  private show(): void {
    const { bones, layout } = this.bench
    share[0] = 0
    this.carry(shown.copy(this.pendulum))
    share[0] = layout.rig.physics.interpolate ? 1 - Math.max(0, this.bank / this.pendulum.step) : 0
    this.restrain(turn.clear().approach(this.lag, share, 0).turn(shown.direction))
    share[0] = bones.locals[this.valuesAt + MIX] * this.constraint.gains.rotate
    animated.approach(rotation, share, 0).write(bones.locals, this.bone * LOCAL_SIZE + QUATERNION)
  }
}
