import { groupBy } from '../../../../base/arrays.ts'
import { listNames } from '../../../../base/words.ts'
import type { Timeline } from '../../../../rig/animation.ts'
import type { Constraint } from '../../../../rig/constraint.ts'
import { namesOf } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { findOldBehaviour } from '../../old-behaviour.ts'
import { posingOutfits } from '../outfits.ts'
import { ofKinds } from '../writing.ts'
import { driftBetween, withoutPhysics } from './drift.ts'
import { findKnockOns } from './knock-ons.ts'
import { mapTimelines, type Target } from './target.ts'

/** Constraints that a version has, but that its runtimes solve otherwise. */
export interface Difference {
  readonly constraints: readonly Constraint[]
  /** Ends a sentence. */
  readonly reason: string
}

export function differencesIn(rig: Rig, { version, isBinary }: Target): Difference[] {
  const known = [...findOldBehaviour(rig, version), ...findKnockOns(rig, version)]
  const found = Array.from(
    groupBy(known, ({ description }) => description),
    ([description, own]) => ({
      constraints: own.flatMap(({ constraints }) => constraints),
      reason: `Sinew follows 4.3, which changed the rule for ${description}`,
    }),
  )
  return isBinary || version === 38 || version === 43 ? found : [...found, ...stuckShearMixes(rig)]
}

/** From JSON, the TypeScript runtimes of 4.0 to 4.2 give every key of a transform constraint the first key's shear mix. */
function stuckShearMixes(original: Rig): Difference[] {
  const rig = withoutPhysics(original)
  return ofKinds(rig.constraints, 'transform').flatMap((constraint) => {
    const stick = (timeline: Timeline): Timeline => {
      if (timeline.kind !== 'constraint' || timeline.constraint !== constraint.id) return timeline
      const values = timeline.keys.values.map((value, at, all) => (at % 6 === 5 ? all[5] : value))
      return values.every((value, at) => value === timeline.keys.values[at])
        ? timeline
        : { ...timeline, keys: { ...timeline.keys, values } }
    }
    const varying = rig.animations.filter(({ timelines }) => timelines.some((timeline) => stick(timeline) !== timeline))
    if (varying.length === 0) return []
    const stuck = mapTimelines(rig, stick)
    const shown = new Set(
      posingOutfits(rig).flatMap((skins) => driftBetween(rig, stuck, skins, varying)?.animations ?? []),
    )
    const reason = `reading JSON, its web runtimes keep the first key's shear mix throughout ${listNames(namesOf([...shown]))}`
    return shown.size > 0 ? [{ constraints: [constraint], reason }] : []
  })
}
