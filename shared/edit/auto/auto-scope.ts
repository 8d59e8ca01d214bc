import { range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { resolve } from '../../bind/create-binding.ts'
import { renumberWeights } from '../../bind/renumber-weights.ts'
import type { Id } from '../../rig/id.ts'
import { byId, isBoundMesh, vertexCountOf, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'
import type { Influence } from '../../rig/weights.ts'
import type { BindMoment } from '../binding/bind-moment.ts'
import { withWeights } from '../carry-influences.ts'
import { isPlacedPerBone } from '../rebase.ts'
import { readVertex, sumOf } from '../weights/paint-layer.ts'
import { boneNumber, boundMeshById, notBound, reweigh, type VertexScope } from '../weights/reweigh.ts'
import { setRecipe } from '../zones.ts'
import { autoRecipe } from './auto-base.ts'
import { bindUnsolved, withAutoBase } from './bind-auto.ts'
import { reshapedMeshes } from './refresh.ts'

export interface AutoScope {
  /** Meshes, linked meshes or images. */
  readonly meshes: readonly Id[]
  /** By default all. */
  readonly vertices?: VertexScope
  readonly bones?: readonly Id[]
  /** For the meshes that are not bound yet. */
  readonly pose?: BindMoment
}

/** An edit that waits for the solver: solve `meshes` in `draft`, and hand the result to `finish`, if any. */
export interface AutoEdit {
  readonly draft: Rig
  readonly meshes: readonly Id[]
  readonly finish?: (solved: Rig) => Rig
}

/**
 * Whole meshes get an automatic base, and are bound first if need be. With only some vertices or bones, or with a
 * locked bone, the base stays and the automatic weights become paint.
 */
export function planAutoWeights(rig: Rig, { meshes, vertices, bones, pose }: AutoScope): AutoEdit {
  const sourceOf = (id: Id): BoundMesh[] => [sourceMeshOf(rig, byId(rig.attachments, id))].filter(isBoundMesh)
  const unbound = meshes.filter((id) => sourceOf(id).length === 0)
  const bound = [...new Set(meshes.flatMap(sourceOf))]
  const chosen = bound.filter(({ binding }) => !bones || bones.some((bone) => boneNumber(binding, bone) >= 0))
  if (bones && chosen.length + unbound.length === 0 && bound.length > 0) throw notBound(rig, bones[0], bound[0].id)
  const isPartial = ({ id, binding }: BoundMesh): boolean =>
    vertices?.has(id) === true || binding.bones.some(({ bone, locked }) => locked || bones?.includes(bone) === false)
  const [partial, whole] = [chosen.filter(isPartial), chosen.filter((mesh) => !isPartial(mesh))]

  const joined = unbound.length > 0 ? bindUnsolved(rig, { meshes: unbound, bones, pose }).rig : rig
  const based = whole.reduce((done, { id }) => withAutoBase(bones ? done : withoutIdleBones(done, id), id), joined)
  const kept = [...reshapedMeshes(rig, based), ...whole.map(({ id }) => id)]
  if (partial.length === 0) return { draft: based, meshes: kept }

  const unpainted = (done: Rig, { id }: BoundMesh): Rig => withAutoBase(setRecipe(done, id, { painted: null }), id)
  const scope = new Map(
    partial.map((mesh) => [mesh.id, vertices?.get(mesh.id) ?? Uint32Array.from(range(vertexCountOf(mesh)))]),
  )
  return {
    draft: partial.reduce(unpainted, based),
    meshes: [...kept, ...scope.keys()],
    finish(solved) {
      const taken = kept.reduce((done, id) => takeWeights(done, solved, id), based)
      return reweigh(taken, scope, ({ id, binding }) => {
        const { weights } = boundMeshById(solved, id).binding
        const numbers = bones?.map((bone) => boneNumber(binding, bone))
        return (vertex, present) => forBones(readVertex(weights, vertex), present, numbers)
      })
    },
  }
}

function takeWeights(rig: Rig, solved: Rig, id: Id): Rig {
  const { recipe } = boundMeshById(solved, id).binding
  return setRecipe(rig, id, { base: recipe.base })
}

/** These bones get their automatic weights, and the others share the rest as they do now. */
function forBones(automatic: Influence[], present: readonly Influence[], bones?: readonly number[]): Influence[] {
  const others = present.filter(({ bone, value }) => value > 0 && bones?.includes(bone) === false)
  if (others.length === 0) return automatic
  const own = automatic.filter(({ bone }) => bones?.includes(bone))
  const share = Math.max(0, 1 - sumOf(own)) / sumOf(others)
  return [...own, ...others.map(({ bone, value }) => ({ bone, value: value * share }))]
}

/** An imported skin often lists controls too. A bone that neither deforms nor has weight or an anchor is let go. */
function withoutIdleBones(rig: Rig, id: Id): Rig {
  const mesh = boundMeshById(rig, id)
  const { bones: before, recipe, weights } = mesh.binding
  const used = new Set<number>()
  for (const chunk of weights) for (const bone of chunk.bones) used.add(bone)
  const bones = before.filter(
    ({ bone }, at) =>
      used.has(at) || byId(rig.bones, bone).deform || recipe.anchors.some((anchor) => anchor.bone === bone),
  )
  if (bones.length === 0) throw new EditError(`No bone deforms "${mesh.name}". Turn on Deform for one of its bones.`)
  if (bones.length === before.length || isPlacedPerBone(rig, mesh)) return rig
  const numbers = before.map((bound) => bones.indexOf(bound))
  const painted = recipe.painted && renumberWeights(recipe.painted, numbers, false)
  const next = autoRecipe(rig, mesh.surface.positions, bones, { ...recipe, painted })
  return withWeights(rig, resolve(rig.bones, { ...mesh, binding: { ...mesh.binding, bones } }, next))
}
