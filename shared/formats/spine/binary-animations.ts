import { SEQUENCE_MODES, type ConstraintProperty, type EventType } from '../../rig/animation.ts'
import { INHERIT_MODES } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { readMixes } from './binary-constraints.ts'
import { readBoneId, readSlot, type BinaryContext, type ConstraintFinder } from './binary-context.ts'
import { readDeformKeys, readIkKeys, readKeys } from './binary-keys.ts'
import { packKeys, rotationKeys, steppedKeys, timesOf, type Key } from './keys.ts'
import { idAt, type Address, type AnimationData, type TimelineContent, type TimelineData } from './skeleton-data.ts'

// Each list is in the order of the file's type numbers.
export const SLOT_TYPES = ['attachment', 'rgba', 'rgb', 'rgba2', 'rgb2', 'alpha'] as const
const SLOT_TYPES_38 = ['attachment', 'rgba', 'rgba2'] as const
export const BONE_TYPES = [
  'rotate',
  'translate',
  'x',
  'y',
  'scale',
  'scaleX',
  'scaleY',
  'shear',
  'shearX',
  'shearY',
  'inherit',
] as const
const BONE_TYPES_38 = ['rotate', 'translate', 'scale', 'shear'] as const
export const CONSTRAINT_TYPES = {
  path: ['position', 'spacing', 'pathMix'],
  physics: ['inertia', 'strength', 'damping', null, 'mass', 'wind', 'gravity', 'mix', 'reset'],
  slider: ['time', 'mix'],
} as const
const COLOR_CHANNELS = { rgba: 4, rgb: 3, rgba2: 7, rgb2: 6, alpha: 1 } as const
const TIMELINE = 'kind of timeline'

export function readAnimation(
  context: BinaryContext,
  findConstraint: ConstraintFinder,
  events: readonly EventType[],
): AnimationData {
  const { input, version, hasEditorData } = context
  const origin = input.origin()
  const name = input.needed(input.string())
  const timelines: TimelineData[] = []
  const add = (read: () => TimelineContent): void => void timelines.push({ origin: input.origin(), content: read() })
  const addGroups = <Owner>(readOwner: () => Owner, read: (owner: Owner) => TimelineContent): void =>
    void input.list(() => {
      const owner = readOwner()
      input.list(() => add(() => read(owner)))
    })
  const keyed = (constraint: Id, property: ConstraintProperty, keys: Key[]): TimelineContent => ({
    kind: 'constraint',
    constraint,
    property,
    keys: packKeys(keys, version),
  })

  // The number of timelines in all.
  if (version > 38) input.whole()
  addGroups(
    () => readSlot(context),
    (slot) => slotTimeline(context, slot),
  )
  addGroups(
    () => readBoneId(context),
    (bone) => boneTimeline(context, bone),
  )
  input.list(() => add(() => keyed(findConstraint('ik'), 'ik', readIkKeys(context))))
  input.list(() =>
    add(() =>
      keyed(
        findConstraint('transform'),
        'transform',
        readKeys(context, () => readMixes(context, 6)),
      ),
    ),
  )
  addGroups(
    () => findConstraint('path'),
    (id) => constraintTimeline(context, 'path', id),
  )
  if (version >= 42) {
    const physicsOrAll = (number: number): Id | null => (number === 0 ? null : findConstraint('physics', number - 1))
    addGroups(
      () => physicsOrAll(input.whole()),
      (id) => constraintTimeline(context, 'physics', id),
    )
  }
  if (version === 43)
    addGroups(
      () => findConstraint('slider'),
      (id) => constraintTimeline(context, 'slider', id),
    )
  input.list(() => {
    const skin = input.whole()
    addGroups(
      () => readSlot(context),
      (slot) => attachmentKeys(context, { skin, slot, placeholder: input.needed(input.reference()) }),
    )
  })
  add(() => drawOrderTimeline(context, null))
  if (version === 43)
    input.list(() =>
      add(() =>
        drawOrderTimeline(
          context,
          input.list(() => readSlot(context)),
        ),
      ),
    )
  add(() => eventTimeline(context, events))
  if (version === 43 && hasEditorData) input.color()
  return { name, origin, timelines }
}

function slotTimeline(context: BinaryContext, slot: number): TimelineContent {
  const { input, version } = context
  const property = input.choice(version === 38 ? SLOT_TYPES_38 : SLOT_TYPES, TIMELINE)
  if (property === 'attachment') {
    const keys = input.list(() => ({ time: input.float(), name: input.reference() }))
    return { kind: 'attachment', slot, times: timesOf(keys), names: keys.map(({ name }) => name) }
  }
  const keys = readKeys(context, () =>
    // 3.8 pads the dark colour to four bytes.
    version === 38 && property === 'rgba2'
      ? input.channels(8).toSpliced(4, 1)
      : input.channels(COLOR_CHANNELS[property]),
  )
  return { kind: 'color', slot: idAt('slot', slot), property, keys: packKeys(keys, version) }
}

function boneTimeline(context: BinaryContext, bone: Id): TimelineContent {
  const { input, version } = context
  const property = input.choice(version === 38 ? BONE_TYPES_38 : BONE_TYPES, TIMELINE)
  if (property === 'inherit') {
    const keys = input.list(() => ({
      time: input.float(),
      values: [input.index(INHERIT_MODES.length, 'inherit mode', input.byte())],
    }))
    return { kind: 'bone2d', bone, property, keys: steppedKeys(keys) }
  }
  const isPair = property === 'translate' || property === 'scale' || property === 'shear'
  const keys = readKeys(context, () => input.floats(isPair ? 2 : 1))
  return {
    kind: 'bone2d',
    bone,
    property,
    keys: property === 'rotate' ? rotationKeys(keys, version) : packKeys(keys, version),
  }
}

function constraintTimeline(
  context: BinaryContext,
  kind: keyof typeof CONSTRAINT_TYPES,
  constraint: Id | null,
): TimelineContent {
  const { input, version } = context
  const property = input.choice(CONSTRAINT_TYPES[kind], TIMELINE) ?? input.fail(`This ${TIMELINE} is unknown.`)
  const keys =
    property === 'reset'
      ? steppedKeys(input.list(() => ({ time: input.float(), values: [0] })))
      : packKeys(
          readKeys(context, () => (property === 'pathMix' ? readMixes(context, 3) : [input.float()])),
          version,
        )
  return { kind: 'constraint', constraint, property, keys }
}

function attachmentKeys(context: BinaryContext, target: Address): TimelineContent {
  const { input, version } = context
  if (version < 41 || input.choice(['deform', 'sequence'], TIMELINE) === 'deform') {
    const { keys, runs } = readDeformKeys(context)
    return { kind: 'deform', target, keys: packKeys(keys, version, true), runs }
  }
  const keys = input.list(() => {
    const [time, packed] = [input.float(), input.int()]
    return {
      time,
      values: [input.index(SEQUENCE_MODES.length, 'sequence mode', packed & 15), packed >>> 4, input.float()],
    }
  })
  return { kind: 'sequence', target, keys: steppedKeys(keys) }
}

function drawOrderTimeline({ input }: BinaryContext, folder: number[] | null): TimelineContent {
  const keys = input.list(() => ({
    time: input.float(),
    moves: input.list(() => ({ from: input.whole(), by: input.varint() })),
  }))
  return { kind: 'drawOrder', folder, times: timesOf(keys), moves: keys.map(({ moves }) => moves) }
}

function eventTimeline({ input, version }: BinaryContext, types: readonly EventType[]): TimelineContent {
  const keys = input.list(() => {
    const [time, type, int, float] = [
      input.float(),
      input.choice(types, 'event', input.whole()),
      input.zigzag(),
      input.float(),
    ]
    const string = (version >= 42 || input.flag() ? input.string() : null) ?? type.string
    const [volume, balance] = type.audio === null ? [type.volume, type.balance] : input.floats(2)
    return { time, event: { event: type.id, int, float, string, volume, balance } }
  })
  return { kind: 'event', times: timesOf(keys), events: keys.map(({ event }) => event) }
}
