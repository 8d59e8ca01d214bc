import { LOCAL_SIZE, POSITION, QUATERNION, SCALE } from '../locals.ts'
import { Axes } from './axes.ts'
import { ORIGIN } from './bones-3d.ts'
import { Rotation } from './rotation.ts'
import { Vector } from './vector.ts'

const axes = new Axes()
const point = new Vector()
const origin = new Vector()

/** What a transform constraint reads from a bone, with its offsets. */
export class Reading {
  readonly positionOffset = new Vector()
  readonly rotationOffset = new Rotation()
  readonly scaleOffset = new Float64Array(3)
  readonly position = new Float64Array(3)
  readonly scale = new Float64Array(3)
  /** A mirrored bone counts as mirrored in X. */
  readonly rotation = new Rotation()
  /** Where the X and Y axes point, which shows a reflection too. */
  readonly x = new Vector()
  readonly y = new Vector()

  readLocal(locals: Float64Array, bone: number): void {
    const { rotation } = this
    const at = bone * LOCAL_SIZE
    point
      .read(locals, at + POSITION)
      .add(this.positionOffset)
      .write(this.position, 0)
    for (let axis = 0; axis < 3; axis++) this.scale[axis] = locals[at + SCALE + axis] + this.scaleOffset[axis]
    rotation.read(locals, at + QUATERNION).multiply(rotation, this.rotationOffset)
    this.turnAxes(rotation)
  }

  readWorld(world: Float64Array, bone: number): void {
    const at = bone * 16
    axes
      .read(world, at)
      .apply(point.copy(this.positionOffset))
      .add(origin.read(world, at + ORIGIN))
      .write(this.position, 0)
    for (let axis = 0; axis < 3; axis++)
      this.scale[axis] = point.read(world, at + axis * 4).measure().size + this.scaleOffset[axis]
    this.turnAxes(this.rotationOffset)
    axes.square().apply(this.x)
    axes.apply(this.y)
    this.rotation.fromAxes(point.copy(this.x).scale(axes.isMirrored() ? -1 : 1), this.y)
  }

  private turnAxes(rotation: Rotation): void {
    this.x.clear().x = this.y.clear().y = 1
    rotation.turn(this.x)
    rotation.turn(this.y)
  }
}
