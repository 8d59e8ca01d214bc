import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml'
import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { Vec3 } from '../../math/vec3.ts'
import { checkTextLength, decodeGuessing } from '../text.ts'
import { LARGEST_NUMBER } from './scanner.ts'

export interface MqxWeight {
  /** The ids of the object and of the vertex. */
  readonly object: number
  readonly vertex: number
  readonly percent: number
}

export interface MqxBone {
  readonly id: number
  readonly name: string
  /** An id; 0 for none. */
  readonly parent: number
  /** In world space. Only older files give a tip. */
  readonly head: Vec3
  readonly tip: Vec3 | undefined
  readonly weights: readonly MqxWeight[]
}

/** The names of two objects. */
export interface MqxMorph {
  readonly base: string
  readonly target: string
}

export interface MqxDocument {
  /** The name of the model that it belongs to. */
  readonly includedBy: string | undefined
  readonly bones: readonly MqxBone[]
  readonly morphs: readonly MqxMorph[]
  /** Sentences about what it holds that is not read. */
  readonly warnings: readonly string[]
}

// A plug-in's "name" attribute is translated, so only its element's name identifies it.
const BONE_PLUGIN = 'Plugin.56A31D20.71F282AB'
const MORPH_PLUGIN = 'Plugin.56A31D20.C452C6DB'
const KEYNOTE_PLUGIN = 'Plugin.BD1224DB.0000002C'
const REPAIR = 'Save the model again from Metasequoia.'

export function parseMqx(fileName: string, bytes: Uint8Array): MqxDocument {
  checkTextLength(fileName, bytes)
  const text = decodeGuessing(bytes)
  const root = parseRoot(fileName, text)
  const reader = new BoneReader(fileName, text)
  const newer = below(root, BONE_PLUGIN, 'BoneSet2', 'Bone')
  const elements = newer.length > 0 ? newer : below(root, BONE_PLUGIN, 'BoneSet', 'Bone')
  if (elements.length > LIMITS.bones) throw new FileError(fileName, OVER_LIMIT.bones)

  const warnings: string[] = []
  if (elements.some((bone) => below(bone, 'IK').length > 0)) warnings.push(`The IK chains in ${fileName} are not read.`)
  if (below(root, KEYNOTE_PLUGIN, 'XSFormat', 'XSAnimationContainer', 'XSAnimationSet').length > 0) {
    warnings.push(`The Keynote motions in ${fileName} are not read. Motions can be added from .mkm files.`)
  }
  return {
    includedBy: below(root, 'IncludedBy').at(0)?.text.trim(),
    bones: elements.map((bone) => (newer.length > 0 ? reader.readNewer(bone) : reader.readOlder(bone))),
    morphs: below(root, MORPH_PLUGIN, 'MorphSet', 'TargetList').flatMap((list) =>
      below(list, 'Target').map((target) => ({ base: textOf(list, 'base'), target: textOf(target, 'name') })),
    ),
    warnings,
  }
}

function parseRoot(fileName: string, text: string): XmlElement {
  if (text.trim() === '') throw new FileError(fileName, `It is empty. ${REPAIR}`, 'line 1')
  // The XML parser recurses, so the depth is checked first.
  let depth = 0
  for (const { 0: tag, index } of text.matchAll(/<[^<>!?][^<>]*>/g)) {
    depth = Math.max(0, depth + (tag[1] === '/' ? -1 : tag.endsWith('/>') ? 0 : 1))
    if (depth > LIMITS.nesting) throw new FileError(fileName, OVER_LIMIT.nesting, lineAt(text, index))
  }
  let root: XmlElement | null
  try {
    // Space before the declaration is not legal XML, but harmless.
    const unpadded = text.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1')
    root = parseXml(unpadded, { includeOffsets: true, ignoreUndefinedEntities: true }).root
  } catch (error) {
    const place = error instanceof XmlError ? `line ${error.line}` : undefined
    throw new FileError(fileName, `The XML is damaged or cut short. ${REPAIR}`, place)
  }
  if (root?.name === 'MetasequoiaDocument') return root
  throw new FileError(fileName, 'It is not a Metasequoia side file. Choose the .mqx that was saved with the model.')
}

function lineAt(text: string, offset: number): string {
  return `line ${text.slice(0, offset).split('\n').length}`
}

/** The elements at the end of a path of names. */
function below(parent: XmlElement, ...path: string[]): XmlElement[] {
  const step = (elements: XmlElement[], name: string): XmlElement[] =>
    elements
      .flatMap(({ children }) => children.filter((child) => child instanceof XmlElement))
      .filter((child) => child.name.toLowerCase() === name.toLowerCase())
  return path.reduce(step, [parent])
}

function textOf({ attributes }: XmlElement, name: string): string {
  return name in attributes ? attributes[name] : ''
}

class BoneReader {
  constructor(
    private readonly fileName: string,
    private readonly text: string,
  ) {}

  readNewer(bone: XmlElement): MqxBone {
    const [x, y, z] = this.numbers(bone, 'pos', 3)
    return {
      id: this.number(bone, 'id'),
      name: textOf(bone, 'name'),
      parent: textOf(bone, 'parent') === '' ? 0 : this.number(bone, 'parent'),
      head: [x, y, z],
      tip: undefined,
      weights: below(bone, 'W').flatMap((list) => {
        const object = this.number(list, 'obj')
        return below(list, 'V').map((v) => ({ object, vertex: this.number(v, 'v'), percent: this.number(v, 'w') }))
      }),
    }
  }

  readOlder(bone: XmlElement): MqxBone {
    const point = (prefix: string): Vec3 => {
      const [x, y, z] = ['X', 'Y', 'Z'].map((axis) => this.number(bone, prefix + axis))
      return [x, y, z]
    }
    const parent = below(bone, 'P').at(0)
    return {
      id: this.number(bone, 'id'),
      name: textOf(bone, 'name'),
      parent: parent ? this.number(parent, 'id') : 0,
      head: point('rt'),
      tip: point('tp'),
      weights: below(bone, 'W').map((weight) => {
        const [object, vertex, percent] = ['oi', 'vi', 'w'].map((name) => this.number(weight, name))
        return { object, vertex, percent }
      }),
    }
  }

  private number(element: XmlElement, name: string): number {
    return this.numbers(element, name, 1)[0]
  }

  private numbers(element: XmlElement, name: string, amount: number): number[] {
    const parts = textOf(element, name).split(',')
    const values = parts.map((part) => (part.trim() === '' ? NaN : Number(part)))
    if (values.length === amount && values.every((value) => Math.abs(value) <= LARGEST_NUMBER)) return values
    const problem = `"${name}" of <${element.name}> needs ${amount === 1 ? 'a number' : `${amount} numbers`}. ${REPAIR}`
    throw new FileError(this.fileName, problem, lineAt(this.text, element.start))
  }
}
