import { groupBy } from '../../base/arrays.ts'
import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { count } from '../../base/words.ts'
import type { EventType } from '../../rig/animation.ts'
import { INHERIT_MODES, type InheritMode } from '../../rig/bone.ts'
import { BLEND_MODES } from '../../rig/slot.ts'
import { readAnimation } from './binary-animations.ts'
import { readConstraints } from './binary-constraints.ts'
import type { BinaryContext, ConstraintFinder } from './binary-context.ts'
import { BinaryInput } from './binary-input.ts'
import { readSkins } from './binary-skins.ts'
import { idAt, type BoneData, type ConstraintData, type SkeletonData, type SlotData } from './skeleton-data.ts'
import { parseVersion } from './version.ts'

const HASH_BYTES = 8
/** With this bound the byte before a version is never a printable character, so text does not pass for one. */
const LONGEST_VERSION = 30

/** Where the version stands: after a hash of 8 bytes from 4.0 on, and after a string before. Undefined in another file. */
export function versionOffset(bytes: Uint8Array): number | undefined {
  return [HASH_BYTES, Math.max(1, bytes.at(0) ?? 0)].find((at) => {
    const length = bytes[at] - 1
    const isPlausible = length >= 3 && length <= LONGEST_VERSION
    return isPlausible && /^\d{1,2}\.\d[\w.+-]*$/.test(String.fromCharCode(...bytes.subarray(at + 1, at + 1 + length)))
  })
}

export function parseSkeletonBinary(fileName: string, bytes: Uint8Array, warnings: string[]): SkeletonData {
  const offset = versionOffset(bytes)
  if (offset === undefined) {
    const problem =
      'This is not a Spine skeleton, or it is cut short: it states no Spine version. Choose a file that Spine exported.'
    throw new FileError(fileName, problem, 'byte 0')
  }
  const input = new BinaryInput(fileName, bytes)
  input.skip(offset)
  const version = parseVersion(fileName, input.string() ?? '', `byte ${offset}`, warnings)
  // The setup pose's bounds.
  input.skip(16)
  const referenceScale = version >= 42 ? input.float() : 100
  const hasEditorData = input.flag()
  const [fps, imagesPath] = hasEditorData ? [input.float(), input.string(), input.string()] : [30, null]
  input.strings = input.list(() => input.string())

  const boneCount = input.whole()
  if (boneCount > LIMITS.bones) throw new FileError(fileName, OVER_LIMIT.bones, input.place)
  const early = { input, version, hasEditorData, boneCount, slotCount: 0 }
  const bones = input.repeat(boneCount, (index) => readBone(early, index))
  const slots = input.list(() => readSlot(early))
  const context = { ...early, slotCount: slots.length }
  const listed = readConstraints(context)
  const findConstraint = constraintFinder(context, listed)
  const skins = readSkins(context, findConstraint)
  const events = input.list((index) => readEvent(context, index))
  const animations = input.list(() => readAnimation(context, findConstraint, events))
  const constraints = listed.map(({ constraint, ...rest }) => {
    if (constraint.kind !== 'slider') return { ...rest, constraint }
    return {
      ...rest,
      constraint: { ...constraint, animation: idAt('animation', input.index(animations.length, 'animation')) },
    }
  })
  if (input.remaining > 0)
    warnings.push(`The file goes on for ${count(input.remaining, 'byte')} after the skeleton, which Sinew left unread.`)
  return { version, fps, referenceScale, imagesPath, bones, slots, constraints, skins, events, animations }
}

function readBone({ input, version, hasEditorData, boneCount }: BinaryContext, index: number): BoneData {
  const origin = input.origin()
  const name = input.needed(input.string())
  const parent = index === 0 ? null : input.index(boneCount, 'bone')
  const [rotation, x, y, scaleX, scaleY, shearX, shearY] = input.floats(7)
  const readInherit = (): InheritMode => input.choice(INHERIT_MODES, 'inherit mode')
  const { length, inherit } =
    version === 43
      ? { inherit: readInherit(), length: input.float() }
      : { length: input.float(), inherit: readInherit() }
  const needsSkin = input.flag()
  const color = hasEditorData ? input.color() : null
  if (hasEditorData && version >= 42) {
    // The icon, in 4.3 its size and rotation, and whether the editor shows the bone.
    input.string()
    input.skip(version === 43 ? 9 : 1)
  }
  const setup = { space: '2d', x, y, rotation, scaleX, scaleY, shearX, shearY, inherit } as const
  return { name, origin, parent, setup, length, needsSkin, color }
}

function readSlot({ input, version, hasEditorData, boneCount }: BinaryContext): SlotData {
  const slot = {
    origin: input.origin(),
    name: input.needed(input.string()),
    bone: input.index(boneCount, 'bone'),
    color: input.color(),
    dark: input.darkColor(),
    shown: input.reference(),
    blend: input.choice(BLEND_MODES, 'blend mode'),
  }
  // Whether the editor shows the slot.
  if (hasEditorData && version >= 42) input.skip(1)
  return slot
}

function readEvent({ input, version }: BinaryContext, index: number): EventType {
  const name = input.needed(version >= 42 ? input.string() : input.reference())
  const values = {
    int: input.zigzag(),
    float: input.float(),
    string: input.string() ?? '',
    audio: input.string() || null,
  }
  const [volume, balance] = values.audio === null ? [1, 0] : input.floats(2)
  return { id: idAt('event', index), name, ...values, volume, balance }
}

/** 4.3 numbers all the constraints together, and earlier versions each kind on its own. */
function constraintFinder({ input, version }: BinaryContext, listed: readonly ConstraintData[]): ConstraintFinder {
  const byKind = groupBy(listed, ({ constraint }) => constraint.kind)
  return (kind, number = input.whole()) => {
    const { constraint } = input.choice(kind && version < 43 ? (byKind.get(kind) ?? []) : listed, 'constraint', number)
    if (kind && constraint.kind !== kind) input.fail(`"${constraint.name}" is keyed as a constraint of another kind.`)
    return constraint.id
  }
}
