import { TRANSFORM_PROPERTIES, type TransformProperty } from '../../rig/constraint.ts'
import { DEGREES_PER_RADIAN } from '../flat/angles.ts'
import { OX, OY, XX, XY, YX, YY, type Bones2D } from '../flat/bones-2d.ts'
import { catchUpLocal } from '../flat/world-to-local.ts'
import { LOCAL_SIZE, ROTATION, SCALE_X, SCALE_Y, SHEAR_Y, X, Y } from '../locals.ts'

// Properties go by their position in `TRANSFORM_PROPERTIES`.
export const OF_ROTATE = TRANSFORM_PROPERTIES.indexOf('rotate')
export const OF_X = TRANSFORM_PROPERTIES.indexOf('x')
export const OF_Y = TRANSFORM_PROPERTIES.indexOf('y')
export const OF_SCALE_X = TRANSFORM_PROPERTIES.indexOf('scaleX')
export const OF_SCALE_Y = TRANSFORM_PROPERTIES.indexOf('scaleY')

/** Where each lies among a bone's local values. */
export const LOCAL_OFFSETS: Int32Array = Int32Array.of(ROTATION, X, Y, SCALE_X, SCALE_Y, SHEAR_Y)

/** Reads a bone's properties, locally or in the world. World values leave out the instance's scale. */
export class BoneReader {
  /** The latest result. Returned, it would be boxed on the heap. */
  value = 0
  private readonly offsets: Float64Array

  constructor(
    private readonly bones: Bones2D,
    private readonly bone: number,
    private readonly local: boolean,
    offsets?: Readonly<Record<TransformProperty, number>>,
  ) {
    this.offsets = new Float64Array(TRANSFORM_PROPERTIES.map((name) => offsets?.[name] ?? 0))
  }

  read(property: number): void {
    const { bones, bone, offsets } = this
    if (this.local) {
      catchUpLocal(bones, bone)
      this.value = bones.locals[bone * LOCAL_SIZE + LOCAL_OFFSETS[property]] + offsets[property]
      return
    }
    const { world, unscale } = bones
    const at = bone * 16
    const xx = world[at + XX] * unscale[0]
    const xy = world[at + XY] * unscale[1]
    const yx = world[at + YX] * unscale[0]
    const yy = world[at + YY] * unscale[1]
    if (property === OF_ROTATE) {
      const angle = Math.atan2(xy, xx) * DEGREES_PER_RADIAN + offsets[property] * (xx * yy - yx * xy > 0 ? 1 : -1)
      this.value = angle < 0 ? angle + 360 : angle
    } else if (property === OF_X) this.value = world[at + OX] * unscale[0] + xx * offsets[OF_X] + yx * offsets[OF_Y]
    else if (property === OF_Y) this.value = world[at + OY] * unscale[1] + xy * offsets[OF_X] + yy * offsets[OF_Y]
    else if (property === OF_SCALE_X) this.value = Math.sqrt(xx * xx + xy * xy) + offsets[property]
    else if (property === OF_SCALE_Y) this.value = Math.sqrt(yx * yx + yy * yy) + offsets[property]
    else this.value = (Math.atan2(yy, yx) - Math.atan2(xy, xx)) * DEGREES_PER_RADIAN - 90 + offsets[property]
  }
}
