import { groupBy } from '../../../base/arrays.ts'
import {
  PHYSICS_SETTINGS,
  POSITION_MODES,
  ROTATE_MODES,
  SCALE_Y_MODES,
  SPACING_MODES,
  TRANSFORM_PROPERTIES,
} from '../../../rig/constraint.ts'
import type {
  Constraint,
  IkConstraint,
  PathConstraint,
  PhysicsConstraint,
  SliderConstraint,
  TransformConstraint,
} from '../../../rig/constraint.ts'
import type { Id } from '../../../rig/id.ts'
import { indexOfId } from '../../../rig/queries.ts'
import { KINDS_43 } from '../binary-constraints.ts'
import { listedKinds } from '../binary-context.ts'
import { PHYSICS_GAINS } from '../constraint-values.ts'
import { bits, type BinaryOutput } from './binary-output.ts'
import { ofKinds, type Writing } from './writing.ts'

export function writeConstraints(out: BinaryOutput, writing: Writing): void {
  const { rig, version } = writing
  const write = (constraint: Constraint): void => {
    out.string(constraint.name)
    if (version === 43) out.byte(KINDS_43.indexOf(constraint.kind))
    else out.index(rig.constraints, constraint.id)
    if (constraint.kind === 'path' && version < 43) out.byte(constraint.needsSkin)
    if ('bones' in constraint) out.list(constraint.bones, (bone) => out.index(rig.bones, bone))
    if (constraint.kind === 'ik') writeIk(out, writing, constraint)
    else if (constraint.kind === 'transform') writeTransform(out, writing, constraint)
    else if (constraint.kind === 'path') writePath(out, writing, constraint)
    else if (constraint.kind === 'physics') writePhysics(out, writing, constraint)
    else writeSlider(out, writing, constraint)
  }
  if (version === 43) out.list(rig.constraints, write)
  else for (const kind of listedKinds(version)) out.list(ofKinds(rig.constraints, kind), write)
}

/** 4.3 numbers all the constraints together, and 4.2 each kind on its own. */
export function constraintNumber(writing: Writing, id: Id): number {
  const { constraints } = writing.rig
  return indexOfId(writing.version === 43 ? constraints : ofKinds(constraints, writing.kindOf(id)), id)
}

/** Two flags: the mix is not 0, and a float follows. */
export function mixFlags(mix: number): [boolean, boolean] {
  return [mix !== 0, mix !== 0 && mix !== 1]
}

/** A byte with the flags and then a bit for each value that is not 0, followed by those values. */
function maskedFloats(out: BinaryOutput, flags: readonly boolean[], values: readonly number[]): void {
  out.byte(bits(...flags, ...values.map((value) => value !== 0)))
  out.floats(values.filter((value) => value !== 0))
}

function writeIk(out: BinaryOutput, { rig, version }: Writing, constraint: IkConstraint): void {
  const { needsSkin, bendPositive, compress, stretch, scaleY, mix, softness } = constraint
  const scales = scaleY !== 'none'
  const options =
    version === 43 ? [scales, !bendPositive, compress, stretch] : [bendPositive, compress, stretch, scales]
  out.index(rig.bones, constraint.target)
  out.byte(bits(needsSkin, ...options, ...mixFlags(mix), softness !== 0))
  if (version === 43 && scales) out.byte(SCALE_Y_MODES.indexOf(scaleY))
  if (mixFlags(mix)[1]) out.float(mix)
  if (softness !== 0) out.float(softness)
}

function writeTransform(out: BinaryOutput, { rig, version }: Writing, constraint: TransformConstraint): void {
  const { needsSkin, localSource, localTarget, additive, clamp } = constraint
  const [offsets, mixes] = [constraint.offsets, constraint.mixes].map((of) =>
    TRANSFORM_PROPERTIES.map((key) => of[key]),
  )
  out.index(rig.bones, constraint.source)
  if (version < 43) {
    maskedFloats(out, [needsSkin, localTarget, additive], offsets.slice(0, 5))
    maskedFloats(out, [], [offsets[5], ...mixes])
    return
  }
  const bySource = groupBy(constraint.maps, ({ from }) => from)
  out.byte(bits(needsSkin, localSource, localTarget, additive, clamp) | (bySource.size << 5))
  for (const [from, maps] of bySource) {
    out.byte(TRANSFORM_PROPERTIES.indexOf(from))
    out.float(maps[0].fromOffset)
    out.list(maps, ({ to, toOffset, max, scale }) => {
      out.byte(TRANSFORM_PROPERTIES.indexOf(to))
      out.float(toOffset, max, scale)
    })
  }
  maskedFloats(out, [], offsets)
  maskedFloats(out, [], mixes)
}

function writePath(out: BinaryOutput, { rig, version }: Writing, constraint: PathConstraint): void {
  const { rotation, position, spacing, mixRotate, mixX, mixY } = constraint
  const modes =
    POSITION_MODES.indexOf(constraint.positionMode) |
    (SPACING_MODES.indexOf(constraint.spacingMode) << 1) |
    (ROTATE_MODES.indexOf(constraint.rotateMode) << 3)
  out.index(rig.slots, constraint.slot)
  out.byte((version === 43 ? (modes << 1) | Number(constraint.needsSkin) : modes) | (rotation !== 0 ? 128 : 0))
  if (rotation !== 0) out.float(rotation)
  out.float(position, spacing, mixRotate, mixX, mixY)
}

function writePhysics(out: BinaryOutput, { rig, version }: Writing, constraint: PhysicsConstraint): void {
  const { inertia, strength, damping, mass, wind, gravity, mix } = constraint.settings
  const { scaleY, limit } = constraint
  // A gain below 0 switches stretching off, as 0 does. 4.3 hides the mode in the sign and the size of the others.
  const gain = Math.max(0, constraint.gains.scaleX)
  const scaleX = version < 43 || gain === 0 ? gain : { none: gain, uniform: -1 - gain, volume: -2 - gain }[scaleY]
  const gains = PHYSICS_GAINS.map((key) => (key === 'scaleX' ? scaleX : constraint.gains[key]))
  out.index(rig.bones, constraint.bone)
  out.byte(bits(constraint.needsSkin, ...gains.map((value) => value !== 0), limit !== 5000, mass !== 1))
  out.floats(gains.filter((value) => value !== 0))
  if (limit !== 5000) out.float(limit)
  out.byte(constraint.stepsPerSecond)
  out.float(inertia, strength, damping, ...(mass !== 1 ? [1 / mass] : []), wind, gravity)
  out.byte(bits(...PHYSICS_SETTINGS.map((key) => constraint.global.includes(key)), mix !== 1))
  if (mix !== 1) out.float(mix)
}

function writeSlider(out: BinaryOutput, { rig }: Writing, constraint: SliderConstraint): void {
  const { needsSkin, loop, additive, time, mix, driver } = constraint
  out.byte(bits(needsSkin, loop, additive, !driver, ...mixFlags(mix), driver !== null, driver?.local ?? false))
  if (!driver) out.float(time)
  if (mixFlags(mix)[1]) out.float(mix)
  if (!driver) return
  out.index(rig.bones, driver.bone)
  out.float(driver.from)
  out.byte(TRANSFORM_PROPERTIES.indexOf(driver.property))
  out.float(driver.to, driver.scale)
}
