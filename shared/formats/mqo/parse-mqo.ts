import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { count } from '../../base/words.ts'
import type { ReadOptions } from '../files.ts'
import { withoutMark } from '../text.ts'
import { chooseEncoding } from './choose-encoding.ts'
import { CountedBlock } from './counted-block.ts'
import type { MqoDocument, MqoShader } from './document.ts'
import { parseMaterial, parseShaders } from './parse-materials.ts'
import { parseObject, type ParsedObject } from './parse-object.ts'
import { REPAIR, Scanner, type Line } from './scanner.ts'

interface Chunks {
  readonly materials: Line[]
  readonly shaders: Map<number, MqoShader>
  readonly objects: ParsedObject[]
  include?: Line
  codePage?: string
}

export function parseMqo(fileName: string, content: Uint8Array, options: ReadOptions, warnings: string[]): MqoDocument {
  if (content.length > LIMITS.fileBytes) throw new FileError(fileName, OVER_LIMIT.fileBytes)
  const { bytes, isUtf8 } = withoutMark(content)
  const scanner = new Scanner(fileName, bytes)
  parseHeader(scanner, warnings)
  const { materials, shaders, objects, include, codePage } = parseChunks(scanner, options, warnings)
  checkMaterialNumbers(scanner, objects, materials.length, warnings)

  const samples = [...materials, ...objects.map(({ header }) => header), ...(include ? [include] : [])]
  const { decoder, guessed } = chooseEncoding(
    fileName,
    { isMarkedUtf8: isUtf8, codePage, requested: options.encoding, samples: samples.map((line) => line.bytes) },
    warnings,
  )
  const nameIn = (line: Line): string => {
    const text = decoder.decode(line.bytes.subarray(line.key.length, line.opensBlock ? -1 : undefined)).trim()
    return /^"(.*)"$/s.exec(text)?.[1] ?? text
  }
  return {
    materials: materials.map((line, at) => parseMaterial(scanner, line, decoder.decode(line.bytes), shaders.get(at))),
    objects: objects.map(({ header, highestMaterial, ...object }) => ({ ...object, name: nameIn(header) })),
    includedXml: include && nameIn(include),
    guessedEncoding: guessed,
  }
}

function parseHeader(scanner: Scanner, warnings: string[]): void {
  if (!scanner.findLine()) throw scanner.error('It is empty. Save or download it again.', 0)
  const start = new TextDecoder().decode(scanner.bytes.subarray(scanner.at, scanner.at + 64))
  if (!/^metasequoia\s+document/i.test(start)) {
    throw scanner.error('It does not begin with "Metasequoia Document". Choose a model saved by Metasequoia.')
  }
  scanner.readLine()
  scanner.findLine()
  const { key, values, at } = scanner.readLine()
  const format = [key, ...values].join(' ')
  if (/^format compress/i.test(format)) {
    throw scanner.error('The compressed format cannot be read. Save the model as text from Metasequoia.', at)
  }
  const version = /^format text ver (\d+\.\d+)/i.exec(format)?.[1]
  if (version === undefined) throw scanner.error(`A line such as "Format Text Ver 1.1" was expected. ${REPAIR}`, at)
  if (Number(version) > 1.2) warnings.push(`Format ${version} is newer than 1.2, so parts of it may have been skipped.`)
}

function parseChunks(scanner: Scanner, { onProgress }: ReadOptions, warnings: string[]): Chunks {
  const chunks: Chunks = { materials: [], shaders: new Map(), objects: [] }
  let vertexCount = 0
  while (scanner.findLine()) {
    const line = scanner.readLine()
    const { key } = line
    if (key === 'eof') return chunks
    if (key.startsWith('}')) throw scanner.error(`This brace closes no block. ${REPAIR}`, line.at)
    if (key === 'trialnoise') {
      throw scanner.error('It was saved by a trial copy of Metasequoia. Save it again from a licensed one.', line.at)
    }
    if (key === 'object') {
      if (!line.opensBlock) throw scanner.fault('This line should end in "{".')
      const object = parseObject(scanner, line, vertexCount)
      chunks.objects.push(object)
      vertexCount += object.cage.positions.length / 3
      onProgress?.(scanner.at / scanner.bytes.length)
    } else if (key === 'material' && line.values.join('') !== '0{}') {
      const block = new CountedBlock(scanner, line, ['material', 'materials'], 2)
      for (let index = 0; block.findItem(index); index++) chunks.materials.push(scanner.readLine())
    } else if (key === 'codepage') chunks.codePage = line.values[0]
    else if (key === 'includexml') chunks.include = line
    else if (key === 'materialex2' && line.opensBlock) parseShaders(scanner, line, chunks.shaders)
    else if (line.opensBlock) {
      if (key === 'blob') warnings.push('Metaballs were skipped. Turn them into polygons in Metasequoia to keep them.')
      scanner.skipBlock(line, 1)
    }
  }
  warnings.push('The file lacks its last line, "Eof". If objects are missing, save or download it again.')
  return chunks
}

function checkMaterialNumbers(scanner: Scanner, objects: ParsedObject[], known: number, warnings: string[]): void {
  const strays = objects.filter(({ highestMaterial }) => highestMaterial.index >= known)
  // M(0) in a file without materials can only mean the default look.
  const wrong = strays.find(({ highestMaterial }) => highestMaterial.index > 0)?.highestMaterial
  if (wrong) {
    const problem = `There is no material ${wrong.index}: the file has ${count(known, 'material')}, numbered from 0.`
    throw scanner.error(`${problem} ${REPAIR}`, wrong.at)
  }
  for (const { cage } of strays) cage.faceMaterials.fill(-1)
  if (strays.length > 0) warnings.push('Faces name a material, but the file has none, so they are plain grey.')
}
