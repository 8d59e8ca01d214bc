import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { listNames } from '../../base/words.ts'
import type { EventType } from '../../rig/animation.ts'
import { INHERIT_MODES } from '../../rig/bone.ts'
import { BLEND_MODES } from '../../rig/slot.ts'
import { parseAnimation } from './json-animations.ts'
import { listConstraints, parseConstraint } from './json-constraints.ts'
import type { JsonContext } from './json-context.ts'
import { JsonNode, NameIndex } from './json-node.ts'
import { parseSkin } from './json-skins.ts'
import { parseJson } from './json-syntax.ts'
import { idAt, type BoneData, type SkeletonData, type SlotData } from './skeleton-data.ts'
import { parseVersion } from './version.ts'

/** The file's one skeleton, or of several under keys the one chosen, or else the first. */
export function findSkeletonJson(
  fileName: string,
  text: string,
  key: string | undefined,
  warnings: string[],
): JsonNode {
  const root = new JsonNode(fileName, parseJson(fileName, text))
  const isSkeleton = ({ value }: JsonNode): boolean => {
    const header = value instanceof Map ? value.get('skeleton') : null
    return header instanceof Map && header.has('spine')
  }
  const keyed = root.value instanceof Map && !isSkeleton(root) ? root.fields().filter(isSkeleton) : []
  const keys = listNames(
    keyed.map((node) => node.key),
    20,
  )
  if (key === undefined) {
    if (keyed.length > 1) warnings.push(`The file holds the skeletons ${keys}, of which the first was opened.`)
    return keyed.at(0) ?? root
  }
  const chosen = keyed.find((node) => node.key === key)
  if (chosen) return chosen
  const advice = keyed.length > 0 ? `Choose from ${keys}.` : 'It holds none by key, so open it without one.'
  throw new FileError(fileName, `There is no skeleton with the key "${key}". ${advice}`)
}

export function parseSkeletonJson(root: JsonNode, warnings: string[]): SkeletonData {
  const { fileName } = root
  const header = root.value instanceof Map ? root.at('skeleton') : undefined
  const stated = header?.value instanceof Map ? header.at('spine').value : null
  if (!header || (typeof stated !== 'string' && typeof stated !== 'number')) {
    const problem = 'This is not a Spine skeleton: it states no Spine version. Choose a JSON file that Spine exported.'
    throw new FileError(fileName, problem, 'skeleton.spine')
  }
  const version = parseVersion(
    fileName,
    typeof stated === 'number' ? stated.toFixed(1) : stated,
    'skeleton.spine',
    warnings,
  )

  const [bones, slots, skins] = ['bones', 'slots', 'skins'].map((key) => root.at(key).items())
  if (bones.length > LIMITS.bones) throw new FileError(fileName, OVER_LIMIT.bones, 'bones')
  const [events, animations] = ['events', 'animations'].map((key) => root.at(key).fields())
  const { listed, indices } = listConstraints(root, version)
  const nameOf = (node: JsonNode): string => node.at('name').text()
  const keyOf = (node: JsonNode): string => node.key
  const context: JsonContext = {
    version,
    bones: NameIndex.of('bone', bones.map(nameOf)),
    slots: NameIndex.of('slot', slots.map(nameOf)),
    constraints: indices,
    events: NameIndex.of('event', events.map(keyOf)),
    animations: NameIndex.of('animation', animations.map(keyOf)),
    skipped: [],
  }
  const eventTypes = events.map(parseEvent)
  const data: SkeletonData = {
    version,
    fps: header.at('fps').number(30),
    referenceScale: header.at('referenceScale').number(100),
    imagesPath: header.at('images').textOrNull(),
    bones: bones.map((node) => parseBone(context, node)),
    slots: slots.map((node) => parseSlot(context, node)),
    constraints: listed.map(({ kind, node }, index) => ({
      constraint: parseConstraint(context, kind, node, index),
      order: version === 43 ? index : node.at('order').number(0),
      origin: node,
    })),
    skins: skins.map((node) => parseSkin(context, node)),
    events: eventTypes,
    animations: animations.map((node) => parseAnimation(context, eventTypes, node)),
  }
  if (context.skipped.length > 0) {
    warnings.push(
      `These parts mean nothing in the file's version of Spine, and were skipped: ${listNames(context.skipped, 4)}.`,
    )
  }
  return data
}

function parseBone({ version, bones }: JsonContext, node: JsonNode): BoneData {
  const parent = node.at('parent')
  return {
    name: node.at('name').text(),
    origin: node,
    parent: parent.exists ? bones.find(parent) : null,
    setup: {
      space: '2d',
      x: node.at('x').number(0),
      y: node.at('y').number(0),
      rotation: node.at('rotation').number(0),
      scaleX: node.at('scaleX').number(1),
      scaleY: node.at('scaleY').number(1),
      shearX: node.at('shearX').number(0),
      shearY: node.at('shearY').number(0),
      inherit: node.at(version < 42 ? 'transform' : 'inherit').choice(INHERIT_MODES, 'normal'),
    },
    length: node.at('length').number(0),
    needsSkin: node.at('skin').flag(),
    color: node.at('color').colorOrNull(),
  }
}

function parseSlot({ bones }: JsonContext, node: JsonNode): SlotData {
  const dark = node.at('dark').colorOrNull()
  return {
    name: node.at('name').text(),
    origin: node,
    bone: bones.find(node.at('bone')),
    shown: node.at('attachment').textOrNull(),
    color: node.at('color').color('ffffffff'),
    dark: dark && [dark[0], dark[1], dark[2]],
    blend: node.at('blend').choice(BLEND_MODES, 'normal'),
  }
}

function parseEvent(node: JsonNode, index: number): EventType {
  return {
    id: idAt('event', index),
    name: node.key,
    int: node.at('int').number(0),
    float: node.at('float').number(0),
    string: node.at('string').text(''),
    volume: node.at('volume').number(1),
    balance: node.at('balance').number(0),
    audio: node.at('audio').text('') || null,
  }
}
