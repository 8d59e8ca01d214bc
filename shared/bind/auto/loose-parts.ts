import type { Influences } from '../../rig/weights.ts'
import { buildBoxTree } from './box-tree.ts'
import { diffuse, HELD, LEAST_PULL, type Diffusion } from './diffuse.ts'
import type { Domain } from './domain.ts'
import { InfluenceList } from './influence-list.ts'
import { NearestPoint } from './nearest-point.ts'
import type { Seeds } from './seeds.ts'

/** Per shell, 1 if it is of the body: it wraps some bone more fully than any other shell does. The rest are loose. */
export function findBody({ shellOf, shellCount }: Domain, { leaders, pulls }: Seeds, boneCount: number): Uint8Array {
  // A pull is an area over a squared distance, and so the solid angle that the node fills as seen from its bone.
  const wraps = Array.from({ length: boneCount }, () => new Map<number, number>())
  for (let node = 0; node < shellOf.length; node++) {
    const wrap = wraps[leaders[node]]
    wrap.set(shellOf[node], (wrap.get(shellOf[node]) ?? 0) + pulls[node])
  }
  const isBody = new Uint8Array(shellCount)
  for (const wrap of wraps) {
    if (wrap.size > 0) isBody[[...wrap].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0]] = 1
  }
  return isBody
}

/** Each loose shell goes whole to the bone that has most of it. A pinned node outweighs all that are not. */
export function makeRigid(
  diffusion: Diffusion,
  weights: Influences,
  isBody: Uint8Array,
  pulls: Float64Array,
): Influences {
  const { shellOf, areas, nodeCount } = diffusion.domain
  const totals = Array.from(isBody, () => new Map<number, number>())
  for (let node = 0; node < nodeCount; node++) {
    if (isBody[shellOf[node]]) continue
    const total = totals[shellOf[node]]
    const say = areas[node] * (pulls[node] === HELD ? HELD : 1)
    for (let at = weights.starts[node]; at < weights.starts[node + 1]; at++) {
      total.set(weights.bones[at], (total.get(weights.bones[at]) ?? 0) + say * weights.values[at])
    }
    for (const bone of diffusion.barred?.[node] ?? []) total.set(bone, -Infinity)
  }
  const winners = totals.map(
    (total) => [...total].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [-1, 0])[0],
  )
  const list = new InfluenceList(nodeCount)
  for (let node = 0; node < nodeCount; node++) {
    if (winners[shellOf[node]] < 0 || pulls[node] === HELD) list.addAll(weights, node)
    else list.add(winners[shellOf[node]], 1)
    list.endItem()
  }
  return list.finish()
}

/** Each loose node is drawn to the weights of the nearest place on the body: firmly where it lies close, else softly. */
export function followBody(
  diffusion: Diffusion,
  weights: Influences,
  isBody: Uint8Array,
  held: Float64Array,
): Influences {
  if (!isBody.includes(0)) return weights
  const { domain, barred } = diffusion
  const { shellOf, areas, nodeCount, size } = domain
  const nearest = new NearestPoint(buildBoxTree(domain.points, bodyTriangles(domain, isBody), shellOf))
  const list = new InfluenceList(nodeCount)
  const pulls = new Float64Array(nodeCount).fill(HELD)
  for (let node = 0; node < nodeCount; node++) {
    if (!isBody[shellOf[node]] && held[node] !== HELD && nearest.find(node, Infinity)) {
      pulls[node] = Math.max(LEAST_PULL, areas[node] / (nearest.squaredDistance + (1e-3 * size) ** 2))
      for (let corner = 0; corner < 3; corner++) {
        const source = nearest.corners[corner]
        for (let at = weights.starts[source]; at < weights.starts[source + 1]; at++) {
          if (barred?.[node]?.includes(weights.bones[at])) continue
          list.add(weights.bones[at], weights.values[at] * nearest.shares[corner])
        }
      }
    }
    if (list.isEmpty()) list.addAll(weights, node)
    list.endItem()
  }
  return diffuse(diffusion, { targets: list.finish(), pulls })
}

/** A node on no triangle stands as one of no size. */
function bodyTriangles({ triangles, shellOf }: Domain, isBody: Uint8Array): Uint32Array {
  const corners = triangles.filter((node) => isBody[shellOf[node]])
  const isBare = isBody.slice()
  for (let at = 0; at < corners.length; at += 3) isBare[shellOf[corners[at]]] = 0
  const lone: number[] = []
  for (let node = 0; node < shellOf.length; node++) if (isBare[shellOf[node]]) lone.push(node, node, node)
  const all = new Uint32Array(corners.length + lone.length)
  all.set(corners)
  all.set(lone, corners.length)
  return all
}
