import { countVertices } from '../base/words.ts'
import { verticesWhere } from '../geometry/vertex-sets.ts'
import { isBoundMesh, meshesOf, placementsOf, vertexCountOf, type BoundMesh } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { joinChunks } from '../rig/weights.ts'
import type { Finding } from './finding.ts'

const LEAST_TOTAL = 1e-4

export function findUnweighted(mesh: BoundMesh): Finding[] {
  const { starts, values } = joinChunks(mesh.binding.weights)
  const vertices = verticesWhere(vertexCountOf(mesh), (vertex) => {
    let total = 0
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) total += values[at]
    return total < LEAST_TOTAL
  })
  if (vertices.length === 0) return []
  const message = `No bone moves ${countVertices(vertices.length)} of "${mesh.name}".`
  return [{ kind: 'unweighted', mesh: mesh.id, vertices, message }]
}

/** The meshes that are neither bound nor hung on a bone, in a rig that has bones to move them. */
export function findUnbound(rig: Rig): Finding[] {
  if (!rig.bones.some(({ deform }) => deform)) return []
  return meshesOf(rig)
    .filter((mesh) => mesh.exported && !isBoundMesh(mesh) && placementsOf(rig).get(mesh.id)?.slot.bone === null)
    .map((mesh) => ({
      kind: 'unweighted',
      mesh: mesh.id,
      vertices: verticesWhere(vertexCountOf(mesh), () => true),
      message: `"${mesh.name}" is not bound, so no bone moves it.`,
    }))
}

export function findCrowded(mesh: BoundMesh, limit: number): Finding[] {
  const { starts, values } = joinChunks(mesh.binding.weights)
  const vertices = verticesWhere(vertexCountOf(mesh), (vertex) => {
    let count = 0
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) if (values[at] > 0) count++
    return count > limit
  })
  if (vertices.length === 0) return []
  const message = `More than ${limit} bones move ${countVertices(vertices.length)} of "${mesh.name}".`
  return [{ kind: 'influences', mesh: mesh.id, vertices, limit, message }]
}
