import {
  PHYSICS_SETTINGS,
  POSITION_MODES,
  ROTATE_MODES,
  SCALE_Y_MODES,
  SPACING_MODES,
  TRANSFORM_PROPERTIES,
} from '../../rig/constraint.ts'
import type { Constraint, PropertyMap, ScaleYMode, TransformProperty } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { listedKinds, readBoneId, readSlot, type BinaryContext } from './binary-context.ts'
import type { BinaryInput } from './binary-input.ts'
import { IDENTITY_MAPS, perProperty, PHYSICS_GAINS, recordOf, splitMixes } from './constraint-values.ts'
import { idAt, type ConstraintData } from './skeleton-data.ts'

type Kind = Constraint['kind']
type Body<Of extends Kind> = Omit<Extract<Constraint, { kind: Of }>, 'id' | 'name'>

export const KINDS_43 = ['ik', 'path', 'transform', 'physics', 'slider'] as const
const READERS = { ik: readIk, transform: readTransform, path: readPath, physics: readPhysics, slider: readSlider }

/** A slider's animation is left empty, since the file gives it last. */
export function readConstraints(context: BinaryContext): ConstraintData[] {
  const { input, version } = context
  let count = 0
  const read = (listedAs?: Kind): ConstraintData => {
    const origin = input.origin()
    const name = input.needed(input.string())
    const [kind, order] = listedAs ? [listedAs, input.varint()] : [input.choice(KINDS_43, 'kind of constraint'), count]
    return { constraint: { id: idAt('constraint', count++), name, ...READERS[kind](context) }, order, origin }
  }
  return version === 43
    ? input.list(() => read())
    : listedKinds(version).flatMap((kind) => input.list(() => read(kind)))
}

function readBones(context: BinaryContext): Id[] {
  return context.input.list(() => readBoneId(context))
}

/** A float for each bit that is set, and 0 for the others. */
function maskedFloats(input: BinaryInput, bits: number, count: number): number[] {
  return Array.from({ length: count }, (_, bit) => (bits & (1 << bit) ? input.float() : 0))
}

/** Two bits, from the lowest of `bits`: the mix is not 0, and it is not 1. */
export function packedMix(input: BinaryInput, bits: number): number {
  return bits & 1 ? (bits & 2 ? input.float() : 1) : 0
}

/** `count` is how many 4.0 and later have. */
export function readMixes({ input, version }: BinaryContext, count: 3 | 6): number[] {
  return version === 38 ? splitMixes(input.floats(count === 6 ? 4 : 2)) : input.floats(count)
}

function readIk(context: BinaryContext): Body<'ik'> {
  const { input, version } = context
  const needsSkin = version < 42 && input.flag()
  const base = { kind: 'ik', bones: readBones(context), target: readBoneId(context) } as const
  if (version < 42) {
    const [mix, softness] = input.floats(2)
    const [bendPositive, compress, stretch] = [input.byte() === 1, input.flag(), input.flag()]
    return {
      ...base,
      needsSkin,
      mix,
      softness,
      bendPositive,
      compress,
      stretch,
      scaleY: input.flag() ? 'uniform' : 'none',
    }
  }
  const { bits, has } = input.flags()
  const options: Pick<Body<'ik'>, 'bendPositive' | 'compress' | 'stretch' | 'scaleY'> = version === 42
    ? { bendPositive: has(2), compress: has(4), stretch: has(8), scaleY: has(16) ? 'uniform' : 'none' }
    : {
        bendPositive: !has(4),
        compress: has(8),
        stretch: has(16),
        scaleY: has(2) ? input.choice(SCALE_Y_MODES, 'scale mode') : 'none',
      }
  return {
    ...base,
    ...options,
    needsSkin: has(1),
    mix: packedMix(input, bits >> 5),
    softness: has(128) ? input.float() : 0,
  }
}

function readTransform(context: BinaryContext): Body<'transform'> {
  const { input, version } = context
  const needsSkin = version < 42 && input.flag()
  const base = { kind: 'transform', bones: readBones(context), source: readBoneId(context) } as const
  const old = (local: boolean, additive: boolean, values: number[]): Omit<Body<'transform'>, 'needsSkin'> => ({
    ...base,
    localSource: local,
    localTarget: local,
    additive,
    clamp: false,
    offsets: perProperty(values),
    mixes: perProperty(values.slice(6)),
    maps: IDENTITY_MAPS,
  })
  if (version < 42)
    return { needsSkin, ...old(input.flag(), input.flag(), [...input.floats(6), ...readMixes(context, 6)]) }
  const { bits, has } = input.flags()
  if (version === 42) {
    const values = [...maskedFloats(input, bits >> 3, 5), ...maskedFloats(input, input.byte(), 7)]
    return { needsSkin: has(1), ...old(has(2), has(4), values) }
  }
  const maps = input.repeat(bits >> 5, () => readMaps(input)).flat()
  const [offsets, mixes] = input.repeat(2, () => perProperty(maskedFloats(input, input.byte(), 6)))
  return {
    ...base,
    needsSkin: has(1),
    localSource: has(2),
    localTarget: has(4),
    additive: has(8),
    clamp: has(16),
    offsets,
    mixes,
    maps,
  }
}

function readProperty(input: BinaryInput): TransformProperty {
  return input.choice(TRANSFORM_PROPERTIES, 'property')
}

function readMaps(input: BinaryInput): PropertyMap[] {
  const source = { from: readProperty(input), fromOffset: input.float() }
  return input.repeat(input.byte(), () => ({
    ...source,
    to: readProperty(input),
    toOffset: input.float(),
    max: input.float(),
    scale: input.float(),
  }))
}

function readPath(context: BinaryContext): Body<'path'> {
  const { input, version } = context
  const listsSkin = version < 43 && input.flag()
  const [bones, slot] = [readBones(context), idAt('slot', readSlot(context))]
  const bits = version < 42 ? 0 : input.byte()
  const packed = version === 43 ? bits >> 1 : bits
  const modes = version < 42 ? input.repeat(3, () => input.whole()) : [packed & 1, (packed >> 1) & 3, (packed >> 3) & 3]
  const rotation = version < 42 || bits & 128 ? input.float() : 0
  const [position, spacing, mixRotate, mixX, mixY] = [...input.floats(2), ...readMixes(context, 3)]
  return {
    kind: 'path',
    needsSkin: version === 43 ? (bits & 1) !== 0 : listsSkin,
    bones,
    slot,
    positionMode: input.choice(POSITION_MODES, 'position mode', modes[0]),
    spacingMode: input.choice(SPACING_MODES, 'spacing mode', modes[1]),
    rotateMode: input.choice(ROTATE_MODES, 'rotate mode', modes[2]),
    rotation,
    position,
    spacing,
    mixRotate,
    mixX,
    mixY,
  }
}

function readPhysics(context: BinaryContext): Body<'physics'> {
  const { input, version } = context
  const bone = readBoneId(context)
  const { bits, has } = input.flags()
  const written = maskedFloats(input, bits >> 1, 5)
  const gains = recordOf(PHYSICS_GAINS, (_, index) => written[index])
  let scaleY: ScaleYMode = 'none'
  // 4.3 hides the mode in the sign and the size of the gain.
  if (version === 43 && gains.scaleX < 0) {
    scaleY = gains.scaleX < -2 ? 'volume' : 'uniform'
    gains.scaleX = (scaleY === 'volume' ? -2 : -1) - gains.scaleX
  }
  const [limit, stepsPerSecond] = [has(64) ? input.float() : 5000, input.byte()]
  const [inertia, strength, damping] = input.floats(3)
  const [mass, wind, gravity] = [has(128) ? 1 / input.float() : 1, ...input.floats(2)]
  const last = input.flags()
  const settings = { inertia, strength, damping, mass, wind, gravity, mix: last.has(128) ? input.float() : 1 }
  const global = PHYSICS_SETTINGS.filter((_, bit) => last.has(1 << bit))
  return { kind: 'physics', needsSkin: has(1), bone, gains, scaleY, limit, stepsPerSecond, settings, global }
}

function readSlider(context: BinaryContext): Body<'slider'> {
  const { input } = context
  const { bits, has } = input.flags()
  const [time, mix] = [has(8) ? input.float() : 0, packedMix(input, bits >> 4)]
  const driver = has(64)
    ? {
        bone: readBoneId(context),
        from: input.float(),
        property: readProperty(input),
        to: input.float(),
        scale: input.float(),
        local: has(128),
      }
    : null
  return {
    kind: 'slider',
    needsSkin: has(1),
    loop: has(2),
    additive: has(4),
    animation: '',
    time: driver ? 0 : time,
    mix,
    driver,
  }
}
