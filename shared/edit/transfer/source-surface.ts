import { VertexBlend } from '../../bind/vertex-blend.ts'
import type { Surface } from '../../geometry/surface.ts'
import type { Id } from '../../rig/id.ts'
import type { BoundMesh } from '../../rig/queries.ts'
import { joinChunks, WeightsBuilder } from '../../rig/weights.ts'
import type { WeightedSurface } from './match-surface.ts'

export interface PosedMesh {
  readonly mesh: BoundMesh
  /** In the world. */
  readonly positions: Float32Array
}

export function vertexTriangles({ triangles, wedgeVertices }: Surface): Uint32Array {
  return triangles.map((wedge) => wedgeVertices[wedge])
}

/** The bones that some vertex of these meshes follows. */
export function weightedBones(meshes: readonly BoundMesh[]): Id[] {
  const lists = meshes.flatMap(({ binding }) => {
    const { bones, values } = joinChunks(binding.weights)
    return [...new Set(bones.filter((_, at) => values[at] > 0))].map((bone) => binding.bones[bone].bone)
  })
  return [...new Set(lists)]
}

/** The meshes as one, with bones numbered by `numbers`. Triangles with a corner left without weight are dropped. */
export function joinSources(posed: readonly PosedMesh[], numbers: ReadonlyMap<Id, number>): WeightedSurface {
  const positions = new Float32Array(posed.reduce((sum, item) => sum + item.positions.length, 0))
  const triangles = new Uint32Array(posed.reduce((sum, { mesh }) => sum + mesh.surface.triangles.length, 0))
  const isUsable = new Uint8Array(positions.length / 3)
  const [builder, blend] = [new WeightsBuilder(), new VertexBlend(numbers.size)]
  let [first, length] = [0, 0]
  for (const { mesh, positions: own } of posed) {
    positions.set(own, first * 3)
    const { starts, bones, values } = joinChunks(mesh.binding.weights)
    const renumbered = mesh.binding.bones.map(({ bone }) => numbers.get(bone) ?? -1)
    for (let vertex = 0; vertex < own.length / 3; vertex++) {
      blend.count = 0
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
        if (renumbered[bones[at]] >= 0) blend.add(renumbered[bones[at]], values[at])
      }
      blend.scaleTo(1)
      for (let at = 0; at < blend.count; at++) builder.add(blend.bones[at], blend.values[at])
      builder.endVertex()
      isUsable[first + vertex] = Number(blend.count > 0)
    }
    const corners = vertexTriangles(mesh.surface).map((vertex) => first + vertex)
    for (let at = 0; at < corners.length; at += 3) {
      if (!(isUsable[corners[at]] && isUsable[corners[at + 1]] && isUsable[corners[at + 2]])) continue
      for (let corner = 0; corner < 3; corner++) triangles[length++] = corners[at + corner]
    }
    first += own.length / 3
  }
  return { positions, triangles: triangles.slice(0, length), weights: joinChunks(builder.finish()) }
}
