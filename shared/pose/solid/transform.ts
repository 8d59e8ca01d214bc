import { quatFromEuler } from '../../math/quat.ts'
import { ZERO } from '../../math/vec3.ts'
import type { TransformConstraint } from '../../rig/constraint.ts'
import { constraintValueOffset } from '../constraint-values.ts'
import type { Solver } from '../constraints/solver.ts'
import { LOCAL_SIZE, POSITION, QUATERNION, SCALE } from '../locals.ts'
import { Axes } from './axes.ts'
import { ORIGIN } from './bones-3d.ts'
import { Reading } from './reading.ts'
import { Rotation } from './rotation.ts'
import { Vector } from './vector.ts'
import type { Workbench3D } from './workbench.ts'

const ROTATE_MIX = constraintValueOffset('transform', 'rotate')
const POSITION_MIXES = Int32Array.from(['x', 'y', 'z'], (name) => constraintValueOffset('transform', name))
const SCALE_MIXES = Int32Array.from(['scaleX', 'scaleY', 'scaleZ'], (name) => constraintValueOffset('transform', name))

const axes = new Axes()
const unframe = new Axes()
const point = new Vector()
const goal = new Rotation()
const own = new Rotation()

/** Drives the position, rotation and scale of bones from those of a source bone. */
export class TransformSolver3D implements Solver {
  readonly needs: readonly number[]
  readonly changes: readonly number[]
  readonly inWorld = false
  private readonly source: number
  private readonly valuesAt: number
  private readonly reading = new Reading()
  /** Per bone: what lies between it and the highest driven bone above it, and must follow that one first. */
  private readonly paths: readonly Int32Array[]
  private readonly selves: readonly Int32Array[]

  constructor(
    private readonly bench: Workbench3D,
    private readonly constraint: TransformConstraint,
    index: number,
  ) {
    const { layout, bones } = bench
    const { x, y, z = 0, scaleX, scaleY, scaleZ = 0 } = constraint.offsets
    const driven = new Set(constraint.bones.map((id) => layout.boneIndex(id)))
    const changes = (this.changes = [...driven].filter((bone) => layout.activeBones[bone] === 1).sort((a, b) => a - b))
    this.source = layout.boneIndex(constraint.source)
    this.valuesAt = layout.constraintAt(index)
    this.needs = [...(constraint.localSource ? [] : [this.source]), ...(constraint.localTarget ? [] : changes)]
    this.selves = changes.map((bone) => Int32Array.of(bone))
    this.paths = changes.map((bone) => {
      let above = layout.parents[bone]
      while (above >= 0 && !(driven.has(above) && layout.activeBones[above] === 1)) above = layout.parents[above]
      return above < 0 ? new Int32Array(0) : Int32Array.of(above, ...bones.pathBelow(above, bone))
    })
    this.reading.positionOffset.read([x, y, z])
    this.reading.rotationOffset.read(quatFromEuler(constraint.rotationOffset ?? ZERO))
    this.reading.scaleOffset.set([scaleX, scaleY, scaleZ])
  }

  solve(): void {
    const { changes, valuesAt, reading } = this
    const { localSource, localTarget } = this.constraint
    const { bones } = this.bench
    const turns = bones.locals[valuesAt + ROTATE_MIX] !== 0
    const moves = this.mixesAny(POSITION_MIXES)
    const scales = this.mixesAny(SCALE_MIXES)
    if (!turns && !moves && !scales) return
    if (localSource) reading.readLocal(bones.locals, this.source)
    else reading.readWorld(bones.world, this.source)
    for (let index = 0; index < changes.length; index++) {
      const bone = changes[index]
      if (localTarget) {
        if (turns) this.turnLocal(bone)
        if (moves) this.move(bones.locals, bone * LOCAL_SIZE + POSITION)
      } else {
        bones.compute(this.paths[index])
        if (turns) this.turnInWorld(bone)
        if (moves) this.moveInWorld(bone)
        if (turns && scales) bones.compute(this.selves[index])
      }
      if (scales) this.scale(bone)
    }
  }

  private mixesAny(mixes: Int32Array): boolean {
    const { locals: values } = this.bench.bones
    const { valuesAt } = this
    return values[valuesAt + mixes[0]] !== 0 || values[valuesAt + mixes[1]] !== 0 || values[valuesAt + mixes[2]] !== 0
  }

  private turnLocal(bone: number): void {
    goal.copy(this.reading.rotation)
    if (this.constraint.additive) goal.multiply(own.read(this.bench.bones.locals, bone * LOCAL_SIZE + QUATERNION), goal)
    this.turnToGoal(bone)
  }

  private turnInWorld(bone: number): void {
    const { bones } = this.bench
    const { reading } = this
    if (!unframe.invert(bones.readFrame(bone, axes))) return
    if (this.constraint.additive) {
      axes.read(bones.world, bone * 16).square()
      reading.rotation.turn(axes.x)
      reading.rotation.turn(axes.y)
    } else {
      axes.x.copy(reading.x)
      axes.y.copy(reading.y)
    }
    // Under uneven scale no rotation fits all three axes: X is met, and Y as nearly as it can be.
    const at = bone * LOCAL_SIZE + SCALE
    unframe
      .apply(axes.x)
      .scale(bones.locals[at] < 0 ? -1 : 1)
      .normalize()
    unframe
      .apply(axes.y)
      .scale(bones.locals[at + 1] < 0 ? -1 : 1)
      .flatten(axes.x)
      .normalize()
    goal.fromAxes(axes.x, axes.y)
    this.turnToGoal(bone)
  }

  private turnToGoal(bone: number): void {
    const { locals } = this.bench.bones
    const at = bone * LOCAL_SIZE + QUATERNION
    own
      .read(locals, at)
      .approach(goal, locals, this.valuesAt + ROTATE_MIX)
      .write(locals, at)
  }

  private move(positions: Float64Array, at: number): void {
    const { locals: values } = this.bench.bones
    for (let axis = 0; axis < 3; axis++) {
      const from = this.constraint.additive ? 0 : positions[at + axis]
      positions[at + axis] += (this.reading.position[axis] - from) * values[this.valuesAt + POSITION_MIXES[axis]]
    }
  }

  private moveInWorld(bone: number): void {
    const { bones } = this.bench
    const { world, locals } = bones
    const parent = bones.parents[bone]
    if (!unframe.invert(parent < 0 ? axes.reset() : axes.read(world, parent * 16))) return
    this.move(world, bone * 16 + ORIGIN)
    bones.readHead(bone, point)
    if (parent >= 0) point.subtract(bones.readHead(parent, axes.x))
    unframe.apply(point).write(locals, bone * LOCAL_SIZE + POSITION)
  }

  private scale(bone: number): void {
    const { locals, world } = this.bench.bones
    const { additive, localTarget } = this.constraint
    for (let axis = 0; axis < 3; axis++) {
      const at = bone * LOCAL_SIZE + SCALE + axis
      const wanted = this.reading.scale[axis]
      const mix = locals[this.valuesAt + SCALE_MIXES[axis]]
      if (additive) locals[at] *= 1 + (wanted - 1) * mix
      else if (localTarget) locals[at] += (wanted - locals[at]) * mix
      else {
        const size = point.read(world, bone * 16 + axis * 4).measure().size
        if (size > 1e-12) locals[at] *= 1 + (wanted / size - 1) * mix
      }
    }
  }
}
