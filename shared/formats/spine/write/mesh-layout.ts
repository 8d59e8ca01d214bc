import { range } from '../../../base/arrays.ts'
import { drawnEdgePairs } from '../../../geometry/surface.ts'
import type { MeshAttachment } from '../../../rig/attachment.ts'
import { vertexCountOf } from '../../../rig/queries.ts'

/** A mesh with one UV for each vertex. */
export interface MeshLayout {
  /** For each written vertex, the mesh's own. They keep their order, and any copies come last. */
  readonly order: readonly number[]
  readonly uvs: readonly number[]
  readonly triangles: readonly number[]
  readonly hull: number
  /** Pairs of vertex indices, each doubled. */
  readonly edges: readonly number[]
}

export function layOutMesh(mesh: MeshAttachment): MeshLayout {
  const { surface, outlineCount } = mesh
  const order = range(vertexCountOf(mesh))
  const uvs = new Array<number>(order.length * 2).fill(0)
  const seen = new Set<number>()
  const written = Array.from(surface.wedgeVertices, (vertex, wedge) => {
    // A vertex on a seam has several UVs.
    const at = seen.has(vertex) ? order.push(vertex) - 1 : vertex
    seen.add(vertex)
    uvs[at * 2] = surface.uvs?.[wedge * 2] ?? 0
    uvs[at * 2 + 1] = surface.uvs?.[wedge * 2 + 1] ?? 0
    return at
  })
  const pairs = drawnEdgePairs(surface)
  const edges = new Map<number, number[]>()
  for (let at = 0; at < pairs.length; at += 2) {
    const [a, b] = [written[pairs[at]], written[pairs[at + 1]]]
    edges.set(Math.min(a, b) * order.length + Math.max(a, b), [a * 2, b * 2])
  }
  const triangles = Array.from(surface.triangles, (wedge) => written[wedge])
  return { order, uvs, triangles, hull: outlineCount, edges: [...edges.values()].flat() }
}

/**
 * A binary file leaves out the number of triangles, which readers take to be 2 × vertices − hull − 2. Holes and islands
 * break that rule, so the hull gives way, or triangles of no area or unused vertices make up the difference.
 */
export function withImpliedTriangleCount(layout: MeshLayout): MeshLayout {
  const [order, uvs, triangles] = [[...layout.order], [...layout.uvs], [...layout.triangles]]
  const room = (): number => 2 * order.length - 2 - triangles.length / 3
  while (room() < 0 && order.length > 0) {
    order.push(order[0])
    uvs.push(uvs[0], uvs[1])
  }
  while (room() > layout.hull) triangles.push(0, 0, 0)
  return { ...layout, order, uvs, triangles, hull: room() }
}
