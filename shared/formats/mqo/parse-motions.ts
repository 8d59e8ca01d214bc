import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { checkTextLength, decodeGuessing, decoderFor, markedEncoding } from '../text.ts'
import { LARGEST_NUMBER } from './scanner.ts'

/** Frames a second. Mikoto's files store no rate. */
export const FRAME_RATE = 60

export interface Track {
  readonly name: string
  readonly property: 'position' | 'rotation'
  readonly isSpline: boolean
  /** At least one, in rising order of frame. */
  readonly keys: readonly { readonly frame: number; readonly value: readonly number[] }[]
}

export interface Motion {
  readonly name: string
  readonly endFrame: number | undefined
  readonly loops: boolean
  readonly tracks: readonly Track[]
  /** The motions of the models in a scene, each named after its file. */
  readonly inner: readonly Motion[]
}

export interface MotionFile {
  readonly motions: readonly Motion[]
  /** The paths of the models that a scene imports. */
  readonly imports: readonly string[]
  readonly warnings: readonly string[]
}

interface Entry {
  readonly text: string
  /** Such as "line 12". */
  readonly place: string
}

interface Block extends Entry {
  readonly fields: Map<string, Entry>
  readonly lines: Entry[]
  readonly blocks: Block[]
}

const REPAIR = 'Correct it, or save the motion again from Mikoto.'
/** Up to here, whole frames stay apart as seconds in 32-bit floats. It is more than 18 hours. */
const LAST_FRAME = 4_000_000

/** Reads an .mkm motion file or an .mks scene. */
export function parseMotions(fileName: string, bytes: Uint8Array, encoding?: string): MotionFile {
  checkTextLength(fileName, bytes)
  const isGuessed = encoding === undefined || markedEncoding(bytes) !== undefined
  const text = isGuessed ? decodeGuessing(bytes) : decoderFor(fileName, encoding).decode(bytes)
  if (text.trim() === '') throw new FileError(fileName, 'It is empty. Save or download it again.', 'line 1')
  if (!/^\s*mikoto\s+(motion|scene)/i.test(text)) {
    throw new FileError(fileName, 'It does not begin with "Mikoto Motion". Choose a motion saved by Mikoto.', 'line 1')
  }
  const warnings: string[] = []
  const root = parseBlocks(fileName, text, warnings)
  const owners = (block: Block): Block[] => [block, ...blocksOf(block, 'character').flatMap(owners)]
  const scenes = owners(root)
  return {
    motions: scenes.flatMap((scene) => blocksOf(scene, 'motion')).map((block) => readMotion(fileName, block)),
    imports: scenes.flatMap(({ lines }) => lines.flatMap((line) => /^import\s*"([^"]*)"/i.exec(line.text)?.[1] ?? [])),
    warnings,
  }
}

function parseBlocks(fileName: string, content: string, warnings: string[]): Block {
  const newBlock = (text: string, place: string): Block => ({ text, place, fields: new Map(), lines: [], blocks: [] })
  const open = [newBlock('', '')]
  let place = ''
  for (const [index, line] of content.split(/\r\n?|\n/).entries()) {
    const text = line.trim()
    if (text === '') continue
    const block = open[open.length - 1]
    place = `line ${index + 1}`
    if (open.length === 1 && /^eof\b/i.test(text)) return block
    const field = /^(\w+)\s*=\s*(.*)$/.exec(text)
    if (field) block.fields.set(field[1].toLowerCase(), { text: field[2].replace(/^"(.*)"$/, '$1'), place })
    else if (text.endsWith('{')) {
      if (open.length > LIMITS.nesting) throw new FileError(fileName, OVER_LIMIT.nesting, place)
      const inner = newBlock(/^\w*/.exec(text)?.[0].toLowerCase() ?? '', place)
      block.blocks.push(inner)
      open.push(inner)
    } else if (!text.startsWith('}')) block.lines.push({ text, place })
    else if (open.length > 1) open.pop()
    else throw new FileError(fileName, `This brace closes no block. ${REPAIR}`, place)
  }
  if (open.length > 1) {
    const problem = `The file ends inside the block that opens on ${open[open.length - 1].place}.`
    throw new FileError(fileName, `${problem} Save or download it again.`, place)
  }
  warnings.push(`${fileName} lacks its last line, "Eof". If motions are missing, save or download it again.`)
  return open[0]
}

function blocksOf(block: Block, ...kinds: string[]): Block[] {
  return block.blocks.filter(({ text }) => kinds.includes(text))
}

function readMotion(fileName: string, block: Block): Motion {
  const end = block.fields.get('endframe')
  return {
    name: block.fields.get('name')?.text ?? '',
    endFrame: end && readFrame(fileName, end),
    loops: Number(block.fields.get('loop')?.text) > 0,
    tracks: blocksOf(block, 'vector', 'quaternion').flatMap((track) => readTrack(fileName, track) ?? []),
    inner: blocksOf(block, 'motion').map((inner) => readMotion(fileName, inner)),
  }
}

function readFrame(fileName: string, { text, place }: Entry): number {
  const frame = /^\d+(\.\d*)?(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN
  if (frame <= LAST_FRAME) return frame
  throw new FileError(fileName, `"${text.slice(0, 24)}" is not a usable frame number. ${REPAIR}`, place)
}

/** Undefined for a track without keys, or of something other than position and rotation. */
function readTrack(fileName: string, { text: kind, fields, lines }: Block): Track | undefined {
  const [property, member, size] =
    kind === 'vector' ? (['position', 'pos', 3] as const) : (['rotation', 'rot', 4] as const)
  if ((fields.get('member')?.text.toLowerCase() ?? member) !== member || lines.length === 0) return undefined
  const keys = lines.map(({ text, place }) => {
    const parts = /^([^\s(]+)\s*\(([^()]*)\)/.exec(text)
    const value = parts?.[2].match(/[^\s,]+/g)?.map(Number) ?? []
    if (!parts || value.length !== size || !value.every((number) => Math.abs(number) <= LARGEST_NUMBER)) {
      throw new FileError(fileName, `A key needs a frame and ${size} numbers in parentheses. ${REPAIR}`, place)
    }
    return { frame: readFrame(fileName, { text: parts[1], place }), value }
  })
  // Of two keys at one time, the later holds.
  const byTime = new Map(keys.map((key) => [Math.fround(key.frame / FRAME_RATE), key]))
  return {
    name: fields.get('name')?.text ?? '',
    property,
    // Scenes give the curve as a number.
    isSpline: /^(spline|1)$/i.test(fields.get('curve')?.text ?? ''),
    keys: [...byTime.values()].sort((a, b) => a.frame - b.frame),
  }
}

/** The share of the file's bone tracks that name a bone, in the model that fits best. */
export function shareOfTracksFitting({ motions }: MotionFile, isBone: (name: string) => boolean): number {
  const shares = motions
    .flatMap((motion) => (motion.inner.length > 0 ? motion.inner : [motion]))
    .map(({ tracks }) => tracks.filter(({ name, property }) => property === 'rotation' || name.startsWith('j_')))
    .map((tracks) => tracks.filter((track) => isBone(boneNameOf(track))).length / (tracks.length || 1))
  return shares.reduce((best, share) => Math.max(best, share), 0)
}

/** A root's position track is named "j_" and the bone's name. */
export function boneNameOf({ name, property }: Track): string {
  return property === 'position' ? name.replace(/^j_/i, '') : name
}
