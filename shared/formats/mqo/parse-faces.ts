import { trimmed, withRoom } from '../../base/arrays.ts'
import type { PolygonMesh } from '../../geometry/polygon-mesh.ts'
import { CountedBlock } from './counted-block.ts'
import { checkVertex } from './parse-vertices.ts'
import { itemCode, type Line, type Scanner } from './scanner.ts'

const [V, M, UV, COL, N, CRS] = ['v', 'm', 'uv', 'col', 'n', 'crs'].map(itemCode)
const WHITE = 0xffffffff
/** In the flags of an N item. */
const HAS_NORMAL = 2

/** Reads an object's faces. The file's run clockwise, so corners are stored in reverse. */
export class FaceParser {
  hasCreases = false
  /** The highest material number in use, and the offset of its first use. */
  highestMaterial = { index: -1, at: 0 }
  private faceStarts = new Uint32Array(1)
  private faceMaterials = new Int32Array(0)
  private corners = new Uint32Array(0)
  private uvs: Float32Array | null = null
  /** 0xAABBGGRR per corner, inverted so that the zeros of a new array mean white. */
  private invertedColors: Uint32Array | null = null
  private normals: Float32Array | null = null

  constructor(
    private readonly scanner: Scanner,
    private readonly positions: Float32Array,
  ) {}

  parse(line: Line): void {
    const block = new CountedBlock(this.scanner, line, ['face', 'faces'], 7)
    this.faceStarts = new Uint32Array(block.count + 1)
    this.faceMaterials = new Int32Array(block.count).fill(-1)
    this.corners = new Uint32Array(block.count * 4)
    for (let face = 0; block.findItem(face); face++) this.parseFace(face)
  }

  /** `vertexColors` serve the corners that have no colour of their own. */
  finish(vertexColors: ReadonlyMap<number, number>): PolygonMesh {
    const { positions, faceStarts, faceMaterials, uvs, normals } = this
    const length = faceStarts[faceMaterials.length]
    return {
      positions,
      faceStarts,
      faceMaterials,
      corners: trimmed(this.corners, length),
      uvs: uvs && trimmed(withRoom(uvs, length * 2), length * 2),
      colors: this.invertedColors || vertexColors.size > 0 ? this.unpackColors(length, vertexColors) : null,
      normals: normals && trimmed(withRoom(normals, length * 3), length * 3),
    }
  }

  private parseFace(face: number): void {
    const { scanner } = this
    const size = scanner.readNumber()
    if (size >>> 0 !== size || size === 0 || size * 2 > scanner.remaining) {
      throw scanner.fault(`A face cannot have ${size} corners.`)
    }
    const first = this.faceStarts[face]
    const end = (this.faceStarts[face + 1] = first + size)
    const corners = (this.corners = withRoom(this.corners, end))
    let hasVertices = false
    while (scanner.peek() !== 0) {
      const item = scanner.openItem()
      if (item === V) {
        for (let corner = end - 1; corner >= first; corner--) {
          const vertex = this.readValue('V', size)
          checkVertex(scanner, vertex, this.positions.length / 3)
          corners[corner] = vertex
        }
        this.close('V', size)
        hasVertices = true
      } else if (item === UV) {
        const uvs = (this.uvs = withRoom(this.uvs ?? new Float32Array(corners.length * 2), end * 2))
        for (let corner = end - 1; corner >= first; corner--) {
          uvs[corner * 2] = this.readValue('UV', size)
          uvs[corner * 2 + 1] = this.readValue('UV', size)
        }
        this.close('UV', size)
      } else if (item === COL) {
        const colors = (this.invertedColors = withRoom(this.invertedColors ?? new Uint32Array(corners.length), end))
        for (let corner = end - 1; corner >= first; corner--) colors[corner] = ~this.readValue('COL', size)
        this.close('COL', size)
      } else if (item === M) this.parseMaterial(face)
      else if (item === N) this.parseNormals(first, end)
      else if (item === CRS) while (!scanner.closesItem()) this.hasCreases = scanner.readNumber() > 0 || this.hasCreases
      else scanner.skipItem()
    }
    if (!hasVertices) throw scanner.fault('This face has no V(…) to name its vertices.')
  }

  private parseMaterial(face: number): void {
    const { scanner } = this
    const index = scanner.readNumber()
    if ((index | 0) !== index || index < -1) throw scanner.fault(`There is no material ${index}.`)
    if (!scanner.closesItem()) throw scanner.fault('M(…) holds one material number.')
    if (index > this.highestMaterial.index) this.highestMaterial = { index, at: scanner.at }
    this.faceMaterials[face] = index
  }

  /** A flag per corner comes first. Then some writers give a normal for every corner, others for the flagged ones. */
  private parseNormals(first: number, end: number): void {
    const { scanner } = this
    const size = end - first
    const values: number[] = []
    while (values.length <= size * 4 && !scanner.closesItem()) values.push(scanner.readNumber())
    const normals = (this.normals = withRoom(this.normals ?? new Float32Array(this.corners.length * 3), end * 3))
    let next = size
    for (let corner = 0; corner < size; corner++) {
      const isGiven = (values[corner] & HAS_NORMAL) !== 0
      if (isGiven) for (let axis = 0; axis < 3; axis++) normals[(end - 1 - corner) * 3 + axis] = values[next + axis]
      if (isGiven || values.length === size * 4) next += 3
    }
    if (next !== values.length) throw this.misfit('N', size)
  }

  private readValue(item: string, size: number): number {
    if (this.scanner.closesItem()) throw this.misfit(item, size)
    return this.scanner.readNumber()
  }

  private close(item: string, size: number): void {
    if (!this.scanner.closesItem()) throw this.misfit(item, size)
  }

  private misfit(item: string, size: number): Error {
    return this.scanner.fault(`The numbers in ${item}(…) do not fit a face of ${size} corners.`)
  }

  private unpackColors(length: number, vertexColors: ReadonlyMap<number, number>): Uint8Array {
    // A table in which no colour has any opacity holds plain RGB.
    const opacity = [...vertexColors.values()].some((color) => color >>> 24 !== 0) ? 0 : 0xff000000
    const colors = new Uint8Array(length * 4)
    for (let corner = 0; corner < length; corner++) {
      const own = this.invertedColors?.[corner] ?? 0
      const color = own !== 0 ? ~own : (vertexColors.get(this.corners[corner]) ?? WHITE) | opacity
      for (let part = 0; part < 4; part++) colors[corner * 4 + part] = color >>> (part * 8)
    }
    return colors
  }
}
