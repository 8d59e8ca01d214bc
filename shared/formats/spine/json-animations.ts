import {
  SEQUENCE_MODES,
  type Bone2DTimeline,
  type ColorTimeline,
  type ConstraintProperty,
  type EventType,
} from '../../rig/animation.ts'
import { INHERIT_MODES } from '../../rig/bone.ts'
import { PHYSICS_SETTINGS, type Constraint } from '../../rig/constraint.ts'
import { LINEAR, STEPPED, type Keys } from '../../rig/keys.ts'
import { ikValues, pathMixes, transformMixes } from './json-constraints.ts'
import { CONSTRAINT_KINDS, type JsonContext } from './json-context.ts'
import { NameIndex, type JsonNode } from './json-node.ts'
import { IK_CURVES, packKeys, rotationKeys, steppedKeys, timesOf, type Curve, type Key } from './keys.ts'
import { idAt, type Address, type AnimationData, type TimelineContent, type TimelineData } from './skeleton-data.ts'
import type { Version } from './version.ts'

const BONE_TIMELINES = new Map<string, Bone2DTimeline['property']>([
  ...(['rotate', 'translate', 'scale', 'shear', 'inherit'] as const).map((name) => [name, name] as const),
  ['translatex', 'x'],
  ['translatey', 'y'],
  ['scalex', 'scaleX'],
  ['scaley', 'scaleY'],
  ['shearx', 'shearX'],
  ['sheary', 'shearY'],
])
const COLOR_TIMELINES = new Map<string, ColorTimeline['property']>([
  ...(['rgba', 'rgb', 'alpha', 'rgba2', 'rgb2'] as const).map((name) => [name, name] as const),
  ['color', 'rgba'],
  ['twoColor', 'rgba2'],
])

export function parseAnimation(context: JsonContext, events: readonly EventType[], node: JsonNode): AnimationData {
  const timelines: TimelineData[] = []
  const add = (origin: JsonNode, content: TimelineContent | undefined): void => {
    if (content) timelines.push({ content, origin })
    else context.skipped.push(origin.path)
  }
  for (const owner of node.at('slots').fields()) {
    const slot = context.slots.find(owner, owner.key)
    for (const list of owner.fields()) add(list, slotTimeline(context.version, slot, list))
  }
  for (const owner of node.at('bones').fields()) {
    const bone = context.bones.find(owner, owner.key)
    for (const list of owner.fields()) add(list, boneTimeline(context.version, bone, list))
  }
  for (const kind of CONSTRAINT_KINDS) {
    for (const owner of node.at(kind).fields()) {
      const isGlobal = kind === 'physics' && owner.key === ''
      const constraint = isGlobal ? null : idAt('constraint', context.constraints[kind].find(owner, owner.key))
      for (const list of kind === 'ik' || kind === 'transform' ? [owner] : owner.fields()) {
        const keyed = constraintKeys(context.version, kind, list)
        add(list, keyed && { kind: 'constraint', constraint, property: keyed[0], keys: keyed[1] })
      }
    }
  }
  for (const group of [node.at('deform'), node.at('attachments')]) {
    for (const skin of group.fields()) {
      for (const slot of skin.fields()) {
        for (const entry of slot.fields()) {
          const target = { skin: skin.key, slot: context.slots.find(slot, slot.key), placeholder: entry.key }
          if (group.key === 'deform') add(entry, deformTimeline(context.version, target, entry))
          else for (const list of entry.fields()) add(list, attachmentKeys(context.version, target, list))
        }
      }
    }
  }
  const drawOrder = node.at(node.at('draworder').exists ? 'draworder' : 'drawOrder')
  add(drawOrder, drawOrderTimeline(context.slots, null, drawOrder))
  for (const folder of node.at('drawOrderFolder').items()) {
    const members = folder.at('slots').items()
    const within = NameIndex.of(
      'slot in this folder',
      members.map((member) => member.text()),
    )
    add(
      folder,
      drawOrderTimeline(
        within,
        members.map((member) => context.slots.find(member)),
        folder.at('keys'),
      ),
    )
  }
  add(node.at('events'), eventTimeline(context, events, node.at('events')))
  return { name: node.key, origin: node, timelines }
}

function timed(list: JsonNode): { time: number; key: JsonNode }[] {
  return list.items().map((key) => ({ time: key.at('time').number(0), key }))
}

function parseKeys(version: Version, list: JsonNode, valuesOf: (key: JsonNode) => number[], curved?: number): Key[] {
  return timed(list).map(({ time, key }, index, { length }) => {
    const values = valuesOf(key)
    return { time, values, curve: index < length - 1 ? parseCurve(version, key, curved ?? values.length) : LINEAR }
  })
}

function parseCurve(version: Version, key: JsonNode, channels: number): Curve {
  const curve = key.at('curve')
  if (typeof curve.value === 'string') return curve.choice(['stepped', 'linear']) === 'stepped' ? STEPPED : LINEAR
  if (!curve.exists) return LINEAR
  if (version === 38 && !Array.isArray(curve.value)) {
    return [curve.number(), key.at('c2').number(0), key.at('c3').number(1), key.at('c4').number(1)]
  }
  const [numbers, needed] = [curve.numbers(), version === 38 ? 4 : channels * 4]
  return numbers.length >= needed ? numbers.slice(0, needed) : curve.fail(`This curve needs ${needed} numbers.`)
}

function slotTimeline(version: Version, slot: number, list: JsonNode): TimelineContent | undefined {
  if (list.key === 'attachment') {
    const keys = timed(list)
    return { kind: 'attachment', slot, times: timesOf(keys), names: keys.map(({ key }) => key.at('name').textOrNull()) }
  }
  const property = COLOR_TIMELINES.get(list.key)
  if (!property) return undefined
  const lightCount = property.startsWith('rgba') ? 4 : 3
  const keys = parseKeys(version, list, (key) => {
    if (property === 'alpha') return [key.at('value').number(0)]
    if (!property.endsWith('2')) return key.at('color').color().slice(0, lightCount)
    return [...key.at('light').color().slice(0, lightCount), ...key.at('dark').color().slice(0, 3)]
  })
  return { kind: 'color', slot: idAt('slot', slot), property, keys: packKeys(keys, version) }
}

function boneTimeline(version: Version, bone: number, list: JsonNode): TimelineContent | undefined {
  const property = BONE_TIMELINES.get(list.key)
  if (!property) return undefined
  const base = { kind: 'bone2d', bone: idAt('bone', bone), property } as const
  if (property === 'inherit') {
    const modeOf = (key: JsonNode): number => INHERIT_MODES.indexOf(key.at('inherit').choice(INHERIT_MODES, 'normal'))
    return { ...base, keys: steppedKeys(timed(list).map(({ time, key }) => ({ time, values: [modeOf(key)] }))) }
  }
  const isPair = property === 'translate' || property === 'scale' || property === 'shear'
  const fields = isPair ? ['x', 'y'] : [version === 38 ? 'angle' : 'value']
  const fallback = property.startsWith('scale') ? 1 : 0
  const keys = parseKeys(version, list, (key) => fields.map((field) => key.at(field).number(fallback)))
  return { ...base, keys: property === 'rotate' ? rotationKeys(keys, version) : packKeys(keys, version) }
}

function constraintKeys(
  version: Version,
  kind: Constraint['kind'],
  list: JsonNode,
): [ConstraintProperty, Keys] | undefined {
  const keysOf = (valuesOf: (key: JsonNode) => number[], curved?: number): Keys =>
    packKeys(parseKeys(version, list, valuesOf, curved), version)
  const single = (fallback: number, field: string = 'value'): Keys => keysOf((key) => [key.at(field).number(fallback)])
  const name = list.key
  switch (kind) {
    case 'ik':
      return ['ik', keysOf(ikValues, IK_CURVES)]
    case 'transform':
      return ['transform', keysOf((key) => transformMixes(key, version))]
    case 'path':
      if (name === 'mix') return ['pathMix', keysOf((key) => pathMixes(key, version))]
      return name === 'position' || name === 'spacing' ? [name, single(0, version === 38 ? name : 'value')] : undefined
    case 'physics': {
      if (name === 'reset') return [name, steppedKeys(timed(list).map(({ time }) => ({ time, values: [0] })))]
      const setting = PHYSICS_SETTINGS.find((other) => other === name)
      return setting && [setting, single(setting === 'mix' && version === 43 ? 1 : 0)]
    }
    case 'slider':
      return name === 'time' || name === 'mix' ? [name, single(1)] : undefined
  }
}

function attachmentKeys(version: Version, target: Address, list: JsonNode): TimelineContent | undefined {
  if (list.key === 'deform') return deformTimeline(version, target, list)
  if (list.key !== 'sequence') return undefined
  let delay = 0
  const keys = timed(list).map(({ time, key }) => {
    delay = key.at('delay').number(delay)
    const mode = SEQUENCE_MODES.indexOf(key.at('mode').choice(SEQUENCE_MODES, 'hold'))
    return { time, values: [mode, key.at('index').whole(0), delay] }
  })
  return { kind: 'sequence', target, keys: steppedKeys(keys) }
}

function deformTimeline(version: Version, target: Address, list: JsonNode): TimelineContent {
  const keys = packKeys(
    parseKeys(version, list, () => [0]),
    version,
    true,
  )
  const runs = list.items().map((key) => ({ start: key.at('offset').whole(0), values: key.at('vertices').numbers() }))
  return { kind: 'deform', target, keys, runs }
}

function drawOrderTimeline(slots: NameIndex, folder: number[] | null, list: JsonNode): TimelineContent {
  const keys = timed(list)
  const moves = keys.map(({ key }) =>
    key
      .at('offsets')
      .items()
      .map((move) => ({ from: slots.find(move.at('slot')), by: move.at('offset').number() })),
  )
  return { kind: 'drawOrder', folder, times: timesOf(keys), moves }
}

function eventTimeline(context: JsonContext, types: readonly EventType[], list: JsonNode): TimelineContent {
  const keys = timed(list)
  const events = keys.map(({ key }) => {
    const type = types[context.events.find(key.at('name'))]
    return {
      event: type.id,
      int: key.at('int').number(type.int),
      float: key.at('float').number(type.float),
      string: key.at('string').text(type.string),
      volume: key.at('volume').number(type.volume),
      balance: key.at('balance').number(type.balance),
    }
  })
  return { kind: 'event', times: timesOf(keys), events }
}
