import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import type { PathConstraint } from '../../rig/constraint.ts'
import { indexOfId } from '../../rig/queries.ts'
import { constraintValueOffset } from '../constraint-values.ts'
import { DEGREES_PER_RADIAN, wrapDegreesOnce } from '../flat/angles.ts'
import { EPSILON, OX, OY, XX, XY, YX, YY } from '../flat/bones-2d.ts'
import { FlatSkinner } from '../skinning/flat-skinner.ts'
import { PathCurves, SAMPLE_SIZE } from './path-curves.ts'
import type { Solver, Workbench } from './solver.ts'

const MIX_ROTATE = constraintValueOffset('path', 'mixRotate')
const MIX_X = constraintValueOffset('path', 'mixX')
const MIX_Y = constraintValueOffset('path', 'mixY')
const POSITION = constraintValueOffset('path', 'position')
const SPACING = constraintValueOffset('path', 'spacing')

/** Lays bones along the path that a slot shows. */
export class PathSolver implements Solver {
  readonly needs: readonly number[]
  readonly changes: readonly number[]
  readonly inWorld = true
  private readonly valuesAt: number
  private readonly slot: number
  private readonly slotMatrixStart: number
  /** By position in `rig.attachments`, each path that the slot can show. */
  private readonly paths = new Map<number, PathCurves>()
  private readonly setupLengths: Float64Array
  private readonly worldLengths: Float64Array
  /** One per bone, and in the chain modes one more for the last bone's tip. */
  private readonly distances: Float64Array
  private readonly samples: Float64Array

  constructor(
    private readonly bench: Workbench,
    private readonly constraint: PathConstraint,
    index: number,
  ) {
    const { layout, bones } = bench
    const { rig } = layout
    this.valuesAt = layout.constraintAt(index)
    this.slot = indexOfId(rig.slots, constraint.slot)
    this.changes = constraint.bones.map((bone) => layout.boneIndex(bone))
    const slotBone = layout.slotBones[this.slot]
    const needs = [slotBone]
    for (const { id } of rig.slots[this.slot].placeholders) {
      const filling = layout.fillingOf(id)
      const path = filling < 0 ? undefined : rig.attachments[filling]
      if (path?.kind !== 'path') continue
      const curves = new PathCurves(path, new FlatSkinner(layout, filling, this.slot, bones.world))
      if (curves.curveCount > 0) this.paths.set(filling, curves)
      for (const { bone } of path.binding?.bones ?? []) needs.push(layout.boneIndex(bone))
    }
    this.needs = [...needs, ...this.changes]
    this.slotMatrixStart = slotBone < 0 ? bones.instanceStart : slotBone * 16
    this.setupLengths = new Float64Array(this.changes.map((bone) => rig.bones[bone].length))
    this.worldLengths = new Float64Array(this.changes.length)
    this.distances = new Float64Array(this.changes.length + (constraint.rotateMode === 'tangent' ? 0 : 1))
    this.samples = new Float64Array(this.distances.length * SAMPLE_SIZE)
  }

  solve(): void {
    const { valuesAt } = this
    const { pose } = this.bench
    const { values } = pose
    if (values[valuesAt + MIX_ROTATE] === 0 && values[valuesAt + MIX_X] === 0 && values[valuesAt + MIX_Y] === 0) return
    const path = this.paths.get(pose.shown[this.slot])
    if (!path) return
    path.update(pose)
    this.findDistances(path)
    path.sample(this.distances, this.samples)
    this.placeBones()
  }

  private findDistances({ length: pathLength }: PathCurves): void {
    const { distances, setupLengths, worldLengths, changes } = this
    const { spacingMode, positionMode } = this.constraint
    const { world, locals: values } = this.bench.bones
    const spacing = values[this.valuesAt + SPACING]
    let total = 0
    for (let index = 0; index < distances.length - 1; index++) {
      const at = changes[index] * 16
      const scale = Math.sqrt(world[at + XX] * world[at + XX] + world[at + XY] * world[at + XY])
      const length = setupLengths[index]
      worldLengths[index] = length < EPSILON && spacingMode !== 'percent' ? 0 : length * scale
      total += worldLengths[index]
      if (spacingMode === 'percent' || length < EPSILON) distances[index + 1] = spacing
      else if (spacingMode === 'proportional') distances[index + 1] = length * scale
      else distances[index + 1] = (spacingMode === 'length' ? Math.max(0, length + spacing) : spacing) * scale
    }
    let unit = spacingMode === 'percent' ? pathLength : 1
    if (spacingMode === 'proportional') unit = pathLength * (total > 0 ? spacing / total : 1 / distances.length)
    distances[0] = values[this.valuesAt + POSITION] * (positionMode === 'percent' ? pathLength : 1)
    for (let index = 1; index < distances.length; index++)
      distances[index] = distances[index - 1] + distances[index] * unit
  }

  private placeBones(): void {
    const { changes, samples, distances, valuesAt, slotMatrixStart: slot } = this
    const { rotateMode, rotation } = this.constraint
    const { world, locals: values, movedInWorld } = this.bench.bones
    const mix = values[valuesAt + MIX_ROTATE]
    const isChain = rotateMode !== 'tangent'
    const staysJoined = rotateMode === 'chain' && rotation === 0
    const offset = world[slot + XX] * world[slot + YY] - world[slot + YX] * world[slot + XY] > 0 ? rotation : -rotation
    const offsetCosine = Math.cos(offset * RADIANS_PER_DEGREE)
    const offsetSine = Math.sin(offset * RADIANS_PER_DEGREE)
    let headX = samples[0]
    let headY = samples[1]
    for (let index = 0; index < changes.length; index++) {
      const at = changes[index] * 16
      const next = Math.min(index + 1, distances.length - 1) * SAMPLE_SIZE
      const spanX = samples[next] - headX
      const spanY = samples[next + 1] - headY
      movedInWorld[changes[index]] = 1
      world[at + OX] += (headX - world[at + OX]) * values[valuesAt + MIX_X]
      world[at + OY] += (headY - world[at + OY]) * values[valuesAt + MIX_Y]
      headX = samples[next]
      headY = samples[next + 1]
      if (rotateMode === 'chainScale' && this.worldLengths[index] >= EPSILON) {
        const factor = 1 + mix * (Math.sqrt(spanX * spanX + spanY * spanY) / this.worldLengths[index] - 1)
        world[at + XX] *= factor
        world[at + XY] *= factor
      }
      if (mix <= 0) continue

      const tangent = !isChain ? index * SAMPLE_SIZE : distances[index + 1] === distances[index] ? next : -1
      const aimY = tangent < 0 ? spanY : samples[tangent + 3]
      const aimX = (tangent < 0 ? spanX : samples[tangent + 2]) || (aimY === 0 ? 1 : 0)
      const xx = world[at + XX]
      const xy = world[at + XY]
      const yx = world[at + YX]
      const yy = world[at + YY]
      const aimSquared = aimX * aimX + aimY * aimY
      const axisSquared = xx * xx + xy * xy
      if (staysJoined) {
        const reach = this.setupLengths[index] * Math.sqrt(axisSquared / aimSquared)
        headX += (reach * aimX - spanX) * mix
        headY += (reach * aimY - spanY) * mix
      }
      let cosine: number
      let sine: number
      if (mix === 1 && axisSquared > 0) {
        // The whole turn follows from the two directions, with no need for their angles.
        const unit = 1 / Math.sqrt(aimSquared * axisSquared)
        const dot = (aimX * xx + aimY * xy) * unit
        const cross = (aimY * xx - aimX * xy) * unit
        cosine = dot * offsetCosine - cross * offsetSine
        sine = cross * offsetCosine + dot * offsetSine
      } else {
        const turn = wrapDegreesOnce((Math.atan2(aimY, aimX) - Math.atan2(xy, xx)) * DEGREES_PER_RADIAN + offset)
        cosine = Math.cos(turn * mix * RADIANS_PER_DEGREE)
        sine = Math.sin(turn * mix * RADIANS_PER_DEGREE)
      }
      world[at + XX] = cosine * xx - sine * xy
      world[at + XY] = sine * xx + cosine * xy
      world[at + YX] = cosine * yx - sine * yy
      world[at + YY] = sine * yx + cosine * yy
    }
  }
}
