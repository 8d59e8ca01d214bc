import * as v from 'valibot'
import { FileError, messageOf } from '../../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../../base/limits.ts'
import { Place } from '../../../rig/place.ts'
import { decodeGuessing, isValidIn, withoutMark } from '../../text.ts'
import { gltfSchema, type GltfJson } from './json.ts'

export const ADVICE = 'Export it again from the program that made it.'

export interface Container {
  readonly json: GltfJson
  /** A .glb's own buffer. */
  readonly binary: Uint8Array | undefined
  readonly isUtf8: boolean
}

const GLB_MAGIC = 0x46546c67
const JSON_CHUNK = 0x4e4f534a
const BINARY_CHUNK = 0x004e4942
const [QUOTE, BACKSLASH] = [0x22, 0x5c]
/** A string, or a number that JSON does not have and some exporters write all the same. */
const STRING_OR_NAN = /("[^"\\]*(?:\\.[^"\\]*)*")|-?\b(?:NaN|nan|Infinity|inf)\b/g

const headerSchema = v.object({
  asset: v.object({ version: v.union([v.string(), v.number()]), minVersion: v.optional(v.unknown()) }),
})

/** The content tells a .glb from a .gltf, whatever the name says. */
export function openContainer(fileName: string, bytes: Uint8Array): Container {
  if (bytes.length > LIMITS.fileBytes) throw new FileError(fileName, OVER_LIMIT.fileBytes)
  if (bytes.length === 0) throw new FileError(fileName, 'The file is empty. Copy or export it again.')
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const isGlb = bytes.length >= 4 && view.getUint32(0, true) === GLB_MAGIC
  const chunks = isGlb ? splitGlb(fileName, bytes, view) : new Map([[JSON_CHUNK, bytes]])
  const text = withoutMark(chunks.get(JSON_CHUNK) ?? new Uint8Array()).bytes
  if (text.find((byte) => byte > 0x20) !== 0x7b) throw notGltf(fileName)
  checkNesting(fileName, text)
  const value = parseJson(fileName, text)
  checkVersion(fileName, value)

  const parsed = v.safeParse(gltfSchema, value, { abortEarly: true, message: describeIssue })
  if (parsed.success)
    return { json: parsed.output, binary: chunks.get(BINARY_CHUNK), isUtf8: isValidIn('utf-8', [text]) }
  const [{ path = [], message }] = parsed.issues
  const place = new Place().at(...path.map(({ key }) => (typeof key === 'number' ? key : String(key))))
  throw new FileError(fileName, `This value ${message}. ${ADVICE}`, place.path)
}

function notGltf(fileName: string): FileError {
  return new FileError(fileName, 'It is not a glTF file. Check its extension, or export it again as glTF 2.0.')
}

function otherVersion(fileName: string, version: string | number): FileError {
  return new FileError(fileName, `It is glTF ${version}, and Sinew reads glTF 2.0. Export or convert it to that.`)
}

/** The first chunk of each type. */
function splitGlb(fileName: string, bytes: Uint8Array, view: DataView): Map<number, Uint8Array> {
  const cutShort = (at: number): FileError =>
    new FileError(fileName, 'The file is cut short. Copy or export it again.', `byte ${at}`)
  if (bytes.length < 20) throw cutShort(bytes.length)
  if (view.getUint32(4, true) !== 2) throw otherVersion(fileName, view.getUint32(4, true))
  const end = view.getUint32(8, true)
  if (end > bytes.length) throw cutShort(bytes.length)
  const chunks = new Map<number, Uint8Array>()
  for (let at = 12; at + 8 <= end;) {
    const [next, type] = [at + 8 + view.getUint32(at, true), view.getUint32(at + 4, true)]
    if (next > bytes.length) throw cutShort(at)
    const isKnown = type === JSON_CHUNK || type === BINARY_CHUNK
    if (isKnown && !chunks.has(type)) chunks.set(type, bytes.subarray(at + 8, next))
    at = next
  }
  return chunks
}

function checkNesting(fileName: string, text: Uint8Array): void {
  for (let at = 0, depth = 0; at < text.length; at++) {
    // Square and curly brackets differ in one bit.
    const bracket = text[at] | 0x20
    if (text[at] === QUOTE)
      for (at++; at < text.length && text[at] !== QUOTE; at++) at += Number(text[at] === BACKSLASH)
    else if (bracket === 0x7d) depth--
    else if (bracket === 0x7b && ++depth > LIMITS.nesting)
      throw new FileError(fileName, OVER_LIMIT.nesting, `byte ${at}`)
  }
}

function parseJson(fileName: string, bytes: Uint8Array): unknown {
  let text = ''
  try {
    // Some exporters pad with zero bytes instead of spaces.
    text = decodeGuessing(bytes.subarray(0, bytes.findLastIndex((byte) => byte > 0x20) + 1))
    return JSON.parse(text)
  } catch {
    if (text === '') throw new FileError(fileName, 'It holds too much text for one .gltf file. Export it as .glb.')
  }
  try {
    text = text.replace(STRING_OR_NAN, (_, string: string | undefined) => string ?? 'null')
    return JSON.parse(text)
  } catch (error) {
    const position =
      /position (\d+)/.exec(messageOf(error))?.[1] ?? (/end of/.test(messageOf(error)) ? text.length : -1)
    const line = position === -1 ? undefined : `line ${text.slice(0, Number(position)).split('\n').length}`
    const detail = line === undefined ? ` (${messageOf(error).replace(/[\s\p{Cc}]+/gu, ' ')})` : ''
    throw new FileError(fileName, `Its JSON is damaged or cut short${detail}. ${ADVICE}`, line)
  }
}

function checkVersion(fileName: string, value: unknown): void {
  if (!v.is(headerSchema, value)) {
    // The first version listed things by name, and could leave the header out.
    const isOld = v.is(
      v.object({ meshes: v.custom((meshes) => meshes instanceof Object && !Array.isArray(meshes)) }),
      value,
    )
    throw isOld ? otherVersion(fileName, '1.0') : notGltf(fileName)
  }
  const { version, minVersion } = value.asset
  if (!/^2(\.|$)/.test(String(version))) throw otherVersion(fileName, String(version).slice(0, 20))
  if (Number(minVersion) > 2) throw otherVersion(fileName, Number(minVersion))
}

function describeIssue({ expected, received, input }: v.BaseIssue<unknown>): string {
  return input === undefined ? 'is missing' : `should be ${expected ?? 'another'}, not ${received.slice(0, 40)}`
}
