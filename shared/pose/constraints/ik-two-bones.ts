import type { IkConstraint } from '../../rig/constraint.ts'
import { constraintValueOffset } from '../constraint-values.ts'
import { DEGREES_PER_RADIAN, wrapDegreesOnce } from '../flat/angles.ts'
import { EPSILON, NORMAL, OX, OY, XX, XY, YX, YY } from '../flat/bones-2d.ts'
import { INHERIT, LOCAL_SIZE, ROTATION, SCALE_X, SCALE_Y, SHEAR_X, X, Y } from '../locals.ts'
import { MIX, OneBoneIk, STRETCH, thicknessFor } from './ik-one-bone.ts'
import type { Solver, Workbench } from './solver.ts'

const SOFTNESS = constraintValueOffset('ik', 'softness')
const BEND_POSITIVE = constraintValueOffset('ik', 'bendPositive')

/** A limb in the space of its parent. As the elbow turns, the tip runs round an ellipse. */
class Limb {
  upperLength = 0
  /** The ellipse's radii, along the upper bone and across it. */
  along = 0
  across = 0
  /** From the shoulder to where the tip should be. */
  distance = 0
  /** The result, in radians, for a positive bend; and where it puts the tip when the upper bone lies along X. */
  elbow = 0
  tipX = 0
  tipY = 0

  bendOnCircle(): void {
    const { upperLength, along, distance } = this
    const exact = (distance * distance - upperLength * upperLength - along * along) / (2 * upperLength * along)
    const cosine = exact < -1 ? -1 : exact <= 1 ? exact : 1
    this.elbow = Math.acos(cosine)
    this.tipX = upperLength + along * cosine
    this.tipY = along * Math.sqrt(1 - cosine * cosine)
  }

  bendOnEllipse(): void {
    const { upperLength, along, across, distance } = this
    // Where the ellipse meets the circle through the target: a quadratic in the tip's x.
    const square = across * across - along * along
    const half = across * across * upperLength
    const constant = half * upperLength + along * along * (distance * distance - across * across)
    const x = constant / (half + Math.sqrt(half * half - square * constant))
    if (x * x <= distance * distance) {
      this.tipX = x
      this.tipY = Math.sqrt(distance * distance - x * x)
      this.elbow = Math.atan2(this.tipY * along, (x - upperLength) * across)
      return
    }
    // Out of reach: take the ellipse's nearest or farthest point.
    let nearCosine = -1
    let farCosine = 1
    let near = (upperLength - along) * (upperLength - along)
    let far = (upperLength + along) * (upperLength + along)
    const turning = (along * upperLength) / square
    if (turning >= -1 && turning <= 1) {
      const turningX = upperLength + along * turning
      const squared = turningX * turningX + across * across * (1 - turning * turning)
      if (squared < near) {
        near = squared
        nearCosine = turning
      }
      if (squared > far) {
        far = squared
        farCosine = turning
      }
    }
    const cosine = distance * distance <= (near + far) / 2 ? nearCosine : farCosine
    this.elbow = Math.acos(cosine)
    this.tipX = upperLength + along * cosine
    this.tipY = across * Math.sqrt(1 - cosine * cosine)
  }
}

/** Bends a bone and its child so that the child's tip meets a target. */
export class TwoBoneIk implements Solver {
  readonly needs: readonly number[]
  readonly changes: readonly number[]
  readonly inWorld = false
  private readonly upper: number
  private readonly lower: number
  private readonly target: number
  private readonly valuesAt: number
  private readonly upperAlone: OneBoneIk
  private readonly limb = new Limb()

  constructor(
    private readonly bench: Workbench,
    private readonly constraint: IkConstraint,
    index: number,
  ) {
    const { layout } = bench
    this.upper = layout.boneIndex(constraint.bones[0])
    this.lower = layout.boneIndex(constraint.bones[1])
    this.target = layout.boneIndex(constraint.target)
    this.valuesAt = layout.constraintAt(index)
    this.needs = [this.target, this.upper]
    this.changes = [this.upper, this.lower]
    this.upperAlone = new OneBoneIk(bench, constraint, index)
  }

  solve(): void {
    const { limb, valuesAt } = this
    const { bones, layout } = this.bench
    const { world, locals: values } = bones
    const upper = this.upper * LOCAL_SIZE
    const lower = this.lower * LOCAL_SIZE
    const mix = values[valuesAt + MIX]
    if (mix === 0 || values[upper + INHERIT] !== NORMAL || values[lower + INHERIT] !== NORMAL) return
    const stretch = values[valuesAt + STRETCH] !== 0
    const scaleX = Math.abs(values[upper + SCALE_X])
    const scaleY = Math.abs(values[upper + SCALE_Y])
    const isEven = Math.abs(scaleX - scaleY) <= EPSILON
    if (!isEven || stretch) values[lower + Y] = 0
    const jointX = values[lower + X]
    const jointY = values[lower + Y]

    const parent = bones.parentStarts[this.upper]
    const determinant = world[parent + XX] * world[parent + YY] - world[parent + YX] * world[parent + XY]
    const inverse = Math.abs(determinant) <= EPSILON ? 0 : 1 / determinant
    const at = this.upper * 16
    const elbowX = world[at + XX] * jointX + world[at + YX] * jointY + world[at + OX] - world[parent + OX]
    const elbowY = world[at + XY] * jointX + world[at + YY] * jointY + world[at + OY] - world[parent + OY]
    const upperX = (elbowX * world[parent + YY] - elbowY * world[parent + YX]) * inverse - values[upper + X]
    const upperY = (elbowY * world[parent + XX] - elbowX * world[parent + XY]) * inverse - values[upper + Y]
    limb.upperLength = Math.sqrt(upperX * upperX + upperY * upperY)
    if (limb.upperLength < EPSILON) {
      this.upperAlone.aim(false)
      values[lower + ROTATION] = 0
      return
    }
    const x = world[this.target * 16 + OX] - world[parent + OX]
    const y = world[this.target * 16 + OY] - world[parent + OY]
    const aimX = (x * world[parent + YY] - y * world[parent + YX]) * inverse - values[upper + X]
    const aimY = (y * world[parent + XX] - x * world[parent + XY]) * inverse - values[upper + Y]
    const lowerScale = Math.abs(values[lower + SCALE_X])
    const lowerLength = layout.rig.bones[this.lower].length * lowerScale
    limb.along = lowerLength * scaleX
    limb.across = lowerLength * scaleY
    const reach = limb.upperLength + limb.along

    // Softness pulls the target in as the limb nears its full length, so that it does not snap straight.
    let distance = Math.sqrt(aimX * aimX + aimY * aimY)
    const softness = (values[valuesAt + SOFTNESS] * scaleX * (lowerScale + 1)) / 2
    const excess = distance - reach + softness
    if (softness !== 0 && excess > 0) {
      const share = Math.min(1, excess / (2 * softness))
      distance += softness * share * (2 - share) - excess
    }
    limb.distance = Math.abs(distance)

    const upperFlipped = values[upper + SCALE_X] < 0
    const side = upperFlipped === values[upper + SCALE_Y] < 0 ? 1 : -1
    if (isEven) limb.bendOnCircle()
    else limb.bendOnEllipse()
    if (isEven && stretch && limb.distance > reach) {
      const factor = 1 + mix * (limb.distance / reach - 1)
      values[upper + SCALE_X] *= factor
      values[upper + SCALE_Y] *= thicknessFor(this.constraint.scaleY, factor)
    }

    const bend = values[valuesAt + BEND_POSITIVE] !== 0 ? 1 : -1
    const towardsX = distance < 0 ? -aimX : aimX
    const towardsY = distance < 0 ? -aimY : aimY
    const { tipX } = limb
    const tipY = limb.tipY * bend
    // An even limb takes the angle from tip to target within a half turn. An uneven one may take more.
    const turn =
      isEven && (aimX !== 0 || aimY !== 0)
        ? Math.atan2(towardsY * tipX - towardsX * tipY, towardsX * tipX + towardsY * tipY)
        : Math.atan2(towardsY, towardsX) - Math.atan2(tipY, tipX)
    const shoulder = turn * DEGREES_PER_RADIAN
    const joint = jointY === 0 && jointX > 0 ? 0 : Math.atan2(jointY, jointX) * side * DEGREES_PER_RADIAN
    const upperTurn = shoulder - joint + (upperFlipped ? 180 : 0) - values[upper + ROTATION]
    const elbow = limb.elbow * bend * DEGREES_PER_RADIAN + joint - values[lower + SHEAR_X]
    const lowerTurn = elbow * side + (values[lower + SCALE_X] < 0 ? 180 : 0) - values[lower + ROTATION]
    values[upper + ROTATION] += wrapDegreesOnce(upperTurn) * mix
    values[lower + ROTATION] += wrapDegreesOnce(lowerTurn) * mix
  }
}
