import { groupBy } from '../../base/arrays.ts'
import { memoize } from '../../base/memo.ts'
import { count, countVertices } from '../../base/words.ts'
import { solveAutoWeights, type AutoInput, type AutoResult, type Fallback } from '../../bind/auto/solve-auto.ts'
import { resolve } from '../../bind/create-binding.ts'
import type { Id } from '../../rig/id.ts'
import { placementsOf, vertexCountOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { joinChunks, WeightsBuilder, type Influences } from '../../rig/weights.ts'
import type { Bound } from '../binding/bound.ts'
import { withWeights } from '../carry-influences.ts'
import { isAutoMesh, type AutoMesh } from './auto-base.ts'
import { activePaint, copyVertex, isPinned, segmentsOf, steeringOf } from './steering.ts'

/** One run of the solver. `input` is plain data, which can go to a worker. */
export interface Solve {
  readonly input: AutoInput
  /** The meshes that take the result, each with the place of its first vertex in the input. */
  readonly takers: readonly { readonly mesh: AutoMesh; readonly first: number }[]
}

type Joined = Pick<AutoInput, 'positions' | 'triangles'>

/** Solves the automatic bases of these meshes, and of those that are bound together with them. */
export function solveMeshes(rig: Rig, ids: readonly Id[]): Bound {
  const solves = planSolves(rig, ids)
  return applySolves(rig, solves, runSolves(solves.map(({ input }) => input)))
}

/** The meshes with an automatic base that make one surface with any of these, surface by surface. */
export function surfacesWith(rig: Rig, ids: readonly Id[]): AutoMesh[][] {
  if (ids.length === 0) return []
  const slotOf = ({ id }: AutoMesh): Id => placementsOf(rig).get(id)?.slot.id ?? id
  const groups: AutoMesh[][] = []
  for (const mesh of rig.attachments.filter(isAutoMesh)) {
    // The meshes of one slot are never seen together.
    const group = groups.find(
      (others) => areBoundAlike(others[0], mesh) && others.every((other) => slotOf(other) !== slotOf(mesh)),
    )
    if (group) group.push(mesh)
    else groups.push([mesh])
  }
  return groups.filter((group) => group.some(({ id }) => ids.includes(id)))
}

export function planSolves(rig: Rig, ids: readonly Id[]): Solve[] {
  return surfacesWith(rig, ids).flatMap((meshes) => {
    const shared = {
      ...joinSurfaces(meshes),
      ...steeringOf(rig.bones, meshes),
      isFlat: rig.space === '2d',
      bones: segmentsOf(rig.bones, meshes[0].binding.bones),
    }
    let total = 0
    const members = meshes.map((mesh) => ({ mesh, first: (total += vertexCountOf(mesh)) - vertexCountOf(mesh) }))
    const settingsOf = ({ binding: { recipe } }: AutoMesh): Pick<AutoInput, 'maxInfluences' | 'looseParts'> => ({
      maxInfluences: recipe.maxInfluences,
      looseParts: recipe.base.looseParts,
    })
    const alike = groupBy(members, ({ mesh }) => JSON.stringify(settingsOf(mesh)))
    return [...alike.values()].map((takers) => ({ input: { ...shared, ...settingsOf(takers[0].mesh) }, takers }))
  })
}

export function runSolves(inputs: readonly AutoInput[], onProgress?: (share: number) => void): AutoResult[] {
  return inputs.map((input, at) =>
    solveAutoWeights({ ...input, onProgress: onProgress && ((share) => onProgress((at + share) / inputs.length)) }),
  )
}

/** `rig` is the one that the solves were planned for. The warnings name the parts that needed a fallback. */
export function applySolves(rig: Rig, solves: readonly Solve[], results: readonly AutoResult[]): Bound {
  const warnings: string[] = []
  let solved = rig
  solves.forEach(({ takers }, at) => {
    for (const { mesh, first } of takers) {
      solved = withSolution(solved, mesh, results[at].weights, first)
      warnings.push(...describeFallbacks(mesh, results[at].fallbacks, first))
    }
  })
  return { rig: solved, warnings }
}

function withSolution(rig: Rig, mesh: AutoMesh, solution: Influences, first: number): Rig {
  const { recipe } = mesh.binding
  const paint = activePaint(recipe)
  const [painted, old] = [paint && joinChunks(paint), joinChunks(recipe.base.weights)]
  const builder = new WeightsBuilder(recipe.base.weights)
  for (let vertex = 0; vertex < old.starts.length - 1; vertex++) {
    // Beneath a pin the base stays as it was, so that there is something to erase back to.
    if (painted && isPinned(painted, vertex)) copyVertex(builder, old, vertex)
    else copyVertex(builder, solution, first + vertex)
    builder.endVertex()
  }
  const weights = builder.finish()
  if (weights === recipe.base.weights) return rig
  return withWeights(rig, resolve(rig.bones, mesh, { ...recipe, base: { ...recipe.base, weights } }))
}

function describeFallbacks(mesh: AutoMesh, fallbacks: readonly Fallback[], first: number): string[] {
  const end = first + vertexCountOf(mesh)
  const own = fallbacks
    .map(({ vertices, reason }) => ({ reason, size: vertices.filter((at) => at >= first && at < end).length }))
    .filter(({ size }) => size > 0)
  return Array.from(
    groupBy(own, ({ reason }) => reason),
    ([reason, parts]) => {
      const size = parts.reduce((sum, part) => sum + part.size, 0)
      return `"${mesh.name}", ${count(parts.length, 'part')} of ${countVertices(size)}: ${reason}`
    },
  )
}

function areBoundAlike({ binding: a }: AutoMesh, { binding: b }: AutoMesh): boolean {
  return (
    a.bones.length === b.bones.length &&
    a.bones.every(({ bone, inverseBind }, at) => {
      const other = b.bones[at]
      const isNear = (value: number, place: number): boolean =>
        Math.abs(value - other.inverseBind[place]) <= 1e-5 * (1 + Math.abs(value))
      return bone === other.bone && inverseBind.every(isNear)
    })
  )
}

const latestJoins = memoize<Float32Array, { sources: unknown[]; joined?: Joined }>(() => ({ sources: [] }))

/** The same meshes give the same arrays, by which the solver knows a surface that it has prepared. */
function joinSurfaces(meshes: readonly AutoMesh[]): Joined {
  const surfaces = meshes.map(({ surface }) => surface)
  const sources = surfaces.flatMap(({ positions, triangles, wedgeVertices }) => [positions, triangles, wedgeVertices])
  const latest = latestJoins(surfaces[0].positions)
  const isKnown = sources.length === latest.sources.length && sources.every((own, at) => own === latest.sources[at])
  if (isKnown && latest.joined) return latest.joined

  const positions = new Float32Array(surfaces.reduce((sum, surface) => sum + surface.positions.length, 0))
  const triangles = new Uint32Array(surfaces.reduce((sum, surface) => sum + surface.triangles.length, 0))
  let [first, corner] = [0, 0]
  for (const { positions: own, triangles: wedges, wedgeVertices } of surfaces) {
    positions.set(own, first * 3)
    for (let at = 0; at < wedges.length; at++) triangles[corner++] = first + wedgeVertices[wedges[at]]
    first += own.length / 3
  }
  latest.sources = sources
  return (latest.joined = { positions, triangles })
}
