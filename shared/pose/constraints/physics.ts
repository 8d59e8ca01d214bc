import { clamp } from '../../math/scalar.ts'
import type { PhysicsConstraint } from '../../rig/constraint.ts'
import { constraintValueOffset } from '../constraint-values.ts'
import { OX, OY, XX, XY, YX, YY } from '../flat/bones-2d.ts'
import type { Solver, Workbench } from './solver.ts'
import { Spring, SpringSettings } from './spring.ts'

const INERTIA = constraintValueOffset('physics', 'inertia')
const STRENGTH = constraintValueOffset('physics', 'strength')
const DAMPING = constraintValueOffset('physics', 'damping')
const MASS = constraintValueOffset('physics', 'mass')
const WIND = constraintValueOffset('physics', 'wind')
const GRAVITY = constraintValueOffset('physics', 'gravity')
const MIX = constraintValueOffset('physics', 'mix')

/** Seconds. Springs have settled long before, and a longer pause would only cost time. */
const LONGEST_PAUSE = 60
const FULL_TURN = 2 * Math.PI

/** Lets a bone trail behind its animated place, angle and length, on a spring for each. */
export class PhysicsSolver implements Solver {
  readonly needs: readonly number[]
  readonly changes: readonly number[]
  readonly inWorld = true
  private readonly bone: number
  private readonly valuesAt: number
  private readonly settings = new SpringSettings()
  private readonly slideX = new Spring()
  private readonly slideY = new Spring()
  /** In radians. */
  private readonly swing = new Spring()
  private readonly stretch = new Spring()
  private isFresh = true
  private lastTime = 0
  /** Seconds that have passed and are not yet simulated. */
  private bank = 0
  /** This frame: how many steps it takes, the most movement that counts, and the share of lag shown before and after. */
  private steps = 0
  private limitX = 0
  private limitY = 0
  private lagBefore = 0
  private lagAfter = 0
  /** The previous frame: the bone's origin as animated and as shown, and the vector from there to its tip. */
  private animatedX = 0
  private animatedY = 0
  private shownX = 0
  private shownY = 0
  private tipX = 0
  private tipY = 0

  constructor(
    private readonly bench: Workbench,
    private readonly constraint: PhysicsConstraint,
    private readonly index: number,
  ) {
    this.bone = bench.layout.boneIndex(constraint.bone)
    this.valuesAt = bench.layout.constraintAt(index)
    this.needs = this.changes = [this.bone]
    this.settings.step = 1 / constraint.stepsPerSecond
  }

  solve(): void {
    const { clock, clips, bones, layout } = this.bench
    if (!clock.running) return
    if (clips.resetRequests[this.index] === 1) this.reset()
    if (bones.locals[this.valuesAt + MIX] === 0) return
    const { world } = bones
    const at = this.bone * 16
    this.beginFrame()
    if (this.isFresh) {
      this.isFresh = false
      this.animatedX = world[at + OX]
      this.animatedY = world[at + OY]
    } else {
      this.moveOrigin()
      this.moveTip()
      this.showTip()
    }
    this.shownX = world[at + OX]
    this.shownY = world[at + OY]
    this.tipX = world[at + XX] * layout.rig.bones[this.bone].length
    this.tipY = world[at + XY] * layout.rig.bones[this.bone].length
    bones.movedInWorld[this.bone] = 1
  }

  private reset(): void {
    this.bench.clips.resetRequests[this.index] = 0
    this.slideX.reset()
    this.slideY.reset()
    this.swing.reset()
    this.stretch.reset()
    this.isFresh = true
    this.bank = 0
    this.lastTime = this.bench.clock.previousTime
  }

  private beginFrame(): void {
    const { settings, valuesAt } = this
    const { clock, bones, layout } = this.bench
    const { locals: values, world, instanceStart } = bones
    const { step } = settings
    const { interpolate } = layout.rig.physics
    const delta = clamp(clock.time - this.lastTime, 0, LONGEST_PAUSE)
    this.lastTime = clock.time
    this.lagBefore = interpolate ? Math.max(0, 1 - this.bank / step) : 0
    this.bank += delta
    for (this.steps = 0; !this.isFresh && this.bank >= step; this.steps++) this.bank -= step
    this.lagAfter = interpolate ? Math.max(0, 1 - this.bank / step) : 0
    this.limitX = this.constraint.limit * delta * Math.abs(world[instanceStart + XX])
    this.limitY = this.constraint.limit * delta * Math.abs(world[instanceStart + YY])
    settings.strength = values[valuesAt + STRENGTH]
    settings.inverseMass = values[valuesAt + MASS] > 0 ? 1 / values[valuesAt + MASS] : 0
    if (this.steps > 0) settings.retention = Math.max(0, values[valuesAt + DAMPING]) ** (60 * step)
  }

  private moveOrigin(): void {
    const { slideX, slideY, valuesAt } = this
    const { gains } = this.constraint
    const { locals: values, world, instanceStart } = this.bench.bones
    const { referenceScale } = this.bench.layout.rig.physics
    const at = this.bone * 16
    const inertia = values[valuesAt + INERTIA]
    const mix = values[valuesAt + MIX]
    if (gains.x > 0) {
      slideX.offset += Math.max(-this.limitX, Math.min(this.limitX, (this.animatedX - world[at + OX]) * inertia))
      slideX.force = referenceScale * world[instanceStart + XX] * values[valuesAt + WIND]
      this.runSteps(slideX)
      this.animatedX = world[at + OX]
      world[at + OX] += (slideX.offset - slideX.lag * this.lagAfter) * mix * gains.x
    }
    if (gains.y > 0) {
      slideY.offset += Math.max(-this.limitY, Math.min(this.limitY, (this.animatedY - world[at + OY]) * inertia))
      slideY.force = -referenceScale * world[instanceStart + YY] * values[valuesAt + GRAVITY]
      this.runSteps(slideY)
      this.animatedY = world[at + OY]
      world[at + OY] += (slideY.offset - slideY.lag * this.lagAfter) * mix * gains.y
    }
  }

  private runSteps(spring: Spring): void {
    spring.beginSteps()
    for (let step = 0; step < this.steps; step++) spring.step(this.settings)
  }

  private moveTip(): void {
    const { swing, stretch, settings, valuesAt } = this
    const { gains } = this.constraint
    const swings = gains.rotate > 0 || gains.shearX > 0
    const stretches = gains.scaleX > 0
    if (!swings && !stretches) return
    const { locals: values, world } = this.bench.bones
    const { bones, physics } = this.bench.layout.rig
    const { length } = bones[this.bone]
    const at = this.bone * 16
    const inertia = values[valuesAt + INERTIA]
    const backX = Math.max(-this.limitX, Math.min(this.limitX, this.shownX - world[at + OX]))
    const backY = Math.max(-this.limitY, Math.min(this.limitY, this.shownY - world[at + OY]))
    const animated = Math.atan2(world[at + XY], world[at + XX])
    const gain = swings ? (gains.rotate + gains.shearX) * values[valuesAt + MIX] : 0
    const trailing = swing.lag * this.lagBefore
    if (swings) {
      const turn = Math.atan2(backY + this.tipY, backX + this.tipX) - animated - (swing.offset - trailing) * gain
      swing.offset += (turn - Math.ceil(turn / FULL_TURN - 0.5) * FULL_TURN) * inertia
    }
    let cosine = Math.cos(animated + (swing.offset - trailing) * gain)
    let sine = Math.sin(animated + (swing.offset - trailing) * gain)
    if (stretches) {
      const worldLength = length * Math.sqrt(world[at + XX] * world[at + XX] + world[at + XY] * world[at + XY])
      const divisor = swings ? worldLength : worldLength - stretch.lag * this.lagBefore
      if (worldLength > 0 && divisor > 0) stretch.offset += ((backX * cosine + backY * sine) * inertia) / divisor
    }
    const wind = values[valuesAt + WIND]
    const gravity = values[valuesAt + GRAVITY]
    swing.beginSteps()
    stretch.beginSteps()
    for (let step = 0; step < this.steps; step++) {
      if (step > 0 && swings) {
        cosine = Math.cos(animated + swing.offset * gain)
        sine = Math.sin(animated + swing.offset * gain)
      }
      stretch.force = wind * cosine - gravity * sine
      swing.force = -(wind * sine + gravity * cosine) * (length / physics.referenceScale)
      if (stretches) stretch.step(settings)
      if (swings) swing.step(settings)
    }
  }

  private showTip(): void {
    const { swing, stretch } = this
    const { gains, scaleY } = this.constraint
    const { locals: values, world } = this.bench.bones
    const at = this.bone * 16
    const mix = values[this.valuesAt + MIX]
    const turn = (swing.offset - swing.lag * this.lagAfter) * mix
    const lengthen = 1 + (stretch.offset - stretch.lag * this.lagAfter) * mix * gains.scaleX
    const size = Math.abs(lengthen)
    const thicken =
      scaleY === 'none' ? 1 : scaleY === 'uniform' ? lengthen : size >= 0.7 ? 1 / size : 4 - 3.67347 * size
    for (let axis = at + XX; axis <= at + YX; axis += YX) {
      const isX = axis === at + XX
      const angle = turn * (Math.max(0, gains.rotate) + (isX ? Math.max(0, gains.shearX) : 0))
      const cosine = Math.cos(angle) * (isX ? lengthen : thicken)
      const sine = Math.sin(angle) * (isX ? lengthen : thicken)
      const x = world[axis]
      world[axis] = cosine * x - sine * world[axis + 1]
      world[axis + 1] = sine * x + cosine * world[axis + 1]
    }
  }
}
