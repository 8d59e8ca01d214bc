import { EditError } from '../../base/errors.ts'
import type { Influences } from '../../rig/weights.ts'
import { diffuse, HELD, LEAST_PULL } from './diffuse.ts'
import { domainOf } from './domain.ts'
import { followBody } from './loose-parts.ts'
import { perVertex, withPins } from './pins.ts'

export interface FillInput {
  readonly positions: Float32Array
  readonly triangles: Uint32Array
  readonly boneCount: number
  readonly known: Influences
  readonly maxInfluences: number
}

/** Fills the vertices that have no weights smoothly from those that have. A part with none follows the nearest. */
export function fillWeights({ positions, triangles, boneCount, known, maxInfluences }: FillInput): Influences {
  if (positions.length === 0) return known
  if (!known.values.some((value) => value > 0)) throw new EditError('No vertex has weights to fill the others from.')
  const isFlat = positions.every((value, at) => at % 3 < 2 || value === 0)
  const domain = domainOf(positions, triangles, isFlat)
  const sources = withPins(domain, known, new Float64Array(domain.nodeCount).fill(LEAST_PULL))
  const isKnown = new Uint8Array(domain.shellCount)
  for (let node = 0; node < domain.nodeCount; node++) {
    if (sources.pulls[node] === HELD) isKnown[domain.shellOf[node]] = 1
  }
  const diffusion = { domain, strengths: domain.strengths, boneCount, maxInfluences }
  const weights = followBody(diffusion, diffuse(diffusion, sources), isKnown, sources.pulls)
  return perVertex(domain, weights, maxInfluences, known)
}
