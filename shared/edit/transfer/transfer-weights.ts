import { EditError } from '../../base/errors.ts'
import { count, countVertices, listNames } from '../../base/words.ts'
import { boundBonesOf, createBinding, resolve } from '../../bind/create-binding.ts'
import { renumberWeights } from '../../bind/renumber-weights.ts'
import type { Poser } from '../../pose/poser.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import { DEFAULT_RECIPE } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import { byId, isBoundMesh, meshById, meshesOf, namesOf, vertexCountOf, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'
import { mostInfluences, splitIntoChunks, WeightsBuilder, joinChunks, type Weights } from '../../rig/weights.ts'
import { poseForBinding, poseReaching, type BindMoment } from '../binding/bind-moment.ts'
import { bindWith, isRigidPart, type BindOptions } from '../binding/bind.ts'
import type { Bound } from '../binding/bound.ts'
import { mergeRigs } from '../merge-rigs.ts'
import { SETUP } from '../moment.ts'
import { patched, withAttachment } from '../replace.ts'
import { hasLocks, withWeightsAsPaint } from './locked-mesh.ts'
import { matchBones } from './match-bones.ts'
import { matchSurface, type Match, type MatchJob } from './match-surface.ts'
import { joinSources, vertexTriangles, weightedBones, type PosedMesh } from './source-surface.ts'

/** `meshes`, `bones` and `pose` are the target's. Weights of bones outside `bones` go to their nearest parent in it. */
export interface TransferOptions extends BindOptions {
  /** In the source. By default all its bound meshes that are not targets. */
  readonly sourceMeshes?: readonly Id[]
}

export interface Transferred extends Bound {
  /** A sentence per mesh, on how much of it was copied and how much filled in. */
  readonly report: string[]
}

/** A transfer with its slow part, `matchSurface` for each job, left to the caller. */
export interface TransferPlan {
  readonly jobs: readonly MatchJob[]
  finish(matches: readonly Match[]): Transferred
}

/** Gives meshes the weights of the source's surface as their base. `source` is `rig` itself or another rig. */
export function transferWeights(rig: Rig, source: Rig, options: TransferOptions = {}): Transferred {
  const plan = planTransfer(rig, source, options)
  return plan.finish(plan.jobs.map((job) => matchSurface(job)))
}

export function planTransfer(rig: Rig, source: Rig, options: TransferOptions = {}): TransferPlan {
  const { pose = SETUP } = options
  if (rig.space !== source.space) {
    throw new EditError(
      `"${source.name}" is ${source.space.toUpperCase()}. Choose a ${rig.space.toUpperCase()} source.`,
    )
  }
  const { meshes, sources, rigid } = chooseMeshes(rig, source, options)
  const { rig: boned, bones, numbers, warnings } = matchBones(rig, source, weightedBones(sources), options.bones)
  if (rigid.length > 0) warnings.push(`Left rigid: ${listNames(rigid)}. Name a rigid part to bind it too.`)
  const posed = poseSources(source === rig ? undefined : boned, source, sources, pose)
  const whole = joinSources(posed, numbers)
  if (whole.triangles.length === 0) throw new EditError('No face of the source has weights for these bones.')
  const most = Math.max(...sources.map(({ binding }) => mostInfluences(binding.weights)))
  const maxInfluences = options.maxInfluences ?? Math.max(4, most)

  const targets: { id: Id; poser: Poser }[] = []
  const { rig: placed } = bindWith(boned, { ...options, meshes, bones }, (poser, mesh) => {
    targets.push({ id: mesh.id, poser })
    return mesh
  })
  const isFlat = rig.space === '2d'
  const jobs = targets.map(({ id }): MatchJob => {
    const { name, surface } = meshById(placed, id)
    // The layers of a 2D rig overlap, so nearness cannot tell which of them is meant.
    const namesakes = isFlat && source !== rig ? posed.filter(({ mesh }) => mesh.name === name) : []
    const own = namesakes.length > 0 ? joinSources(namesakes, numbers) : whole
    const target = { positions: surface.positions, triangles: vertexTriangles(surface) }
    return { source: own.triangles.length > 0 ? own : whole, target, isFlat, boneCount: bones.length, maxInfluences }
  })

  function finish(matches: readonly Match[]): Transferred {
    const [notes, report]: string[][] = [[...warnings], []]
    const done = targets.reduce((next, { id, poser }, at) => {
      const [mesh, { matchedCount, strayPartCount }] = [meshById(placed, id), matches[at]]
      const total = vertexCountOf(mesh)
      report.push(`"${mesh.name}": ${matchedCount.toLocaleString('en-US')} of ${countVertices(total)} matched.`)
      if (strayPartCount > 0) {
        const parts = matchedCount === 0 ? 'It' : count(strayPartCount, 'part')
        notes.push(`"${mesh.name}": ${parts} matched the source nowhere, and took the nearest weights.`)
      }
      const taker = withBase(poser, mesh, bones, matches[at], options.maxInfluences)
      return hasLocks(mesh) && isBoundMesh(taker) ? withWeightsAsPaint(next, mesh, taker) : withAttachment(next, taker)
    }, placed)
    return { rig: done, warnings: notes, report }
  }
  return { jobs, finish }
}

function chooseMeshes(
  rig: Rig,
  source: Rig,
  { meshes, sourceMeshes }: TransferOptions,
): { meshes: readonly Id[]; sources: BoundMesh[]; rigid: string[] } {
  const ownerOf = (owner: Rig, id: Id): Id => sourceMeshOf(owner, byId(owner.attachments, id))?.id ?? id
  const taken = new Set(source === rig ? meshes?.map((id) => ownerOf(rig, id)) : [])
  const offered = sourceMeshes?.map((id) => byId(source.attachments, ownerOf(source, id))) ?? source.attachments
  const bound = offered.filter(isBoundMesh).filter((mesh) => weightedBones([mesh]).length > 0)
  if (bound.length === 0) {
    const names = sourceMeshes?.length ? listNames(namesOf(offered)) : `"${source.name}"`
    throw new EditError(`There are no weights in ${names} to transfer. Choose a source that is bound.`)
  }
  const sources = bound.filter(({ id }) => !taken.has(id))
  if (sources.length === 0) throw new EditError('A mesh cannot take weights from itself. Choose another source.')
  if (meshes) return { meshes, sources, rigid: [] }

  const others = meshesOf(rig).filter((mesh) => source !== rig || !sources.some(({ id }) => id === mesh.id))
  if (others.length === 0) throw new EditError('There is no mesh to give weights to. Name the meshes that take them.')
  const free = others.filter((mesh) => !isRigidPart(rig, mesh))
  const chosen = free.length > 0 ? free : others
  return {
    meshes: chosen.map(({ id }) => id),
    sources,
    rigid: namesOf(others.filter((mesh) => !chosen.includes(mesh))),
  }
}

/** Another file stands in its own setup pose, or in an animation follows the bones of `target`. */
function poseSources(target: Rig | undefined, source: Rig, meshes: BoundMesh[], pose: BindMoment): PosedMesh[] {
  const merged = target && pose.animation !== null ? mergeRigs(target, source) : undefined
  const [stage, moment] = [merged?.rig ?? source, target && !merged ? SETUP : pose]
  const poser = poseForBinding(stage, moment)
  return meshes.map((mesh) => {
    const id = merged ? merged.attachments[source.attachments.indexOf(mesh)] : mesh.id
    return { mesh, positions: poseReaching(stage, moment, id, [], poser).verticesOf(id).slice() }
  })
}

/** The mesh's own bones keep their numbers, which its painted weights refer to. */
function withBase(
  poser: Poser,
  mesh: MeshAttachment,
  bones: readonly Id[],
  match: Match,
  limit?: number,
): MeshAttachment {
  const own = mesh.binding?.bones ?? []
  const used = new Set(match.weights.bones)
  const further = bones.filter((id, at) => used.has(at) && !own.some(({ bone }) => bone === id))
  const bound = further.length > 0 ? [...own, ...boundBonesOf(poser, further)] : own
  const numbers = bones.map((id) => bound.findIndex(({ bone }) => bone === id))
  const weights = renumberWeights(splitIntoChunks(match.weights), numbers, false)

  const old = mesh.binding?.recipe ?? DEFAULT_RECIPE
  const isSame = old.base.kind === 'imported' && sharedWith(old.base.weights, weights) === old.base.weights
  const recipe = patched(old, {
    base: isSame ? old.base : { kind: 'imported', weights },
    maxInfluences: limit ?? old.maxInfluences,
    ...(old.off && { off: old.off.filter((part) => part !== 'base') }),
  })
  if (!isBoundMesh(mesh)) {
    return { ...mesh, binding: createBinding(poser.rig.bones, mesh.surface.positions, bound, recipe) }
  }
  const solved = resolve(poser.rig.bones, { ...mesh, binding: { ...mesh.binding, bones: bound } }, recipe)
  return recipe === old && solved.binding.weights === mesh.binding.weights && bound === own ? mesh : solved
}

function sharedWith(previous: Weights, weights: Weights): Weights {
  const { starts, bones, values } = joinChunks(weights)
  const builder = new WeightsBuilder(previous)
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) builder.add(bones[at], values[at])
    builder.endVertex()
  }
  return builder.finish()
}
