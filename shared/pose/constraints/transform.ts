import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { TRANSFORM_PROPERTIES, type TransformConstraint } from '../../rig/constraint.ts'
import { DEGREES_PER_RADIAN, wrapDegreesOnce } from '../flat/angles.ts'
import { OX, XX, XY, YX, YY } from '../flat/bones-2d.ts'
import { LOCAL_SIZE } from '../locals.ts'
import { BoneReader, LOCAL_OFFSETS, OF_ROTATE, OF_SCALE_X, OF_SCALE_Y, OF_X, OF_Y } from './bone-reader.ts'
import type { Solver, Workbench } from './solver.ts'

/** Per map: the two offsets, the scale, and the lowest and highest result. */
const MAP_SIZE = 5

/** Drives properties of bones from those of a source bone. */
export class TransformSolver implements Solver {
  readonly needs: readonly number[]
  readonly changes: readonly number[]
  readonly inWorld: boolean
  private readonly additive: boolean
  private readonly valuesAt: number
  private readonly reader: BoneReader
  private readonly froms: Int32Array
  private readonly tos: Int32Array
  private readonly maps: Float64Array
  /** What the map in hand asks for, and with what mix. */
  private wanted = 0
  private mix = 0

  constructor(
    private readonly bench: Workbench,
    constraint: TransformConstraint,
    index: number,
  ) {
    const { layout, bones } = bench
    const source = layout.boneIndex(constraint.source)
    this.changes = constraint.bones.map((id) => layout.boneIndex(id)).filter((bone) => layout.activeBones[bone] === 1)
    this.inWorld = !constraint.localTarget
    this.additive = constraint.additive
    this.needs = [...(constraint.localSource ? [] : [source]), ...(this.inWorld ? this.changes : [])]
    this.valuesAt = layout.constraintAt(index)
    this.reader = new BoneReader(bones, source, constraint.localSource, constraint.offsets)
    this.froms = new Int32Array(constraint.maps.map(({ from }) => TRANSFORM_PROPERTIES.indexOf(from)))
    this.tos = new Int32Array(constraint.maps.map(({ to }) => TRANSFORM_PROPERTIES.indexOf(to)))
    this.maps = new Float64Array(this.tos.length * MAP_SIZE)
    constraint.maps.forEach(({ fromOffset, toOffset, scale, max }, map) => {
      const limits = constraint.clamp ? [Math.min(toOffset, max), Math.max(toOffset, max)] : [-Infinity, Infinity]
      this.maps.set([fromOffset, toOffset, scale, ...limits], map * MAP_SIZE)
    })
  }

  solve(): void {
    const { changes, froms, tos, maps, reader, valuesAt } = this
    const { locals: values, movedInWorld } = this.bench.bones
    let isIdle = true
    for (let property = 0; property < LOCAL_OFFSETS.length; property++) isIdle &&= values[valuesAt + property] === 0
    if (isIdle) return
    for (let index = 0; index < changes.length; index++) {
      const bone = changes[index]
      if (this.inWorld) movedInWorld[bone] = 1
      for (let map = 0, at = 0; map < tos.length; map++, at += MAP_SIZE) {
        this.mix = values[valuesAt + tos[map]]
        if (this.mix === 0) continue
        reader.read(froms[map])
        const wanted = maps[at + 1] + maps[at + 2] * (reader.value - maps[at])
        this.wanted = wanted < maps[at + 3] ? maps[at + 3] : wanted > maps[at + 4] ? maps[at + 4] : wanted
        if (this.inWorld) this.driveWorld(bone * 16, tos[map])
        else this.driveLocal(bone * LOCAL_SIZE + LOCAL_OFFSETS[tos[map]], tos[map])
      }
    }
  }

  private driveLocal(at: number, property: number): void {
    const { wanted, mix, additive } = this
    const { locals } = this.bench.bones
    if (property !== OF_SCALE_X && property !== OF_SCALE_Y)
      locals[at] += (additive ? wanted : wanted - locals[at]) * mix
    else if (additive) locals[at] *= 1 + (wanted - 1) * mix
    else if (locals[at] !== 0) locals[at] += (wanted - locals[at]) * mix
  }

  private driveWorld(at: number, property: number): void {
    const { wanted, mix, additive } = this
    const { world, unscale, instanceStart } = this.bench.bones
    const instanceX = world[instanceStart + XX]
    const instanceY = world[instanceStart + YY]
    if (property === OF_X || property === OF_Y) {
      const origin = at + OX + property - OF_X
      world[origin] += (wanted * (property === OF_X ? instanceX : instanceY) - (additive ? 0 : world[origin])) * mix
      return
    }
    const xx = world[at + XX] * unscale[0]
    const xy = world[at + XY] * unscale[1]
    const yx = world[at + YX] * unscale[0]
    const yy = world[at + YY] * unscale[1]
    if (property === OF_SCALE_X || property === OF_SCALE_Y) {
      const axis = at + (property === OF_SCALE_X ? XX : YX)
      const size = additive ? 1 : Math.sqrt(property === OF_SCALE_X ? xx * xx + xy * xy : yx * yx + yy * yy)
      const factor = size === 0 ? 1 : 1 + ((wanted - size) * mix) / size
      world[axis] *= factor
      world[axis + 1] *= factor
      return
    }
    let turn = wanted
    if (!additive) turn -= Math.atan2(xy, xx) * DEGREES_PER_RADIAN * (property === OF_ROTATE ? 1 : -1)
    if (!additive && property !== OF_ROTATE) turn += 90 - Math.atan2(yy, yx) * DEGREES_PER_RADIAN
    if (!additive || property === OF_ROTATE) turn = wrapDegreesOnce(turn)
    const cosine = Math.cos(turn * mix * RADIANS_PER_DEGREE)
    const sine = Math.sin(turn * mix * RADIANS_PER_DEGREE)
    world[at + YX] = (cosine * yx - sine * yy) * instanceX
    world[at + YY] = (sine * yx + cosine * yy) * instanceY
    if (property !== OF_ROTATE) return
    world[at + XX] = (cosine * xx - sine * xy) * instanceX
    world[at + XY] = (sine * xx + cosine * xy) * instanceY
  }
}
