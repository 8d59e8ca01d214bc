import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { INHERIT_MODES } from '../../rig/bone.ts'
import { DEGREES_PER_RADIAN, Direction } from './angles.ts'
import type { Instance } from '../instance.ts'
import type { Layout } from '../layout.ts'
import { INHERIT, LOCAL_SIZE, ROTATION, SCALE_X, SCALE_Y, SHEAR_X, SHEAR_Y, X, Y } from '../locals.ts'

// Offsets in a world matrix: the X axis, the Y axis and the origin.
export const XX = 0
export const XY = 1
export const YX = 4
export const YY = 5
export const OX = 12
export const OY = 13

export const NORMAL = INHERIT_MODES.indexOf('normal')
export const ONLY_TRANSLATION = INHERIT_MODES.indexOf('onlyTranslation')
export const NO_ROTATION = INHERIT_MODES.indexOf('noRotationOrReflection')
export const NO_SCALE = INHERIT_MODES.indexOf('noScale')

/** Lengths and determinants up to this count as zero. */
export const EPSILON = 1e-5

const direction = new Direction()

/** The working state of a 2D skeleton, which the constraints change. */
export class Bones2D {
  /** Per bone, where its parent's matrix starts. A root's parent is the instance. */
  readonly parentStarts: Int32Array
  /** Where the instance's matrix starts, after those of the bones. */
  readonly instanceStart: number
  /** 1 for each bone whose local values lag behind a change to its world matrix. */
  readonly movedInWorld: Uint8Array
  /** What a bone that does not inherit normally takes in place of its parent's axes, and then an angle in radians. */
  readonly frame = new Float64Array(5)
  /** The inverse of the instance's scale in x and y; 0 where it has none. */
  readonly unscale = new Float64Array(2)

  constructor(
    { parents }: Layout,
    readonly locals: Float64Array,
    readonly world: Float64Array,
  ) {
    this.instanceStart = parents.length * 16
    this.parentStarts = parents.map((parent) => (parent < 0 ? this.instanceStart : parent * 16))
    this.movedInWorld = new Uint8Array(parents.length)
    for (let at = 0; at < world.length; at += 16) world[at + 10] = world[at + 15] = 1
  }

  beginFrame(instance: Instance): void {
    const { world, unscale, instanceStart } = this
    world[instanceStart + XX] = instance.scaleX
    world[instanceStart + YY] = instance.scaleY
    world[instanceStart + OX] = instance.x
    world[instanceStart + OY] = instance.y
    unscale[0] = instance.scaleX === 0 ? 0 : 1 / instance.scaleX
    unscale[1] = instance.scaleY === 0 ? 0 : 1 / instance.scaleY
    this.movedInWorld.fill(0)
  }

  /** A root inherits normally, whatever it says. */
  inheritOf(bone: number): number {
    return this.parentStarts[bone] === this.instanceStart ? NORMAL : this.locals[bone * LOCAL_SIZE + INHERIT] | 0
  }

  /** Computes the world matrices of these bones, in this order, from their local values. */
  compute(bones: Int32Array): void {
    const { locals, world, parentStarts, frame, instanceStart } = this
    for (let index = 0; index < bones.length; index++) {
      const bone = bones[index]
      const from = bone * LOCAL_SIZE
      const at = bone * 16
      const parent = parentStarts[bone]
      let frameXX = world[parent + XX]
      let frameXY = world[parent + XY]
      let frameYX = world[parent + YX]
      let frameYY = world[parent + YY]
      const x = locals[from + X]
      const y = locals[from + Y]
      world[at + OX] = frameXX * x + frameYX * y + world[parent + OX]
      world[at + OY] = frameXY * x + frameYY * y + world[parent + OY]
      let angle = locals[from + ROTATION]
      if (locals[from + INHERIT] !== NORMAL && parent !== instanceStart) {
        this.findFrame(bone)
        frameXX = frame[0]
        frameXY = frame[1]
        frameYX = frame[2]
        frameYY = frame[3]
        angle -= frame[4] * DEGREES_PER_RADIAN
      }
      const scaleX = locals[from + SCALE_X]
      const scaleY = locals[from + SCALE_Y]
      const shearX = locals[from + SHEAR_X]
      const shearY = locals[from + SHEAR_Y]
      direction.degrees = angle + shearX
      direction.update()
      let cosine = direction.x
      let sine = direction.y
      world[at + XX] = (frameXX * cosine + frameYX * sine) * scaleX
      world[at + XY] = (frameXY * cosine + frameYY * sine) * scaleX
      if (shearX !== shearY) {
        cosine = Math.cos((angle + shearY) * RADIANS_PER_DEGREE)
        sine = Math.sin((angle + shearY) * RADIANS_PER_DEGREE)
      }
      world[at + YX] = (frameYX * cosine - frameXX * sine) * scaleY
      world[at + YY] = (frameYY * cosine - frameXY * sine) * scaleY
    }
  }

  /** Fills `frame`. Its angle is the part of the bone's rotation that the axes already hold. */
  findFrame(bone: number): void {
    const { world, frame, unscale, instanceStart } = this
    const mode = this.inheritOf(bone)
    const parent = this.parentStarts[bone]
    const instanceX = world[instanceStart + XX]
    const instanceY = world[instanceStart + YY]
    // The parent's axes without the instance's scale.
    const parentXX = world[parent + XX] * unscale[0]
    const parentXY = world[parent + XY] * unscale[1]
    const parentYX = world[parent + YX] * unscale[0]
    const parentYY = world[parent + YY] * unscale[1]
    const determinant = parentXX * parentYY - parentYX * parentXY
    let xx = 1
    let xy = 0
    let yx = 0
    let yy = 1
    let angle = 0
    if (mode === NORMAL) {
      xx = parentXX
      xy = parentXY
      yx = parentYX
      yy = parentYY
    } else if (mode === NO_ROTATION) {
      const squared = parentXX * parentXX + parentXY * parentXY
      if (squared > EPSILON * EPSILON) {
        const ratio = Math.abs(determinant) / squared
        xx = parentXX
        xy = parentXY
        yx = -parentXY * ratio
        yy = parentXX * ratio
        angle = Math.atan2(parentXY, parentXX)
      } else {
        xx = 0
        yx = -parentYX
        yy = parentYY
        angle = Math.PI / 2 - Math.atan2(parentYY, parentYX)
      }
    } else if (mode !== ONLY_TRANSLATION) {
      direction.degrees = this.locals[bone * LOCAL_SIZE + ROTATION]
      direction.update()
      angle = direction.degrees * RADIANS_PER_DEGREE
      xx = parentXX * direction.x + parentYX * direction.y
      xy = parentXY * direction.x + parentYY * direction.y
      const size = Math.sqrt(xx * xx + xy * xy)
      xx = size > 0 ? xx / size : 0
      xy = size > 0 ? xy / size : 0
      const side = mode === NO_SCALE && determinant < 0 ? -1 : 1
      yx = -xy * side
      yy = xx * side
    }
    frame[0] = xx * instanceX
    frame[1] = xy * instanceY
    frame[2] = yx * instanceX
    frame[3] = yy * instanceY
    frame[4] = angle
  }
}
