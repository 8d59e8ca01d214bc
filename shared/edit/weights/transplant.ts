import { EditError } from '../../base/errors.ts'
import { SurfaceSampler } from '../../bind/surface-sampler.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { invertMatrix, multiplyMatrices, transformPoint } from '../../math/mat4.ts'
import { pointAt } from '../../math/vec3.ts'
import type { Id } from '../../rig/id.ts'
import { findById, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { influencesOf, type Influence } from '../../rig/weights.ts'
import { boneNumber, boundMeshById, mixInfluences, notBound, reweigh, scopeOfBones } from './reweigh.ts'
import type { VertexScope } from './reweigh.ts'

/** Weights by bone id, so that they can go to another mesh. */
export type NamedWeights = readonly { readonly bone: Id; readonly value: number }[]

export interface CopiedWeights {
  readonly mean: NamedWeights
  /** In the order of the scope. */
  readonly each: readonly NamedWeights[]
}

/** How near to a surface a vertex counts as lying on it, as a share of the smaller mesh's diagonal. */
const WELD_REACH = 0.02

function named({ binding }: BoundMesh, influences: readonly Influence[]): NamedWeights {
  return influences.map(({ bone, value }) => ({ bone: binding.bones[bone].bone, value }))
}

function numbered(rig: Rig, mesh: BoundMesh, weights: NamedWeights): Influence[] {
  return weights.map(({ bone, value }) => {
    const number = boneNumber(mesh.binding, bone)
    if (number >= 0) return { bone: number, value }
    if (findById(rig.bones, bone)) throw notBound(rig, bone, mesh.id)
    throw new EditError('A bone of the copied weights is gone. Copy them again.')
  })
}

export function copyWeights(rig: Rig, scope: VertexScope): CopiedWeights {
  const each = [...scope].flatMap(([id, vertices]) => {
    const mesh = boundMeshById(rig, id)
    return Array.from(vertices, (vertex) => named(mesh, influencesOf(mesh.binding.weights, vertex)))
  })
  const sums = new Map<Id, number>()
  for (const weights of each) for (const { bone, value } of weights) sums.set(bone, (sums.get(bone) ?? 0) + value)
  return { each, mean: [...sums].map(([bone, sum]) => ({ bone, value: sum / each.length })) }
}

/** As many vertices as were copied get their weights one for one, in order; any other number all get the mean. */
export function pasteWeights(rig: Rig, scope: VertexScope, { each, mean }: CopiedWeights): Rig {
  const count = [...scope.values()].reduce((sum, vertices) => sum + vertices.length, 0)
  let next = 0
  return reweigh(rig, scope, (mesh) => () => numbered(rig, mesh, count === each.length ? each[next++] : mean), {
    pins: true,
  })
}

export function swapWeights(rig: Rig, scope: VertexScope, first: Id, second: Id): Rig {
  return reweigh(
    rig,
    scopeOfBones(rig, scope, [first, second]),
    ({ binding }) => {
      const [a, b] = [boneNumber(binding, first), boneNumber(binding, second)]
      const isSwapped = ({ bone }: Influence): boolean => bone === a || bone === b
      return (_, present) =>
        present.some(isSwapped)
          ? present.map(({ bone, value }) => ({ bone: bone === a ? b : bone === b ? a : bone, value }))
          : undefined
    },
    { pins: true },
  )
}

/**
 * Vertices that lie on the source mesh take the weights that it has there. The meshes are compared as they were bound,
 * through a bone that they share, so a seam that has already opened in the pose on screen is found too.
 */
export function weldWeights(rig: Rig, scope: VertexScope, sourceId: Id): Rig {
  const source = boundMeshById(rig, sourceId)
  const sizeOf = ({ surface }: BoundMesh): number => boxDiagonal(boxOf(surface.positions))
  const sampler = new SurfaceSampler(source.surface)
  const targets = new Map([...scope].filter(([id]) => id !== sourceId))
  let overlapCount = 0
  const welded = reweigh(
    rig,
    targets,
    (mesh) => {
      const reach = WELD_REACH * Math.min(sizeOf(source), sizeOf(mesh))
      const bridges = mesh.binding.bones.map(({ bone, inverseBind }) => {
        const shared = source.binding.bones.find((other) => other.bone === bone)
        const bind = shared && invertMatrix(shared.inverseBind)
        return bind && multiplyMatrices(bind, inverseBind)
      })
      const anyBridge = bridges.find(Boolean)
      if (!anyBridge) throw new EditError(`"${mesh.name}" shares no bone with "${source.name}". Bind it to them first.`)
      return (vertex, present) => {
        const heaviest = present.filter(({ bone }) => bridges[bone]).sort((a, b) => b.value - a.value)
        const bridge = bridges[heaviest.at(0)?.bone ?? -1] ?? anyBridge
        const mix = sampler.mixAt(transformPoint(bridge, pointAt(mesh.surface.positions, vertex)), reach)
        if (!mix) return undefined
        overlapCount++
        const there = mixInfluences(mix.map(([corner, share]) => [influencesOf(source.binding.weights, corner), share]))
        return numbered(rig, mesh, named(source, there))
      }
    },
    { pins: true },
  )
  if (overlapCount === 0) throw new EditError(`None of these vertices lies on "${source.name}", so nothing was welded.`)
  return welded
}
