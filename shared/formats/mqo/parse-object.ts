import type { MqoObject } from './document.ts'
import { FaceParser } from './parse-faces.ts'
import { parseVertexTables, parseVertices, type VertexTables } from './parse-vertices.ts'
import { REPAIR, type Line, type Scanner } from './scanner.ts'

export interface ParsedObject extends Omit<MqoObject, 'name'> {
  /** Its name is decoded once the whole file has shown its encoding. */
  readonly header: Line
  readonly highestMaterial: FaceParser['highestMaterial']
}

/** The attributes that the reader uses, which must therefore hold a number. */
const SETTINGS = new Set('uid depth visible shading facet patch segment mirror mirror_axis mirror_dis lathe'.split(' '))
const VERTEX_BLOCKS = ['vertex', 'bvertex']
const BLOCKS_AFTER_VERTICES = ['face', 'vertexattr']

/** `earlierVertices` counts those of the objects before this one. */
export function parseObject(scanner: Scanner, header: Line, earlierVertices: number): ParsedObject {
  const settings = new Map<string, number>()
  const tables: VertexTables = { ids: null, colors: new Map() }
  const seen = new Set<string>()
  const postponed: { line: Line; at: number }[] = []
  let positions: Float32Array = new Float32Array(0)
  let faces = new FaceParser(scanner, positions)

  const parseAfterVertices = (line: Line): void => {
    if (line.key === 'face') faces.parse(line)
    else parseVertexTables(scanner, line, positions.length / 3, tables)
  }

  while (scanner.findLineIn(header)) {
    const line = scanner.readLine()
    const key = VERTEX_BLOCKS.includes(line.key) ? 'vertex' : line.key
    if (key === 'object') throw scanner.error(`The object before this one lacks its closing brace. ${REPAIR}`, line.at)
    if (key === 'vertex' || BLOCKS_AFTER_VERTICES.includes(key)) {
      if (/^0?\{\}$/.test(line.values.join(''))) continue
      if (!line.opensBlock) throw scanner.fault('This line should end in "{".')
      if (seen.has(key)) throw scanner.error(`The object has a second "${key}" block. ${REPAIR}`, line.at)
      seen.add(key)
      if (key === 'vertex') {
        positions = parseVertices(scanner, line, earlierVertices, tables)
        faces = new FaceParser(scanner, positions)
      } else if (seen.has('vertex')) parseAfterVertices(line)
      else {
        postponed.push({ line, at: scanner.at })
        scanner.skipBlock(line, 2)
      }
    } else if (line.opensBlock) scanner.skipBlock(line, 2)
    else if (SETTINGS.has(key)) {
      const value = Number(line.values[0])
      if (!Number.isFinite(value)) throw scanner.fault(`"${key}" needs a number.`)
      settings.set(key, value)
    }
  }

  const end = scanner.at
  for (const { line, at } of postponed) {
    scanner.at = at
    parseAfterVertices(line)
  }
  scanner.at = end
  const { hasCreases, highestMaterial } = faces
  return { header, settings, cage: faces.finish(tables.colors), vertexIds: tables.ids, hasCreases, highestMaterial }
}
