import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { countVertices } from '../../base/words.ts'
import { CountedBlock } from './counted-block.ts'
import { LARGEST_NUMBER, REPAIR, type Line, type Scanner } from './scanner.ts'

export interface VertexTables {
  ids: number[] | null
  /** 0xAABBGGRR by vertex, for some of them. */
  readonly colors: Map<number, number>
}

/** Reads a "vertex" or "BVertex" block. `earlier` counts the vertices of the objects before this one. */
export function parseVertices(scanner: Scanner, line: Line, earlier: number, tables: VertexTables): Float32Array {
  if (earlier + Number(line.values[0]) > LIMITS.vertices) throw scanner.error(OVER_LIMIT.vertices, line.at)
  const isBinary = line.key === 'bvertex'
  const block = new CountedBlock(scanner, line, ['vertex', 'vertices'], isBinary ? 12 : 6)
  const positions = new Float32Array(block.count * 3)
  if (isBinary) parseBinary(scanner, line, positions, tables)
  else {
    for (let vertex = 0; block.findItem(vertex); vertex++) {
      for (let axis = 0; axis < 3; axis++) positions[vertex * 3 + axis] = scanner.readNumber()
      if (scanner.peek() !== 0) throw scanner.fault('A vertex has three numbers, but more follows here.')
    }
  }
  return positions
}

function parseBinary(scanner: Scanner, block: Line, positions: Float32Array, tables: VertexTables): void {
  const vertexCount = positions.length / 3
  let isFilled = vertexCount === 0
  while (scanner.findLineIn(block)) {
    const line = scanner.readLine()
    if (line.opensBlock) parseTable(scanner, line, vertexCount, tables)
    if (line.key !== 'vector') continue
    if (line.raw?.length !== vertexCount * 12 || Number(line.values[0]) !== vertexCount) {
      throw scanner.error(
        `The binary data does not fit the ${countVertices(vertexCount)} announced. ${REPAIR}`,
        line.at,
      )
    }
    const view = new DataView(line.raw.buffer, line.raw.byteOffset, line.raw.length)
    for (let at = 0; at < positions.length; at++) {
      positions[at] = view.getFloat32(at * 4, true)
      if (Math.abs(positions[at]) <= LARGEST_NUMBER) continue
      throw scanner.error(`Vertex ${Math.floor(at / 3)} has a position that is not a usable number. ${REPAIR}`, line.at)
    }
    isFilled = true
  }
  if (!isFilled) throw scanner.error(`The block has no "Vector" data. ${REPAIR}`, block.at)
}

/** Reads a "vertexattr" block. */
export function parseVertexTables(scanner: Scanner, block: Line, vertexCount: number, tables: VertexTables): void {
  while (scanner.findLineIn(block)) {
    const line = scanner.readLine()
    if (line.opensBlock) parseTable(scanner, line, vertexCount, tables)
  }
}

function parseTable(scanner: Scanner, block: Line, vertexCount: number, tables: VertexTables): void {
  if (block.key === 'uid') {
    tables.ids = []
    while (scanner.findLineIn(block)) tables.ids.push(scanner.readNumber())
    if (tables.ids.length === vertexCount) return
    throw scanner.error(`The block has ${tables.ids.length} ids for ${countVertices(vertexCount)}. ${REPAIR}`, block.at)
  } else if (block.key === 'color') {
    while (scanner.findLineIn(block)) {
      const vertex = scanner.readNumber()
      checkVertex(scanner, vertex, vertexCount)
      tables.colors.set(vertex, scanner.readNumber())
    }
  } else scanner.skipBlock(block, 3)
}

export function checkVertex(scanner: Scanner, vertex: number, vertexCount: number): void {
  if (vertex >>> 0 === vertex && vertex < vertexCount) return
  throw scanner.fault(`There is no vertex ${vertex}: the object has ${countVertices(vertexCount)}, numbered from 0.`)
}
