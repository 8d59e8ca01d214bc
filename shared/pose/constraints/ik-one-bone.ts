import type { IkConstraint, ScaleYMode } from '../../rig/constraint.ts'
import { constraintValueOffset } from '../constraint-values.ts'
import { DEGREES_PER_RADIAN, wrapDegreesOnce } from '../flat/angles.ts'
import { EPSILON, NO_ROTATION, NO_SCALE, ONLY_TRANSLATION, OX, OY, XX, XY, YX, YY } from '../flat/bones-2d.ts'
import { LOCAL_SIZE, ROTATION, SCALE_X, SCALE_Y, SHEAR_X, X, Y } from '../locals.ts'
import type { Solver, Workbench } from './solver.ts'

export const MIX = constraintValueOffset('ik', 'mix')
export const STRETCH = constraintValueOffset('ik', 'stretch')
const COMPRESS = constraintValueOffset('ik', 'compress')

/** What Y is multiplied by when X is by `stretch`. Keeping the volume eases off, so that Y stays finite. */
export function thicknessFor(mode: ScaleYMode, stretch: number): number {
  if (mode !== 'volume') return mode === 'uniform' ? stretch : 1
  return 1 / (stretch >= 0.7 ? stretch : 0.25 + 0.642857 * stretch)
}

/** Points a bone at a target. */
export class OneBoneIk implements Solver {
  readonly needs: readonly number[]
  readonly changes: readonly number[]
  readonly inWorld = false
  private readonly bone: number
  private readonly target: number
  private readonly valuesAt: number

  constructor(
    private readonly bench: Workbench,
    private readonly constraint: IkConstraint,
    index: number,
  ) {
    this.bone = bench.layout.boneIndex(constraint.bones[0])
    this.target = bench.layout.boneIndex(constraint.target)
    this.valuesAt = bench.layout.constraintAt(index)
    this.needs = [this.target, this.bone]
    this.changes = [this.bone]
  }

  solve(): void {
    if (this.bench.pose.values[this.valuesAt + MIX] !== 0) this.aim(true)
  }

  /** When not `alone`, it stands in for a pair of bones, and neither compresses nor changes its thickness. */
  aim(alone: boolean): void {
    const { bone, valuesAt } = this
    const { bones, layout } = this.bench
    const { world, locals: values } = bones
    const at = bone * LOCAL_SIZE
    const parent = bones.parentStarts[bone]
    const mode = bones.inheritOf(bone)
    const instanceX = world[bones.instanceStart + XX]
    const instanceY = world[bones.instanceStart + YY]
    const targetX = world[this.target * 16 + OX]
    const targetY = world[this.target * 16 + OY]
    const worldX = targetX - world[bone * 16 + OX]
    const worldY = targetY - world[bone * 16 + OY]
    let aimX = worldX * Math.sign(instanceX)
    let aimY = worldY * Math.sign(instanceY)
    let turn = -values[at + SHEAR_X] - values[at + ROTATION]
    if (mode !== ONLY_TRANSLATION) {
      const xx = world[parent + XX]
      const xy = world[parent + XY]
      let yx = world[parent + YX]
      let yy = world[parent + YY]
      if (mode === NO_ROTATION && instanceX !== 0 && instanceY !== 0) {
        const ratio = Math.abs(xx * yy - yx * xy) / Math.max(EPSILON, xx * xx + xy * xy)
        yx = (-xy / instanceY) * ratio * instanceX
        yy = (xx / instanceX) * ratio * instanceY
        turn += Math.atan2(xy / instanceY, xx / instanceX) * DEGREES_PER_RADIAN
      }
      const x = targetX - world[parent + OX]
      const y = targetY - world[parent + OY]
      const determinant = xx * yy - yx * xy
      const isFlat = Math.abs(determinant) <= EPSILON
      aimX = isFlat ? 0 : (x * yy - y * yx) / determinant - values[at + X]
      aimY = isFlat ? 0 : (y * xx - x * xy) / determinant - values[at + Y]
    }
    const mix = values[valuesAt + MIX]
    turn += Math.atan2(aimY, aimX) * DEGREES_PER_RADIAN + (values[at + SCALE_X] < 0 ? 180 : 0)
    values[at + ROTATION] += wrapDegreesOnce(turn) * mix

    const compress = alone && values[valuesAt + COMPRESS] !== 0
    const stretch = values[valuesAt + STRETCH] !== 0
    if (!compress && !stretch) return
    const reach = layout.rig.bones[bone].length * values[at + SCALE_X]
    const distance = Math.sqrt(mode >= NO_SCALE ? worldX * worldX + worldY * worldY : aimX * aimX + aimY * aimY)
    if (reach > EPSILON && (distance < reach ? compress : stretch)) {
      const factor = 1 + mix * (distance / reach - 1)
      values[at + SCALE_X] *= factor
      if (alone) values[at + SCALE_Y] *= thicknessFor(this.constraint.scaleY, factor)
    }
  }
}
