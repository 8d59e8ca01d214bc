import { groupBy } from '../../../../base/arrays.ts'
import { listNames } from '../../../../base/words.ts'
import { bakeAndReport } from '../../../../edit/bake/bake-constraints.ts'
import { sweep } from '../../../../edit/remove/sweep.ts'
import type { Timeline } from '../../../../rig/animation.ts'
import type { Constraint } from '../../../../rig/constraint.ts'
import { likelySkins } from '../../../../rig/likely-skins.ts'
import { byId, findById, namesOf } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { findOldBehaviour } from '../../old-behaviour.ts'
import { ofKinds } from '../writing.ts'
import { BAKE_TOLERANCE, driftingAnimations, posingOutfits, posingSkins, withoutPhysics } from './drift.ts'
import { findKnockOns } from './knock-ons.ts'
import { lackingIn } from './lacking.ts'
import { withAllCopied, withMapsBySource } from './property-maps.ts'
import { mapTimelines, warnOf, type Target } from './target.ts'
import { withEffectiveTimelines } from './timelines.ts'

/** Constraints that a version has, but that its runtimes solve otherwise. */
interface Difference {
  readonly constraints: readonly Constraint[]
  /** Ends a sentence. */
  readonly reason: string
}

/** Bakes the constraints that the version lacks. Those that it solves otherwise are baked too, or named. */
export function withKnownConstraints(rig: Rig, target: Target): Rig {
  let next = target.version === 43 ? withMapsBySource(rig, target) : withAllCopied(rig)
  // Baking can key a mix or a shear that brings up another case.
  for (let due = dueForBaking(next, target); due.length > 0; due = dueForBaking(next, target))
    next = bake(next, due, target)
  for (const { constraints, reason } of differencesIn(next, target))
    warnOf(target, constraints, (names, spine) => `In ${spine}, ${names} may move otherwise than in Sinew: ${reason}.`)
  const physics = ofKinds(next.constraints, 'physics')
  if (next.physics.interpolate !== (target.version === 43)) {
    const does = target.version === 43 ? 'smooths' : 'does not smooth'
    warnOf(
      target,
      physics,
      (names, spine) =>
        `Unlike this rig, ${spine} ${does} physics between its steps, so ${names} may be up to a step apart.`,
    )
  }
  const isForAll = (timeline: Timeline): boolean => timeline.kind === 'constraint' && timeline.constraint === null
  return physics.length > 0 ? next : mapTimelines(next, (timeline) => (isForAll(timeline) ? [] : timeline))
}

function dueForBaking(rig: Rig, target: Target): Constraint[] {
  const lacking = lackingIn(rig, target.version)
  for (const [feature, constraints] of lacking)
    warnOf(
      target,
      constraints,
      (names, spine) => `${spine} has no ${feature}, so keys were baked in place of ${names}.`,
    )
  if (lacking.size > 0 || !target.bakeDifferences) return [...lacking.values()].flat()
  const differing = [...new Set(differencesIn(rig, target).flatMap(({ constraints }) => constraints))]
  warnOf(target, differing, (names, spine) => `${spine} would solve ${names} otherwise, so keys were baked instead.`)
  return differing
}

function bake(rig: Rig, due: readonly Constraint[], target: Target): Rig {
  const constraints = due.map(({ id }) => id)
  const skins = likelySkins(rig).map((id) => byId(rig.skins, id).name)
  const baked = bakeAndReport(rig, { constraints, skins, tolerance: BAKE_TOLERANCE })
  target.warnings.push(...baked.warnings)
  const left = baked.rig.constraints.filter(({ id }) => constraints.includes(id))
  warnOf(target, left, (names) => `Keys cannot depend on a skin, so the file does without ${names}.`)
  const next = withEffectiveTimelines(sweep(baked.rig, new Set(constraints)))
  warnOf(
    target,
    ofKinds(rig.constraints, 'physics').filter(({ id }) => !findById(next.constraints, id) && !findById(left, id)),
    (names) =>
      `The baked physics of ${names} starts from rest in each animation, and does not feel the game move the skeleton.`,
  )

  warnOf(
    target,
    posingSkins(rig).filter(({ name }) => !skins.includes(name) && driftingAnimations(rig, next, [name]).length > 0),
    (names) =>
      `Keys cannot depend on a skin, so the baked bones move otherwise in ${names}. Export each of those skins alone.`,
  )
  return next
}

function differencesIn(rig: Rig, { version, isBinary }: Target): Difference[] {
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
    const shown = new Set(posingOutfits(rig).flatMap((skins) => driftingAnimations(rig, stuck, skins, varying)))
    const reason = `reading JSON, its web runtimes keep the first key's shear mix throughout ${listNames(namesOf([...shown]))}`
    return shown.size > 0 ? [{ constraints: [constraint], reason }] : []
  })
}
