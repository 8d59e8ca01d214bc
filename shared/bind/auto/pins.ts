import type { Influences } from '../../rig/weights.ts'
import { HELD, type Sources } from './diffuse.ts'
import type { Domain } from './domain.ts'
import { hasAny, InfluenceList } from './influence-list.ts'

/** Holds each node that has a pinned vertex at that vertex's weights. Without `targets`, the other nodes are free. */
export function withPins(
  { nodeOf, nodeCount }: Domain,
  pins: Influences,
  pulls: Float64Array,
  targets?: Influences,
): Sources {
  const pinnedVertices = new Int32Array(nodeCount).fill(-1)
  for (let vertex = 0; vertex < nodeOf.length; vertex++) {
    if (hasAny(pins, vertex)) pinnedVertices[nodeOf[vertex]] = vertex
  }
  const list = new InfluenceList(nodeCount)
  const held = pulls.slice()
  for (let node = 0; node < nodeCount; node++) {
    if (pinnedVertices[node] >= 0) list.addAll(pins, pinnedVertices[node])
    if (!list.isEmpty()) held[node] = HELD
    else if (targets) list.addAll(targets, node)
    list.endItem()
  }
  return { targets: list.finish(), pulls: held }
}

/** From nodes back to vertices. Two pinned vertices in one place each keep their own weights. */
export function perVertex(
  { nodeOf }: Domain,
  weights: Influences,
  maxInfluences: number,
  pins?: Influences,
): Influences {
  const list = new InfluenceList(nodeOf.length)
  for (let vertex = 0; vertex < nodeOf.length; vertex++) {
    if (pins && pins.starts[vertex + 1] - pins.starts[vertex] <= maxInfluences) list.addAll(pins, vertex)
    if (list.isEmpty()) list.addAll(weights, nodeOf[vertex])
    list.endItem()
  }
  return list.finish()
}
