import type { Influences } from '../../rig/weights.ts'
import { systemOf, type Domain } from './domain.ts'
import { InfluenceList } from './influence-list.ts'
import { LANES, LOADED, STRONG, type SparseSystem } from './sparse-system.ts'

/** Each node is drawn to its target weights, as firmly as its `pulls` says: area times heat, or `HELD`. */
export interface Sources {
  readonly targets: Influences
  readonly pulls: Float64Array
}

export interface Diffusion {
  readonly domain: Domain
  /** Per link of the domain. */
  readonly strengths: Float64Array
  readonly boneCount: number
  readonly maxInfluences: number
  /** Per node, the bones that it must not follow. */
  readonly barred?: readonly (readonly number[] | undefined)[]
}

/** The pull of a node that keeps its targets exactly. */
export const HELD = 1e8
export const LEAST_PULL = 1e-10
/** Weights fade out as they fall to this share of the strongest. */
const FAINTEST = 0.04
/** The solver does not follow a bone's weight below this. */
const NEGLIGIBLE = 1e-5

/** Solves (K + MH) W = MHP, and gives weights per node. */
export function diffuse(diffusion: Diffusion, sources: Sources, onProgress?: (share: number) => void): Influences {
  const { domain, strengths, boneCount, barred } = diffusion
  const { nodeCount } = domain
  const system = systemOf(domain)
  const { targets, pulls } = sources
  const { starts } = targets
  const strongest = new Strongest(nodeCount, Math.max(1, Math.min(diffusion.maxInfluences, boneCount, 32)))
  system.factor(strengths, pulls)
  for (let first = 0; first < boneCount; first += LANES) {
    onProgress?.((first + LANES) / (boneCount + LANES))
    load(system, sources, first)
    system.solve(NEGLIGIBLE)
    offerSolutions(system, strongest, first, barred)
  }
  const list = new InfluenceList(nodeCount)
  for (let node = 0; node < nodeCount; node++) {
    const isKept = pulls[node] === HELD && starts[node + 1] - starts[node] <= diffusion.maxInfluences
    if (!isKept) strongest.addTo(list, node)
    if (list.isEmpty()) list.addAll(targets, node)
    list.endItem()
  }
  return list.finish()
}

/** Sets the right-hand sides of the bones from `first` on. */
function load({ block, marks, rowOf }: SparseSystem, { targets, pulls }: Sources, first: number): void {
  const { starts, bones, values } = targets
  block.fill(0)
  marks.fill(0)
  for (let node = 0; node < rowOf.length; node++) {
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const lane = bones[at] - first
      if (lane < 0 || lane >= LANES) continue
      block[rowOf[node] * LANES + lane] += values[at] * pulls[node]
      marks[rowOf[node]] = LOADED
    }
  }
}

function offerSolutions(system: SparseSystem, strongest: Strongest, first: number, barred: Diffusion['barred']): void {
  const { block, marks, nodeAt } = system
  for (let row = 0; row < marks.length; row++) {
    if (marks[row] !== STRONG) continue
    const bars = barred?.[nodeAt[row]]
    for (let lane = 0; lane < LANES; lane++) {
      const value = block[row * LANES + lane]
      if (value > NEGLIGIBLE && !bars?.includes(first + lane)) strongest.offer(nodeAt[row], first + lane, value)
    }
  }
}

/** Per node, its strongest weights in falling order, and the strongest of those that are left out. */
class Strongest {
  private readonly bones: Uint16Array
  private readonly values: Float32Array

  constructor(
    nodeCount: number,
    private readonly most: number,
  ) {
    this.bones = new Uint16Array(nodeCount * (most + 1))
    this.values = new Float32Array(nodeCount * (most + 1))
  }

  offer(node: number, bone: number, value: number): void {
    const { bones, values, most } = this
    const first = node * (most + 1)
    let at = first + most
    if (value <= values[at]) return
    for (; at > first && values[at - 1] < value; at--) {
      values[at] = values[at - 1]
      bones[at] = bones[at - 1]
    }
    values[at] = value
    bones[at] = bone
  }

  /** A weight fades to nothing as it nears the one left out, so there is no step where the two change places. */
  addTo(list: InfluenceList, node: number): void {
    const { bones, values, most } = this
    const first = node * (most + 1)
    const cutoff = Math.max(values[first + most], FAINTEST * values[first])
    for (let at = first; at < first + most && values[at] > cutoff; at++) {
      list.add(bones[at], values[at] - (cutoff * cutoff) / values[at])
    }
    if (list.isEmpty()) list.add(bones[first], values[first])
  }
}
