import { bucketByKey, groupBy, range } from '../../base/arrays.ts'
import { DisjointSets } from '../../geometry/disjoint-sets.ts'
import { gather, type PolygonMesh } from '../../geometry/polygon-mesh.ts'
import { clamp } from '../../math/scalar.ts'
import { FACE_SIZE, FIRST_CORNER, MATERIAL, PIECE, SMOOTHING, type ObjDocument } from './parse-obj.ts'
import { withGroupNormals } from './smoothing-groups.ts'

export interface ObjMesh {
  /** Empty when the file gives none. */
  readonly name: string
  /** Its UVs are as in the file, with V upwards. */
  readonly mesh: PolygonMesh
}

/** A mesh for each group of each object. Groups that share a vertex stay one mesh, so that binding cannot tear them. */
export function* splitMeshes(document: ObjDocument, warnings: Set<string>): Generator<ObjMesh> {
  const { faces, pieces } = document
  const sets = joinPieces(document)
  const setOfFace = new Uint32Array(document.faceCount).map((_, face) => sets.find(faces[face * FACE_SIZE + PIECE]))
  const { starts, items } = bucketByKey(setOfFace, pieces.length)
  const members = groupBy(range(pieces.length), (piece) => sets.find(piece))
  const setsOfObject = groupBy(members.keys(), (set) => pieces[set].object)
  const numbers = new Int32Array(document.vertexCount)
  // Scanners write colours from 0 to 255.
  const colorUnit = document.colors?.some((value) => value > 2) ? 1 : 255

  for (const [set, [first, ...others]] of members) {
    const { object, group } = pieces[first]
    const isWhole = setsOfObject.get(object)?.length === 1 && (object !== '' || others.length > 0)
    const own = items.subarray(starts[set], starts[set + 1])
    const mesh = collectFaces(document, own, numbers, colorUnit, warnings)
    const groups = own.map((face) => faces[face * FACE_SIZE + SMOOTHING])
    yield {
      name: isWhole ? object : group || object,
      mesh: document.hasSmoothing ? withGroupNormals(mesh, groups, (a, b) => a === b) : mesh,
    }
  }
}

function joinPieces({ faces, faceCount, corners, pieces, vertexCount }: ObjDocument): DisjointSets {
  const sets = new DisjointSets(pieces.length)
  const users = new Int32Array(vertexCount).fill(-1)
  for (let at = 0; pieces.length > 1 && at < faceCount * FACE_SIZE; at += FACE_SIZE) {
    const piece = faces[at + PIECE]
    for (let corner = faces[at + FIRST_CORNER]; corner < faces[at + FACE_SIZE + FIRST_CORNER]; corner++) {
      const other = users[corners[corner * 3]]
      if (other >= 0 && other !== piece && pieces[other].object === pieces[piece].object) sets.join(other, piece)
      users[corners[corner * 3]] = piece
    }
  }
  return sets
}

/** `numbers` is scratch space, with a place for every vertex of the file. */
function collectFaces(
  document: ObjDocument,
  own: Uint32Array,
  numbers: Int32Array,
  colorUnit: number,
  warnings: Set<string>,
): PolygonMesh {
  const { faces } = document
  const firstCorner = (face: number): number => faces[face * FACE_SIZE + FIRST_CORNER]
  const faceStarts = new Uint32Array(own.length + 1)
  own.forEach((face, at) => (faceStarts[at + 1] = faceStarts[at] + firstCorner(face + 1) - firstCorner(face)))
  const picks = new Uint32Array(faceStarts[own.length])
  own.forEach((face, at) => {
    for (let to = faceStarts[at], from = firstCorner(face); to < faceStarts[at + 1];) picks[to++] = from++
  })

  const fileVertices = picks.map((corner) => document.corners[corner * 3])
  fileVertices.forEach((vertex, corner) => (numbers[vertex] = corner))
  const used = fileVertices.filter((vertex, corner) => numbers[vertex] === corner).sort()
  used.forEach((vertex, at) => (numbers[vertex] = at))
  const corners = fileVertices.map((vertex) => numbers[vertex])

  const perCorner = (values: Float32Array, count: number, size: number, column: number): Float32Array | null => {
    let found: Float32Array | null = null
    let isBroken = false
    for (let corner = 0; corner < picks.length; corner++) {
      const item = document.corners[picks[corner] * 3 + column]
      if (item >= count) isBroken = true
      if (item < 0 || item >= count) continue
      found ??= new Float32Array(picks.length * size)
      for (let part = 0; part < size; part++) found[corner * size + part] = values[item * size + part]
    }
    if (isBroken) warnings.add(`Some faces name ${size === 2 ? 'UVs' : 'normals'} that the file does not hold.`)
    return found
  }
  return {
    positions: gather(document.positions, 3, used),
    faceStarts,
    faceMaterials: new Int32Array(own.length).map((_, at) => faces[own[at] * FACE_SIZE + MATERIAL]),
    corners,
    uvs: perCorner(document.uvs, document.uvCount, 2, 1),
    normals: perCorner(document.normals, document.normalCount, 3, 2),
    colors: document.colors && colorsOf(document.colors, fileVertices, colorUnit),
  }
}

function colorsOf(values: Float32Array, vertices: Uint32Array, unit: number): Uint8Array | null {
  let colors: Uint8Array | null = null
  for (let corner = 0; corner < vertices.length; corner++) {
    const from = vertices[corner] * 3
    if (Number.isNaN(values[from])) continue
    colors ??= new Uint8Array(vertices.length * 4).fill(255)
    for (let part = 0; part < 3; part++) colors[corner * 4 + part] = clamp(values[from + part] * unit + 0.5, 0, 255)
  }
  return colors
}
