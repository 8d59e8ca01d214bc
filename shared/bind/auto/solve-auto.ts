import { groupBy } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import type { Influences } from '../../rig/weights.ts'
import { diffuse, HELD, type Diffusion, type Sources } from './diffuse.ts'
import { domainOf, systemOf, type Domain } from './domain.ts'
import type { Elimination } from './elimination.ts'
import { InfluenceList } from './influence-list.ts'
import { findBody, followBody, makeRigid } from './loose-parts.ts'
import { perVertex, withPins } from './pins.ts'
import { findSeeds, type Seeds } from './seeds.ts'
import { Skeleton, type AutoBone } from './skeleton.ts'

export { fillWeights, type FillInput } from './fill-weights.ts'
export type { AutoBone } from './skeleton.ts'

export interface AutoInput {
  /** xyz per vertex; z is 0 in 2D. Pass the same arrays again, unchanged, and the work on the surface is reused. */
  readonly positions: Float32Array
  /** Three vertices each. */
  readonly triangles: Uint32Array
  readonly isFlat: boolean
  readonly bones: readonly AutoBone[]
  readonly maxInfluences: number
  /** A vertex that has any is held at them, scaled to sum to 1. The rest blends smoothly round. */
  readonly pins?: Influences
  /** Vertices that must not follow a bone. A pin overrules them. */
  readonly exclusions?: readonly { readonly bone: number; readonly vertices: Uint32Array }[]
  /** For the parts that are not the innermost round any bone. The default is 'solve'. */
  readonly looseParts?: 'solve' | 'rigid' | 'follow'
  readonly onProgress?: (share: number) => void
}

export interface Fallback {
  readonly vertices: Uint32Array
  /** A sentence for the user. */
  readonly reason: string
}

export interface AutoResult {
  /** Every vertex has some, and they sum to 1. */
  readonly weights: Influences
  readonly fallbacks: readonly Fallback[]
}

/** Shells that touch stay together unless more joints than this lie between their bones, as with a hand on a thigh. */
const MOST_JOINTS_BRIDGED = 3
/** Any shell sees a bone at a grazing angle from somewhere, so this share of its area must. */
const LEAST_SURE_SHARE = 0.1

/** Runs `planElimination` on another thread. Undefined leaves it to this one. */
export type PlanElsewhere = (size: number, ends: Uint32Array) => Promise<Elimination | undefined>

export function solveAutoWeights(input: AutoInput): AutoResult {
  return spread(input, seed(input, prepare(input)))
}

/** Gives the same result sooner: the elimination is planned while this thread finds the seeds. */
export async function solveAutoWeightsBeside(input: AutoInput, planElsewhere: PlanElsewhere): Promise<AutoResult> {
  const domain = prepare(input)
  const elimination = planElsewhere(domain.nodeCount, domain.ends)
  const seeded = seed(input, domain)
  systemOf(domain, await elimination)
  return spread(input, seeded)
}

function prepare({ bones, positions, triangles, isFlat, onProgress }: AutoInput): Domain {
  if (bones.length === 0) throw new EditError('No bone deforms the mesh. Add a bone, or turn on Deform for one.')
  onProgress?.(0)
  const domain = domainOf(positions, triangles, isFlat)
  onProgress?.(0.3)
  return domain
}

interface Seeded extends Bars {
  readonly domain: Domain
  readonly skeleton: Skeleton
  readonly seeds: Seeds
}

function seed(input: AutoInput, domain: Domain): Seeded {
  const skeleton = new Skeleton(input.bones)
  const bars = barsOf(domain, input)
  return { ...bars, domain, skeleton, seeds: findSeeds(domain, skeleton, bars.barred) }
}

function spread(input: AutoInput, { domain, skeleton, seeds, barred, overruled }: Seeded): AutoResult {
  const { bones, maxInfluences, pins, looseParts = 'solve', onProgress } = input
  onProgress?.(0.5)
  const sources = pins ? withPins(domain, pins, seeds.pulls, seeds.targets) : seeds
  const strengths = linkStrengths(domain, skeleton, seeds)
  const diffusion: Diffusion = { domain, strengths, boneCount: bones.length, maxInfluences, barred }
  let weights = diffuse(diffusion, sources, (share) => onProgress?.(0.6 + 0.3 * share))
  if (barred) weights = diffuse(diffusion, holdingBarred(barred, sources, weights))
  if (looseParts !== 'solve') {
    const treat = looseParts === 'rigid' ? makeRigid : followBody
    weights = treat(diffusion, weights, findBody(domain, seeds, bones.length), sources.pulls)
  }
  const fallbacks = [...blindParts(domain, seeds, sources), ...overruled]
  const result = { weights: perVertex(domain, weights, maxInfluences, pins), fallbacks }
  onProgress?.(1)
  return result
}

interface Bars extends Pick<Diffusion, 'barred'> {
  readonly overruled: Fallback[]
}

function barsOf({ nodeOf, nodeCount }: Domain, input: AutoInput): Bars {
  if (!input.exclusions?.some(({ vertices }) => vertices.length > 0)) return { overruled: [] }
  const barred = new Array<number[] | undefined>(nodeCount).fill(undefined)
  for (const { bone, vertices } of input.exclusions) {
    for (const vertex of vertices) {
      const bars = (barred[nodeOf[vertex]] ??= [])
      if (!bars.includes(bone)) bars.push(bone)
    }
  }
  const leavesNone = (bars: number[] | undefined): boolean => bars?.length === input.bones.length
  const vertices = nodeOf.map((_, vertex) => vertex).filter((vertex) => leavesNone(barred[nodeOf[vertex]]))
  const reason = 'Every bone is excluded here, so the exclusions were ignored.'
  return {
    barred: barred.map((bars) => (leavesNone(bars) ? undefined : bars)),
    overruled: vertices.length > 0 ? [{ vertices, reason }] : [],
  }
}

/** Holds the excluded nodes at a first solution, so that in a second their neighbours fade towards them. */
function holdingBarred(barred: NonNullable<Diffusion['barred']>, sources: Sources, weights: Influences): Sources {
  const list = new InfluenceList(barred.length)
  barred.forEach((bars, node) => {
    list.addAll(bars ? weights : sources.targets, node)
    list.endItem()
  })
  return { targets: list.finish(), pulls: sources.pulls.map((pull, node) => (barred[node] ? HELD : pull)) }
}

function linkStrengths(domain: Domain, skeleton: Skeleton, { leaders }: Seeds): Float64Array {
  const { ends, bridgeStarts } = domain
  const strengths = domain.strengths.slice()
  for (let bridge = 0; bridge < bridgeStarts.length - 1; bridge++) {
    const link = bridgeStarts[bridge]
    const a = ends[link * 2]
    const b = ends[link * 2 + 1]
    if (!skeleton.areWithin(leaders[a], leaders[b], MOST_JOINTS_BRIDGED)) {
      strengths.fill(0, link, bridgeStarts[bridge + 1])
    }
  }
  return strengths
}

/** The shells that no bone lies in or beneath. */
function blindParts({ nodeOf, shellOf, shellCount, areas }: Domain, { isSure }: Seeds, { pulls }: Sources): Fallback[] {
  const surplus = new Float64Array(shellCount)
  for (let node = 0; node < shellOf.length; node++) {
    surplus[shellOf[node]] += pulls[node] === HELD ? Infinity : areas[node] * (isSure[node] - LEAST_SURE_SHARE)
  }
  const sees = Uint8Array.from(surplus, (area) => (area > 0 ? 1 : 0))
  if (!sees.includes(0)) return []
  const blind = nodeOf.map((_, vertex) => vertex).filter((vertex) => !sees[shellOf[nodeOf[vertex]]])
  return Array.from(groupBy(blind, (vertex) => shellOf[nodeOf[vertex]]).values(), (vertices) => ({
    vertices: Uint32Array.from(vertices),
    reason: 'No bone lies inside this part, so it follows the parts that it touches, or else the nearest bones.',
  }))
}
