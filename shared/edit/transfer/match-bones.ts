import { count, listNames } from '../../base/words.ts'
import type { Id } from '../../rig/id.ts'
import { byId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { findMatches } from '../merge-matches.ts'
import { mergeRigs } from '../merge-rigs.ts'
import { removeItems } from '../remove/remove.ts'

export interface MatchedBones {
  /** The target, with the source's skeleton if it needed that. */
  readonly rig: Rig
  /** The target's bones that take weights. */
  readonly bones: Id[]
  /** From a bone of the source to a place in `bones`. Several may share one, and some have none. */
  readonly numbers: Map<Id, number>
  readonly warnings: string[]
}

/** Finds the target's bone for each of the source's `weighted` bones: its namesake, or else its nearest parent's. */
export function matchBones(target: Rig, source: Rig, weighted: readonly Id[], allowed?: readonly Id[]): MatchedBones {
  const twinsIn = (rig: Rig): Map<Id, Id> =>
    rig === source ? new Map(rig.bones.map(({ id }) => [id, id])) : findMatches(rig, source)
  const present = twinsIn(target)
  // A skeleton that lacks only a few bones, such as fingers, is meant to be simpler.
  const needsSkeleton = !allowed && weighted.filter((id) => present.has(id)).length * 2 <= weighted.length
  const { rig, warnings } = needsSkeleton
    ? mergeRigs(target, skeletonOf(source))
    : { rig: target, warnings: [] as string[] }
  const twins = needsSkeleton ? twinsIn(rig) : present
  if (needsSkeleton) {
    const bones = count(rig.bones.length - target.bones.length, 'bone')
    const animations = rig.animations.length - target.animations.length
    const added = animations > 0 ? `${bones} and ${count(animations, 'animation')}` : bones
    warnings.unshift(`Added ${added} from "${source.name}".`)
  }

  const takers = new Map<Id | null, Id | undefined>()
  for (const { id, parent } of source.bones) {
    const twin = twins.get(id)
    takers.set(id, twin !== undefined && (allowed?.includes(twin) ?? true) ? twin : takers.get(parent))
  }
  const bones = [...new Set(weighted.flatMap((id) => takers.get(id) ?? []))]
  const numbers = new Map(weighted.map((id) => [id, bones.indexOf(takers.get(id) ?? '')]))
  const missing = namesOf(weighted.filter((id) => !twins.has(id)).map((id) => byId(source.bones, id)))
  if (missing.length > 0) {
    warnings.push(`The rig has no bone for ${listNames(missing, 4)}, so parent bones or neighbours took those weights.`)
  }
  return { rig, bones, numbers, warnings }
}

/** The bones, and what moves them. */
function skeletonOf(source: Rig): Rig {
  const pathSlots = new Set(source.constraints.flatMap((other) => (other.kind === 'path' ? [other.slot] : [])))
  const shapes = [
    ...source.attachments.filter(({ kind }) => kind !== 'path'),
    ...source.slots.filter(({ id }) => !pathSlots.has(id)),
  ]
  const { rig } = removeItems(
    source,
    shapes.map(({ id }) => id),
  )
  const animations = rig.animations.map((animation) => ({
    ...animation,
    timelines: animation.timelines.filter(({ kind }) => kind !== 'drawOrder'),
  }))
  return { ...rig, animations, materials: [], images: [] }
}
