import { invertMatrix, transformPoint, type Mat4 } from '../../../shared/math/mat4.ts'
import { RADIANS_PER_DEGREE } from '../../../shared/math/scalar.ts'
import { LOCAL_SIZE } from '../../../shared/pose/locals.ts'
import type { Space } from '../../../shared/rig/rig.ts'
import type { Posed } from './posed.ts'
import { defineNumbers, type Point } from './values.ts'

/** In the order of a bone's locals. */
const LOCALS: Record<Space, readonly string[]> = {
  '2d': ['x', 'y', 'rotation', 'scaleX', 'scaleY', 'shearX', 'shearY'],
  '3d': ['x', 'y', 'z', 'quaternionX', 'quaternionY', 'quaternionZ', 'quaternionW', 'scaleX', 'scaleY', 'scaleZ'],
}

/** Relative to the parent. Angles are degrees, counter-clockwise. */
export class LocalValues {
  declare x: number
  declare y: number
  declare scaleX: number
  declare scaleY: number
  /** 2D only, as are the shears. */
  declare rotation: number
  declare shearX: number
  declare shearY: number
  /** 3D only, as are the rest. */
  declare z: number
  declare scaleZ: number
  declare quaternionX: number
  declare quaternionY: number
  declare quaternionZ: number
  declare quaternionW: number
}

/** A bone in the setup pose. */
export interface BoneData extends Readonly<LocalValues> {
  readonly name: string
  readonly index: number
  readonly length: number
  readonly parent: BoneData | null
}

/** A local value that is set stays until an animation keys it. World values are those of the latest update. */
export class Bone extends LocalValues {
  readonly data: BoneData
  readonly children: Bone[] = []
  /** The world's X axis is (a, c), and its Y axis (b, d). */
  declare a: number
  declare b: number
  declare c: number
  declare d: number

  constructor(
    private readonly posed: Posed,
    private readonly index: number,
    readonly parent: Bone | null,
  ) {
    super()
    const { rig, evaluator } = posed.poser
    const { name, length } = rig.bones[index]
    const setup = LOCALS[rig.space].map((key, at) => [key, evaluator.layout.setup.values[index * LOCAL_SIZE + at]])
    this.data = { ...Object.fromEntries(setup), name, index, length, parent: parent?.data ?? null } as BoneData
    parent?.children.push(this)
  }

  /** The kind of bone that has the local values of this space. */
  static of(space: Space): typeof Bone {
    const Kind: typeof Bone = class extends Bone {}
    const { prototype } = Kind
    // prettier-ignore
    defineNumbers(prototype, LOCALS[space], (bone) => bone.posed.poser.locals, (bone) => bone.index * LOCAL_SIZE)
    // prettier-ignore
    defineNumbers(prototype, ['a', 'c', '', '', 'b', 'd'], (bone) => bone.posed.poser.world, (bone) => bone.index * 16)
    return Kind
  }

  /** False while it needs a skin that is not worn. */
  get active(): boolean {
    return this.posed.poser.evaluator.layout.activeBones[this.index] === 1
  }

  get worldX(): number {
    return this.originAlong(0)
  }

  get worldY(): number {
    return this.originAlong(1)
  }

  get worldZ(): number {
    return this.originAlong(2)
  }

  /** A copy, column-major. */
  get worldMatrix(): Mat4 {
    const at = this.index * 16
    return [...this.posed.poser.world.subarray(at, at + 12), this.worldX, this.worldY, this.worldZ, 1]
  }

  getWorldRotationX(): number {
    return Math.atan2(this.c, this.a) / RADIANS_PER_DEGREE
  }

  getWorldScaleX(): number {
    return Math.hypot(...this.worldMatrix.slice(0, 3))
  }

  getWorldScaleY(): number {
    return Math.hypot(...this.worldMatrix.slice(4, 7))
  }

  /** Changes the point, and returns it. */
  worldToLocal<T extends Point>(point: T): T {
    return moved(point, invertMatrix(this.worldMatrix))
  }

  localToWorld<T extends Point>(point: T): T {
    return moved(point, this.worldMatrix)
  }

  worldToParent<T extends Point>(point: T): T {
    return this.parent?.worldToLocal(point) ?? point
  }

  parentToWorld<T extends Point>(point: T): T {
    return this.parent?.localToWorld(point) ?? point
  }

  setToSetupPose(): void {
    const { locals, evaluator } = this.posed.poser
    const at = this.index * LOCAL_SIZE
    locals.set(evaluator.layout.setup.values.subarray(at, at + LOCAL_SIZE), at)
  }

  private originAlong(axis: number): number {
    return this.posed.poser.world[this.index * 16 + 12 + axis] - this.posed.drift[axis]
  }
}

function moved<T extends Point>(point: T, matrix: Mat4 | undefined): T {
  const [x, y, z] = matrix ? transformPoint(matrix, [point.x, point.y, point.z ?? 0]) : [0, 0, 0]
  return Object.assign(point, 'z' in point ? { x, y, z } : { x, y })
}
