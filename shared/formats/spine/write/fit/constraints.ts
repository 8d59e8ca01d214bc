import { listNames } from '../../../../base/words.ts'
import { bakeAndReport } from '../../../../edit/bake/bake-constraints.ts'
import { sweep } from '../../../../edit/remove/sweep.ts'
import type { Timeline } from '../../../../rig/animation.ts'
import type { Constraint } from '../../../../rig/constraint.ts'
import type { Id } from '../../../../rig/id.ts'
import { byId, findById, namesOf } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { bonesOf } from '../../old-behaviour.ts'
import { mainOutfit, neededSkins, posingSkins } from '../outfits.ts'
import { ofKinds } from '../writing.ts'
import { differencesIn } from './differences.ts'
import { BAKE_TOLERANCE, driftBetween } from './drift.ts'
import { lackingIn } from './lacking.ts'
import { withAllCopied, withMapsBySource } from './property-maps.ts'
import { mapTimelines, warnOf, type Target } from './target.ts'
import { withEffectiveTimelines } from './timelines.ts'

/** Bakes the constraints that the version lacks. Those that it solves otherwise are baked too, or named. */
export function withKnownConstraints(rig: Rig, target: Target): Rig {
  let next = target.version === 43 ? withMapsBySource(rig, target) : withAllCopied(rig)
  const unbaked = next
  const tried = new Set<Id>()
  // Baking can key a mix or a shear that brings up another case.
  for (;;) {
    const lacking = lackingIn(next, target.version)
    for (const [feature, constraints] of lacking)
      warnOf(
        target,
        constraints,
        (names, spine) => `${spine} has no ${feature}, so keys were baked in place of ${names}.`,
      )
    const due =
      lacking.size > 0 ? [...lacking.values()].flat() : worthBaking(next, target).filter(({ id }) => !tried.has(id))
    if (due.length === 0) break
    for (const { id } of due) tried.add(id)
    next = bake(next, due, lacking.size > 0, target)
  }
  if (next !== unbaked) warnOfDrift(unbaked, next, target)
  for (const { constraints, reason } of differencesIn(next, target))
    warnOf(target, constraints, (names, spine) => `In ${spine}, ${names} may move otherwise than in Sinew: ${reason}.`)
  const physics = ofKinds(next.constraints, 'physics')
  if (physics.length > 0 && next.physics.interpolate !== (target.version === 43)) {
    target.warnings.push(
      next.physics.interpolate
        ? 'Unlike this rig, Spine 4.2 does not smooth physics between its steps, so what it moves may be a step apart.'
        : 'Unlike this rig, Spine 4.3 smooths physics between its steps, so what it moves may be a step apart.',
    )
  }
  const isForAll = (timeline: Timeline): boolean => timeline.kind === 'constraint' && timeline.constraint === null
  return physics.length > 0 ? next : mapTimelines(next, (timeline) => (isForAll(timeline) ? [] : timeline))
}

/** Keys serve every skin, so a constraint that one skin lays over common bones is better left as it is. */
function worthBaking(rig: Rig, target: Target): Constraint[] {
  const differing = target.bakeDifferences ? differencesIn(rig, target).flatMap(({ constraints }) => constraints) : []
  return [...new Set(differing)].filter(
    (constraint) => !constraint.needsSkin || bonesOf(constraint).every((bone) => byId(rig.bones, bone).needsSkin),
  )
}

/** What `mustGo` is removed even where it cannot be baked. */
function bake(rig: Rig, due: readonly Constraint[], mustGo: boolean, target: Target): Rig {
  const constraints = due.map(({ id }) => id)
  const baked = bakeAndReport(rig, { constraints, skins: mainOutfit(rig), tolerance: BAKE_TOLERANCE })
  const isGone = ({ id }: Constraint): boolean => !findById(baked.rig.constraints, id)
  if (mustGo) {
    const left = due.filter((constraint) => !isGone(constraint))
    warnOf(target, left, (names) => `Keys cannot depend on a skin, so the file does without ${names}.`)
  } else {
    warnOf(
      target,
      due.filter(isGone),
      (names, spine) => `${spine} would solve ${names} otherwise, so keys were baked instead.`,
    )
  }
  target.warnings.push(...baked.warnings)
  if (ofKinds(rig.constraints, 'physics').some(isGone))
    target.warnings.push(
      'Baked physics starts from rest in each animation, and does not feel the game move the skeleton.',
    )
  return withEffectiveTimelines(mustGo ? sweep(baked.rig, new Set(constraints)) : baked.rig)
}

/** Keys are baked in the skins that are worn, and any other may want different ones. */
function warnOfDrift(before: Rig, after: Rig, { warnings }: Target): void {
  const worn = mainOutfit(before)
  const others = ofKinds(before.constraints, 'slider').length > 0 ? before.skins.slice(1) : posingSkins(before)
  const bare: string[][] = neededSkins(before).length === 0 ? [[]] : []
  const outfits = new Map(
    [worn, ...bare, ...others.map(({ name }) => [name])].map((skins) => [JSON.stringify(skins), skins]),
  )
  for (const skins of outfits.values()) {
    const drift = driftBetween(before, after, skins)
    if (!drift) continue
    const [slots, animations] = [drift.slots, drift.animations].map((items) => listNames(namesOf(items)))
    const outfit = listNames(skins.length > 0 ? skins : [before.skins[0].name])
    const how =
      drift.distance < Infinity ? `by up to ${Number(drift.distance.toPrecision(2))} px` : 'and show other images'
    warnings.push(
      `With the baked keys and the skin ${outfit}, the slots ${slots} move otherwise in ${animations}, ${how}.`,
    )
  }
}
