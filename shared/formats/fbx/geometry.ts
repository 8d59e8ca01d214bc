import { gather, type PolygonMesh } from '../../geometry/polygon-mesh.ts'
import { column, determinant, matrixFromColumns, type Mat4 } from '../../math/mat4.ts'
import { clamp } from '../../math/scalar.ts'
import { cross, scale, ZERO } from '../../math/vec3.ts'
import { withGroupNormals } from '../obj/smoothing-groups.ts'
import { arrayIn, childOf, childrenOf, textIn, type FbxRecord, type Numbers } from './records.ts'
import type { FbxObject, Scene } from './scene.ts'

/** Leaves room to square a distance in 32-bit floats. */
const LARGEST_NUMBER = 1e18

export interface GeometryOptions {
  /** Is applied to the positions and the normals. */
  readonly matrix: Mat4
  readonly materialCount: number
  /** The name of the UV set to take; otherwise the first. */
  readonly uvSet: string
}

/** The polygons as they were drawn. UVs are as in the file, with V upwards. */
export function readGeometry(scene: Scene, geometry: FbxObject, options: GeometryOptions): PolygonMesh {
  const { record } = geometry
  const { matrix, materialCount, uvSet } = options
  const points = arrayIn(record, 'Vertices').read()
  if (points.length % 3 !== 0)
    throw scene.damaged(geometry, 'The vertices of this mesh do not have three numbers each.')
  const positions = transformAll(matrix, points, 1)
  if (!positions.every((value) => Math.abs(value) <= LARGEST_NUMBER)) {
    throw scene.damaged(geometry, 'A vertex of this mesh is not a usable number.')
  }
  const layers = new Layers(scene, geometry, positions.length / 3)

  const uvLayers = childrenOf(record, 'LayerElementUV')
  const uvLayer = uvLayers.find((layer) => textIn(layer, 'Name') === uvSet) ?? uvLayers.at(0)
  const normals = layers.perCorner(childOf(record, 'LayerElementNormal'), 'Normals', 'NormalsIndex', 3, 0)
  const colors = layers.perCorner(childOf(record, 'LayerElementColor'), 'Colors', 'ColorIndex', 4, 1)
  const materials = layers.perFace(childOf(record, 'LayerElementMaterial'), 'Materials')
  const mesh: PolygonMesh = {
    positions,
    faceStarts: layers.faceStarts,
    faceMaterials: new Int32Array(layers.faceStarts.length - 1).map((_, face) => {
      const material = materials?.[face] ?? 0
      return material >= 0 && material < materialCount ? material : Math.min(0, materialCount - 1)
    }),
    corners: layers.corners,
    uvs: layers.perCorner(uvLayer, 'UV', 'UVIndex', 2, 0),
    colors: colors && new Uint8Array(colors.length).map((_, at) => clamp(colors[at] * 255 + 0.5, 0, 255)),
    normals: normals && transformAll(normalMatrix(matrix), normals, 0),
  }
  const facing = determinant(matrix) < 0 ? reversed(mesh) : mesh
  // 3ds Max gives each face a bit for every smoothing group that it is in.
  const groups = layers.perFace(childOf(record, 'LayerElementSmoothing'), 'Smoothing')
  return groups ? withGroupNormals(facing, groups, (a, b) => (a & b) !== 0) : facing
}

/** `w` is 1 for points and 0 for offsets. */
export function transformAll(m: Mat4, values: Numbers, w: number): Float32Array {
  const moved = new Float32Array(values.length)
  for (let at = 0; at < values.length; at += 3) {
    for (let row = 0; row < 3; row++) {
      moved[at + row] =
        m[row] * values[at] + m[row + 4] * values[at + 1] + m[row + 8] * values[at + 2] + m[row + 12] * w
    }
  }
  return moved
}

/** Keeps normals near unit length, whatever the scale. */
function normalMatrix(matrix: Mat4): Mat4 {
  const [x, y, z] = [0, 1, 2].map((index) => column(matrix, index))
  const volume = determinant(matrix)
  const factor = volume === 0 ? 0 : Math.sign(volume) / Math.abs(volume) ** (2 / 3)
  return matrixFromColumns(scale(cross(y, z), factor), scale(cross(z, x), factor), scale(cross(x, y), factor), ZERO)
}

/** A mirrored mesh shows its inside unless its faces run the other way. */
function reversed(mesh: PolygonMesh): PolygonMesh {
  const { faceStarts, uvs, colors, normals } = mesh
  const picks = mesh.corners.map((_, corner) => corner)
  for (let face = 0; face < faceStarts.length - 1; face++)
    picks.subarray(faceStarts[face], faceStarts[face + 1]).reverse()
  return {
    ...mesh,
    corners: picks.map((corner) => mesh.corners[corner]),
    uvs: uvs && gather(uvs, 2, picks),
    colors: colors && gather(colors, 4, picks),
    normals: normals && gather(normals, 3, picks),
  }
}

/** A layer gives its values by corner, vertex, face or mesh, either directly or through a list of indices. */
class Layers {
  readonly corners: Uint32Array
  readonly faceStarts: Uint32Array

  constructor(
    private readonly scene: Scene,
    private readonly geometry: FbxObject,
    vertexCount: number,
  ) {
    const indices = arrayIn(geometry.record, 'PolygonVertexIndex').read()
    const starts = [0]
    this.corners = new Uint32Array(indices.length)
    for (let corner = 0; corner < indices.length; corner++) {
      // The last corner of a face has its bits inverted.
      const vertex = indices[corner] < 0 ? -1 - indices[corner] : indices[corner]
      if (!(vertex >= 0 && vertex < vertexCount)) {
        throw scene.damaged(geometry, `A face of this mesh uses vertex ${vertex}, but there are ${vertexCount}.`)
      }
      this.corners[corner] = vertex
      if (indices[corner] < 0 || corner === indices.length - 1) starts.push(corner + 1)
    }
    this.faceStarts = Uint32Array.from(starts)
  }

  /** `blank` stands in wherever the layer has no value. */
  perCorner(
    layer: FbxRecord | undefined,
    name: string,
    indexName: string,
    size: number,
    blank: number,
  ): Float32Array | null {
    const { corners, faceStarts } = this
    const values = arrayIn(layer, name).read()
    const mapping = textIn(layer, 'MappingInformationType')
    const [byCorner, byFace, byVertex] = [
      mapping === 'ByPolygonVertex',
      mapping === 'ByPolygon',
      /^By(Vert|Control)/.test(mapping),
    ]
    if (values.length === 0 || !(byCorner || byFace || byVertex || mapping === 'AllSame')) return null
    const indices = textIn(layer, 'ReferenceInformationType').startsWith('Index')
      ? arrayIn(layer, indexName).read()
      : []

    const found = new Float32Array(corners.length * size).fill(blank)
    let isShort = false
    for (let corner = 0, face = 0; corner < corners.length; corner++) {
      if (corner === faceStarts[face + 1]) face++
      const position = byCorner ? corner : byVertex ? corners[corner] : byFace ? face : 0
      const item = indices.length > 0 ? indices[position] : position
      // Maya writes −1 for a corner that has no UV.
      if (item < 0) continue
      isShort ||= !((item + 1) * size <= values.length)
      for (let part = 0; part < size; part++) {
        const value = values[item * size + part]
        if (Math.abs(value) <= LARGEST_NUMBER) found[corner * size + part] = value
      }
    }
    if (isShort)
      this.scene.warnings.add(`The ${name} layer of the mesh "${this.geometry.name}" does not cover all its faces.`)
    return found
  }

  perFace(layer: FbxRecord | undefined, name: string): Int32Array | undefined {
    const mapping = textIn(layer, 'MappingInformationType')
    if (mapping !== 'ByPolygon' && mapping !== 'AllSame') return undefined
    const values = arrayIn(layer, name).read()
    return new Int32Array(this.faceStarts.length - 1).map((_, face) => values[mapping === 'AllSame' ? 0 : face])
  }
}
