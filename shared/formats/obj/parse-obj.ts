import { withRoom } from '../../base/arrays.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { listNames } from '../../base/words.ts'
import type { ObjScanner } from './obj-scanner.ts'
import { SPACE } from './text-scanner.ts'

/** The numbers of a face in `ObjDocument.faces`: its first corner, and what was in force on its line. */
export const [FIRST_CORNER, PIECE, MATERIAL, SMOOTHING, FACE_SIZE] = [0, 1, 2, 3, 4]

const [SLASH, LETTER_F, LETTER_N, LETTER_T, LETTER_V] = [47, 102, 110, 116, 118]
const PROGRESS_BYTES = 1 << 20
/** Statements that say nothing about the shape or the look of polygons. */
const HARMLESS = new Set(['mg', 'lod', 'bevel', 'c_interp', 'd_interp', 'shadow_obj', 'trace_obj', 'usemap', 'maplib'])

/** The faces of one group of one object. */
export interface Piece {
  readonly object: string
  readonly group: string
}

/** What an OBJ file says. The typed arrays have spare room at their ends. */
export class ObjDocument {
  positions = new Float32Array(1024)
  /** RGB per vertex, NaN for a vertex without. Null when none has any. */
  colors: Float32Array | null = null
  uvs = new Float32Array(1024)
  normals = new Float32Array(1024)
  /** Per corner its vertex, UV and normal, from 0; −1 for none. */
  corners = new Int32Array(1024)
  faces = new Int32Array(1024)
  vertexCount = 0
  uvCount = 0
  normalCount = 0
  cornerCount = 0
  faceCount = 0
  hasSmoothing = false
  readonly pieces: Piece[] = []
  readonly materials = new Map<string, number>()
  /** What follows each "mtllib". */
  readonly libraries = new Set<string>()
}

export function parseObj(scanner: ObjScanner, warnings: string[], onProgress?: (share: number) => void): ObjDocument {
  const parser = new ObjParser(scanner)
  const { bytes } = scanner
  if (bytes.subarray(0, 64).includes(0)) {
    throw scanner.error('It is a binary file, not a Wavefront OBJ model. Export the model as OBJ.', 0)
  }
  for (let reported = 0; scanner.findStatement();) {
    parser.readStatement()
    if (scanner.at - reported > PROGRESS_BYTES) onProgress?.((reported = scanner.at) / bytes.length)
  }
  return parser.finish(warnings)
}

class ObjParser {
  private readonly document = new ObjDocument()
  private readonly pieceNumbers = new Map<string, number>()
  private readonly skipped = new Set<string>()
  private readonly extras = new Float64Array(4)
  private object = ''
  private group = ''
  private piece = -1
  private material = -1
  private smoothing = 0
  /** A face may come before its vertices, so the highest number is checked at the end. */
  private highest = -1
  private highestAt = 0

  constructor(private readonly scanner: ObjScanner) {}

  readStatement(): void {
    const { scanner, document } = this
    const { bytes, at } = scanner
    // The common statements are told apart without making a string.
    const length = bytes[at + 1] <= SPACE ? 1 : bytes[at + 2] <= SPACE ? 2 : 0
    const letter = length === 0 ? 0 : bytes[at] | SPACE
    const second = length === 2 ? bytes[at + 1] | SPACE : 0
    scanner.at += length
    if (letter === LETTER_F && length === 1) this.readFace()
    else if (letter === LETTER_V && length === 1) this.readVertex()
    else if (letter === LETTER_V && second === LETTER_T) {
      document.uvs = this.readOptional(document.uvs, document.uvCount++, 2)
    } else if (letter === LETTER_V && second === LETTER_N) {
      document.normals = this.readOptional(document.normals, document.normalCount++, 3)
    } else {
      scanner.at = at
      this.readSetting(scanner.readKeyword())
    }
  }

  finish(warnings: string[]): ObjDocument {
    const { scanner, document, highest, skipped } = this
    if (highest >= document.vertexCount) {
      const problem = `This face uses vertex ${highest + 1}, but the file has ${document.vertexCount}.`
      throw scanner.error(`${problem} Save or download it again.`, this.highestAt)
    }
    if (document.faceCount === 0 && document.vertexCount === 0) {
      throw scanner.error('It holds no vertices, so it is not a Wavefront OBJ model. Export the model as OBJ.', 0)
    }
    if (document.faceCount === 0) {
      throw scanner.error('The file ends without a face. It is cut short, or holds no polygons. Export it again.')
    }
    if (skipped.size > 0) {
      warnings.push(`Only polygons are read, so lines that start with ${listNames([...skipped])} were skipped.`)
    }
    return document
  }

  private readSetting(keyword: string): void {
    const { scanner, document } = this
    if (keyword === 'o' || keyword === 'g') {
      const name = scanner.readRest()
      if (keyword === 'o') this.object = name
      this.group = keyword === 'g' ? name : ''
      this.piece = -1
    } else if (keyword === 's') {
      const word = scanner.readRest().toLowerCase()
      this.smoothing = word === 'on' ? 1 : Number(word) | 0
      document.hasSmoothing = true
    } else if (keyword === 'usemtl') {
      const name = scanner.readRest()
      const isNone = name === '' || name === '(null)'
      if (!isNone && !document.materials.has(name)) document.materials.set(name, document.materials.size)
      this.material = document.materials.get(name) ?? -1
    } else if (keyword === 'mtllib') document.libraries.add(scanner.readRest())
    // A stray mark before a "v" would silently shift every later vertex.
    else if (!/^[a-z]/.test(keyword)) throw scanner.fault('This line is not Wavefront OBJ.')
    else if (!HARMLESS.has(keyword) && this.skipped.size < 100) this.skipped.add(keyword)
  }

  private readVertex(): void {
    const { scanner, document, extras } = this
    if (document.vertexCount === LIMITS.vertices) throw scanner.error(OVER_LIMIT.vertices)
    const at = document.vertexCount++ * 3
    const positions = (document.positions = withRoom(document.positions, at + 3))
    for (let axis = 0; axis < 3; axis++) positions[at + axis] = scanner.readNumber()
    let count = 0
    while (count < 4 && scanner.hasValue()) extras[count++] = scanner.readNumber()
    // One further number is a weight for curves; three are a colour.
    if (count < 3 && !document.colors) return
    const colors = (document.colors = withRoom(document.colors ?? new Float32Array(at).fill(NaN), at + 3))
    for (let part = 0; part < 3; part++) colors[at + part] = count < 3 ? NaN : extras[part]
  }

  /** Exporters write "nan" for the UVs and normals of faces without area. */
  private readOptional(list: Float32Array<ArrayBuffer>, item: number, size: number): Float32Array<ArrayBuffer> {
    const { scanner } = this
    const values = withRoom(list, (item + 1) * size)
    for (let part = 0; part < size && scanner.hasValue(); part++) {
      const { at } = scanner
      const value = scanner.tryNumber()
      if (Number.isNaN(value) && !/nan|in[fd]/i.test(scanner.wordAt(at))) {
        throw scanner.fault(`"${scanner.wordAt(at)}" is not a usable number.`)
      }
      values[item * size + part] = value || 0
    }
    return values
  }

  private readFace(): void {
    const { scanner, document } = this
    const first = document.cornerCount
    while (scanner.hasValue()) {
      const start = scanner.at
      const at = document.cornerCount++ * 3
      const corners = (document.corners = withRoom(document.corners, at + 3))
      const vertex = (corners[at] = this.readIndex(document.vertexCount))
      corners[at + 1] = this.readAfterSlash(document.uvCount)
      corners[at + 2] = this.readAfterSlash(document.normalCount)
      if (vertex < 0 || !scanner.endsValue()) throw scanner.fault(`"${scanner.wordAt(start)}" names no vertex.`)
      if (vertex <= this.highest) continue
      this.highest = vertex
      this.highestAt = start
    }
    if (document.cornerCount - first < 3 && scanner.at === scanner.bytes.length) {
      throw scanner.fault('This face has fewer than three corners.')
    }
    const at = document.faceCount++ * FACE_SIZE
    const faces = (document.faces = withRoom(document.faces, at + 2 * FACE_SIZE))
    faces[at + FIRST_CORNER] = first
    faces[at + PIECE] = this.piece < 0 ? this.findPiece() : this.piece
    faces[at + MATERIAL] = this.material
    faces[at + SMOOTHING] = this.smoothing
    faces[at + FACE_SIZE + FIRST_CORNER] = document.cornerCount
  }

  private readAfterSlash(count: number): number {
    if (this.scanner.bytes[this.scanner.at] !== SLASH) return -1
    this.scanner.at++
    return this.readIndex(count)
  }

  /** A negative number counts back from the latest item. −1 when there is no such item. */
  private readIndex(count: number): number {
    const value = this.scanner.scanNumber()
    return (value | 0) !== value ? -1 : value < 0 ? Math.max(-1, count + value) : value - 1
  }

  private findPiece(): number {
    const { object, group, document } = this
    const key = `${object}\n${group}`
    this.piece = this.pieceNumbers.get(key) ?? document.pieces.push({ object, group }) - 1
    this.pieceNumbers.set(key, this.piece)
    return this.piece
  }
}
