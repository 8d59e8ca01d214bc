import type { Accessor, Document, Mesh, Primitive } from '@gltf-transform/core'
import { gather } from '../../geometry/polygon-mesh.ts'
import { srgbToLinear } from '../../math/color.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import { MAP_ROLES, type Material } from '../../rig/material.ts'
import type { Rig } from '../../rig/rig.ts'
import { addAccessor } from './accessors.ts'
import type { InfluenceSet } from './pack-weights.ts'
import { materialOf, type MaterialWriter } from './write-materials.ts'

/** Eight bits would band in the darks once they are linear. */
const LINEAR_16_BIT = new Uint16Array(256).map((_, byte) => Math.round(srgbToLinear(byte / 255) * 0xffff))

/** The triangles of one part, numbered within the wedges that they use. Each wedge becomes a glTF vertex. */
interface Piece {
  readonly indices: Uint32Array
  readonly wedges: Uint32Array
  readonly vertices: Uint32Array
}

/** One primitive per part. `influences` is empty for a mesh that is not skinned. */
export function writeMesh(
  document: Document,
  rig: Rig,
  mesh: MeshAttachment,
  influences: readonly InfluenceSet[],
  addMaterial: MaterialWriter,
): Mesh {
  const written = document.createMesh(mesh.name).setWeights(mesh.morphs.map((morph) => morph.weight))
  const { triangles, wedgeVertices } = mesh.surface
  const numbers = new Int32Array(wedgeVertices.length).fill(-1)
  let start = 0
  for (const part of mesh.parts) {
    const corners = triangles.subarray(start, (start += part.triangleCount * 3))
    if (corners.length === 0) continue
    const piece = cutPiece(corners, wedgeVertices, numbers)
    const material = materialOf(rig, part.material)
    const primitive = writeSurface(document, mesh, piece, material).setMaterial(addMaterial(material))
    influences.forEach(({ joints, weights }, set) => {
      const picked = new Uint16Array(piece.vertices.length * 4)
      for (let at = 0; at < picked.length; at++) picked[at] = joints[piece.vertices[at >> 2] * 4 + (at & 3)]
      primitive.setAttribute(`JOINTS_${set}`, addAccessor(document, 'VEC4', picked))
      primitive.setAttribute(`WEIGHTS_${set}`, addAccessor(document, 'VEC4', gather(weights, 4, piece.vertices)))
    })
    addMorphs(document, primitive, mesh, piece)
    written.addPrimitive(primitive)
  }
  return written
}

/** `numbers` is scratch, one per wedge, and holds −1 before and after. */
function cutPiece(corners: Uint32Array, wedgeVertices: Uint32Array, numbers: Int32Array): Piece {
  let [first, last, count] = [numbers.length, 0, 0]
  for (let at = 0; at < corners.length; at++) {
    const wedge = corners[at]
    if (numbers[wedge] < 0) count++
    numbers[wedge] = 0
    if (wedge < first) first = wedge
    if (wedge > last) last = wedge
  }
  // In the mesh's own order, so that an imported mesh keeps its vertex numbers.
  const wedges = new Uint32Array(count)
  const vertices = new Uint32Array(count)
  for (let wedge = first, number = 0; wedge <= last; wedge++) {
    if (numbers[wedge] < 0) continue
    wedges[number] = wedge
    vertices[number] = wedgeVertices[wedge]
    numbers[wedge] = number++
  }
  const indices = new Uint32Array(corners.length)
  for (let at = 0; at < corners.length; at++) indices[at] = numbers[corners[at]]
  numbers.fill(-1, first, last + 1)
  return { indices, wedges, vertices }
}

function writeSurface(document: Document, { surface }: MeshAttachment, piece: Piece, material: Material): Primitive {
  const { indices, wedges, vertices } = piece
  const { positions, normals, uvs, colors } = surface
  const primitive = document
    .createPrimitive()
    // The highest 16-bit value is reserved for restarting strips.
    .setIndices(addAccessor(document, 'SCALAR', wedges.length <= 0xffff ? new Uint16Array(indices) : indices))
    .setAttribute('POSITION', addAccessor(document, 'VEC3', gather(positions, 3, vertices)))
  if (normals) primitive.setAttribute('NORMAL', addAccessor(document, 'VEC3', toUnitLength(gather(normals, 3, wedges))))
  // glTF demands coordinates wherever there is a texture.
  if (uvs || MAP_ROLES.some((role) => material.maps[role])) {
    const values = uvs ? gather(uvs, 2, wedges) : new Float32Array(wedges.length * 2)
    primitive.setAttribute('TEXCOORD_0', addAccessor(document, 'VEC2', values))
  }
  // glTF has no switch for vertex colours: those that are there are shown.
  if (colors && material.vertexColors) {
    const linear = new Uint16Array(gather(colors, 4, wedges)).map((byte, at) =>
      at % 4 === 3 ? byte * 257 : LINEAR_16_BIT[byte],
    )
    primitive.setAttribute('COLOR_0', addAccessor(document, 'VEC4', linear).setNormalized(true))
  }
  return primitive
}

/** In place. The normal of a triangle without area points up. */
function toUnitLength(normals: Float32Array): Float32Array {
  for (let at = 0; at < normals.length; at += 3) {
    const size = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2)
    if (size === 0) normals[at + 1] = 1
    else for (let axis = 0; axis < 3; axis++) normals[at + axis] /= size
  }
  return normals
}

function addMorphs(document: Document, primitive: Primitive, { morphs, surface }: MeshAttachment, piece: Piece): void {
  // three.js needs normals in every target of a mesh or in none.
  const withNormals = surface.normals !== null && morphs.some((morph) => morph.normalOffsets)
  for (const { name, offsets, normalOffsets } of morphs) {
    const target = document.createPrimitiveTarget(name)
    target.setAttribute('POSITION', addOffsets(document, gather(offsets, 3, piece.vertices)))
    if (withNormals) {
      const values = normalOffsets ? gather(normalOffsets, 3, piece.wedges) : new Float32Array(piece.wedges.length * 3)
      target.setAttribute('NORMAL', addOffsets(document, values))
    }
    primitive.addTarget(target)
  }
}

/** Most morphs move a small part of their mesh, and then only that part is stored. */
function addOffsets(document: Document, offsets: Float32Array): Accessor {
  let moved = 0
  for (let at = 0; at < offsets.length; at += 3) if (offsets[at] || offsets[at + 1] || offsets[at + 2]) moved++
  return addAccessor(document, 'VEC3', offsets).setSparse(moved > 0 && moved * 2 < offsets.length / 3)
}
