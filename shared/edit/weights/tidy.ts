import { EditError } from '../../base/errors.ts'
import { meshNeighbours } from '../../geometry/mesh-neighbours.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Influence } from '../../rig/weights.ts'
import { readVertex, sumOf, valueIn } from './paint-layer.ts'
import { boundMeshById, LOCKS_FORBID, mixInfluences, reweigh, ROUNDING } from './reweigh.ts'
import type { VertexScope } from './reweigh.ts'
import { WeightDraft } from './weight-draft.ts'

/** Smoothing hands a vertex no new bone with less weight than this, or every bone would creep over the whole mesh. */
const LEAST_SPREAD = 0.002

/** Moves each vertex's weights half way to the mean of its neighbours'. Given bones, it smooths only between those. */
export function smoothWeights(rig: Rig, scope: VertexScope, only: readonly Id[] = []): Rig {
  return reweigh(rig, scope, ({ surface, binding }) => {
    const { starts, items } = meshNeighbours(surface)
    const takesPart = ({ bone }: Influence): boolean => only.length === 0 || only.includes(binding.bones[bone].bone)
    return (vertex, present) => {
      const around = Array.from(items.subarray(starts[vertex], starts[vertex + 1]), (other) =>
        readVertex(binding.weights, other),
      )
      const smooth = mixInfluences([[present, 0.5], ...around.map((own) => [own, 0.5 / around.length] as const)])
        .filter(takesPart)
        .filter(({ bone, value }) => value >= LEAST_SPREAD || valueIn(present, bone) > 0)
      const kept = present.filter((influence) => !takesPart(influence))
      const total = sumOf(smooth)
      if (total === 0 || sumOf(kept) > 1 - ROUNDING) return undefined
      return [...kept, ...mixInfluences([[smooth, (1 - sumOf(kept)) / total]])]
    }
  })
}

export interface PruneOptions {
  /** The most bones that a vertex keeps. */
  readonly limit: number
  /** Smaller weights go. From 0 to 1. */
  readonly threshold: number
}

/** Locked bones stay and count towards the limit. The heaviest of the others always stays, to make up the sum. */
export function pruneWeights(rig: Rig, scope: VertexScope, { limit, threshold }: PruneOptions): Rig {
  if (!(limit >= 1 && threshold >= 0)) throw new EditError('Keep at least one bone, with a threshold of 0 or more.')
  const stays = (room: number) => (influence: Influence, rank: number) =>
    rank === 0 || (rank < room && influence.value >= threshold)
  return reweigh(
    rig,
    scope,
    ({ binding }) =>
      (_, present) => {
        const sorted = present.toSorted((a, b) => b.value - a.value)
        if (sorted.every(stays(limit))) return undefined
        const free = sorted.filter(({ bone }) => !binding.bones[bone].locked)
        return free.length === 0 ? sorted.slice(0, 1) : free.filter(stays(limit - (sorted.length - free.length)))
      },
    { pins: true },
  )
}

/** Takes the painted corrections off the vertices, so that they follow the rest of the recipe again. */
export function eraseCorrections(rig: Rig, scope: VertexScope): Rig {
  let result = rig
  let isHeld = false
  for (const [id, vertices] of scope) {
    const before = boundMeshById(rig, id).binding
    const own = vertices.filter((vertex) => isPainted(before, vertex))
    if (own.length === 0) continue
    const draft = new WeightDraft(result, id)
    for (const vertex of own) draft.erase(vertex, 1)
    const erased = draft.commit()
    const after = boundMeshById(erased, id).binding
    if (after.weights === before.weights && own.every((vertex) => isPainted(after, vertex))) isHeld = true
    else result = erased
  }
  if (isHeld && result === rig) throw new EditError(LOCKS_FORBID)
  return result
}

function isPainted({ recipe }: Binding, vertex: number): boolean {
  return recipe.painted !== null && readVertex(recipe.painted, vertex).length > 0
}
