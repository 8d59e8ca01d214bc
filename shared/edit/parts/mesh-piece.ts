import { gather } from '../../geometry/polygon-mesh.ts'
import type { MeshAttachment, MeshPart } from '../../rig/attachment.ts'
import type { Binding } from '../../rig/binding.ts'
import { joinChunks, WeightsBuilder, type Weights } from '../../rig/weights.ts'

/** Some of a mesh, by the mesh's own numbers. The triangles are in rising order, and use only these vertices. */
export interface Piece {
  readonly vertices: readonly number[]
  readonly triangles: readonly number[]
}

/** The mesh cut down to a piece, with the vertices in the piece's order. It keeps all its ids, morphs and anchors. */
export function cutPiece(mesh: MeshAttachment, { vertices, triangles }: Piece): MeshAttachment {
  const { surface } = mesh
  const vertexNumbers = numbersOf(vertices)
  const vertexOf = (wedge: number): number => vertexNumbers.get(surface.wedgeVertices[wedge]) ?? 0
  const corners = Uint32Array.from({ length: triangles.length * 3 }, (_, at) => {
    return surface.triangles[triangles[Math.floor(at / 3)] * 3 + (at % 3)]
  })
  const wedges = [...new Set(corners)].sort((a, b) => vertexOf(a) - vertexOf(b) || a - b)
  const wedgeNumbers = numbersOf(wedges)
  return {
    ...mesh,
    surface: {
      positions: gather(surface.positions, 3, vertices),
      wedgeVertices: Uint32Array.from(wedges, vertexOf),
      triangles: corners.map((wedge) => wedgeNumbers.get(wedge) ?? 0),
      drawnEdges: gather(surface.drawnEdges, 1, triangles),
      normals: surface.normals && gather(surface.normals, 3, wedges),
      uvs: surface.uvs && gather(surface.uvs, 2, wedges),
      colors: surface.colors && gather(surface.colors, 4, wedges),
    },
    binding: mesh.binding && cutBinding(mesh.binding, vertices),
    morphs: mesh.morphs.map((morph) => ({
      ...morph,
      offsets: gather(morph.offsets, 3, vertices),
      normalOffsets: morph.normalOffsets && gather(morph.normalOffsets, 3, wedges),
    })),
    parts: cutParts(mesh.parts, triangles),
  }
}

/** The positions of these vertices' influences in the whole list. */
export function influencesAt(weights: Weights, vertices: readonly number[]): number[] {
  const { starts } = joinChunks(weights)
  return vertices.flatMap((vertex) =>
    Array.from({ length: starts[vertex + 1] - starts[vertex] }, (_, at) => starts[vertex] + at),
  )
}

/** Its coverage is only right once it has been solved again. */
function cutBinding(binding: Binding, vertices: readonly number[]): Binding {
  const { base, painted } = binding.recipe
  return {
    ...binding,
    recipe: {
      ...binding.recipe,
      base: 'weights' in base ? { ...base, weights: cutWeights(base.weights, vertices) } : base,
      painted: painted && cutWeights(painted, vertices),
    },
    weights: cutWeights(binding.weights, vertices),
    coverage: { anchoredCount: 0, uncovered: new Uint32Array() },
    corrections: binding.corrections && gather(binding.corrections, 2, influencesAt(binding.weights, vertices)),
  }
}

function cutWeights(weights: Weights, vertices: readonly number[]): Weights {
  const { starts, bones, values } = joinChunks(weights)
  const builder = new WeightsBuilder()
  for (const vertex of vertices) {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) builder.add(bones[at], values[at])
    builder.endVertex()
  }
  return builder.finish()
}

function cutParts(parts: readonly MeshPart[], triangles: readonly number[]): MeshPart[] {
  let end = 0
  let taken = 0
  return parts.flatMap(({ material, triangleCount }) => {
    const first = taken
    end += triangleCount
    while (taken < triangles.length && triangles[taken] < end) taken++
    return taken > first ? [{ material, triangleCount: taken - first }] : []
  })
}

function numbersOf(items: readonly number[]): Map<number, number> {
  return new Map(items.map((item, number) => [item, number]))
}
