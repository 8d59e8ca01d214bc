import { listNames } from '../../base/words.ts'
import { createPoser, type Poser } from '../../pose/poser.ts'
import type { Animation } from '../../rig/animation.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId, findById, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { BakePass } from './bake-pass.ts'
import { changedBy, entangledWith } from './footprints.ts'
import { checkTolerance, DEFAULT_TOLERANCE_SHARE, modelSizeOf, radiiOf } from './leeway.ts'
import { playSteps } from './sample-motion.ts'

export interface BakeOptions {
  readonly constraints: readonly Id[]
  /** Absent for all, which also removes the constraints. In a choice of animations their mixes are keyed to 0. */
  readonly animations?: readonly Id[]
  /** The names of the skins to wear meanwhile. */
  readonly skins?: readonly string[]
  /** How far a vertex may stray, in rig units. Absent for 0.02% of the model's size. */
  readonly tolerance?: number
}

export interface BakeReport {
  readonly rig: Rig
  /** Sentences on what else was baked, what was not, and what plays differently. */
  readonly warnings: readonly string[]
}

/** A constraint that stays can magnify the error of the keys, so the keys are made this much finer, in turn. */
const FINER = [1, 1 / 4, 1 / 16]

/** Replaces constraints with keys that give the same poses. Physics is played from rest at the start of each animation. */
export function bakeConstraints(rig: Rig, options: BakeOptions): Rig {
  return bakeAndReport(rig, options).rig
}

export function bakeAndReport(rig: Rig, { constraints, animations, skins = [], tolerance }: BakeOptions): BakeReport {
  checkTolerance(tolerance)
  const asked = new Set(constraints.map((id) => byId(rig.constraints, id).id))
  const chosen = new Set(animations?.map((id) => byId(rig.animations, id).id))
  if (asked.size === 0 || animations?.length === 0) return { rig, warnings: [] }
  const worn = createPoser(rig, { skins })
  const job: Job = {
    chosen: animations && chosen.size < rig.animations.length ? chosen : null,
    tolerance: tolerance ?? DEFAULT_TOLERANCE_SHARE * modelSizeOf(worn),
    radii: radiiOf(rig),
    warnings: [],
  }

  let next = rig
  // Keys serve every skin. Another skin's constraint can be baked only if it moves nothing but that skin's bones.
  const isHidden = (id: Id): boolean => findById(rig.bones, id) !== undefined && !worn.isBoneActive(id)
  for (const extra of [[], ...rig.skins.slice(1).map(({ name }) => [name])]) {
    if (asked.size === 0) break
    const poser = createPoser(next, { skins: [...extra, ...skins] })
    const due = next.constraints.filter((constraint) => {
      if (!asked.has(constraint.id) || !poser.isConstraintActive(constraint.id)) return false
      const changes = changedBy(rig, constraint)
      return extra.length === 0 ? changes.length === 0 || !changes.every(isHidden) : changes.every(isHidden)
    })
    const shows = (constraint: Constraint): boolean =>
      extra.length === 0 || changedBy(rig, constraint).some((id) => poser.isBoneActive(id))
    const baked = due.filter(shows)
    if (baked.length > 0) next = bakeActive(poser, baked, [...extra, ...skins], job)
    for (const { id } of baked) asked.delete(id)
  }
  const left = next.constraints.filter(({ id }) => asked.has(id))
  if (left.length > 0) {
    job.warnings.push(`The skins that are worn leave ${listNames(namesOf(left))} switched off and not baked.`)
  }
  return { rig: next, warnings: job.warnings }
}

interface Job {
  /** Null for all the animations. */
  readonly chosen: ReadonlySet<Id> | null
  readonly tolerance: number
  readonly radii: Float64Array
  readonly warnings: string[]
}

function bakeActive(poser: Poser, asked: readonly Constraint[], skins: readonly string[], job: Job): Rig {
  const { rig } = poser
  const { chosen, tolerance, warnings } = job
  const ids = new Set(asked.map(({ id }) => id))
  const animations = rig.animations.filter(({ id }) => !chosen || chosen.has(id))
  const entangled = entangledWith(rig, ids, animations).filter(({ id }) => poser.isConstraintActive(id))
  let result = bakeTogether(rig, asked, skins, job, entangled.length > 0)
  if (result.misses.size > 0 && entangled.length > 0) {
    result = bakeTogether(rig, [...asked, ...entangled], skins, job, false)
    warnings.push(
      `Keys in place of ${listNames(namesOf(asked))} would have changed what ${listNames(namesOf(entangled))} did, so all were baked together.`,
    )
  }
  const { misses, skipped, lostInSetup } = result
  if (skipped.length > 0 && chosen) {
    warnings.push(`A slider plays ${listNames(namesOf(skipped))}, so no keys were baked there.`)
  }
  if (lostInSetup.length > 0) {
    warnings.push(`The setup pose cannot hold what a slider did to ${listNames(lostInSetup)}. The animations do.`)
  }
  if (misses.size > 0) {
    const [names, most] = [listNames([...misses.keys()]), Number(Math.max(...misses.values()).toPrecision(2))]
    warnings.push(
      `The baked keys in ${names} stray by up to ${most} units, past the tolerance of ${Number(tolerance.toPrecision(2))}.`,
    )
  }
  return result.rig
}

/** `misses` has the distance for each animation, by name, that ends up past the tolerance. */
function bakeTogether(
  rig: Rig,
  constraints: readonly Constraint[],
  skins: readonly string[],
  { chosen, tolerance, radii }: Job,
  givesUp: boolean,
): { rig: Rig; misses: Map<string, number>; skipped: Animation[]; lostInSetup: readonly string[] } {
  const pass = new BakePass(rig, constraints, skins, !chosen)
  // Keys added to the animation of a slider that stays would be laid over every other animation.
  const isSlid = ({ id }: Animation): boolean =>
    rig.constraints.some(
      (other) => other.kind === 'slider' && other.animation === id && (chosen || !constraints.includes(other)),
    )
  const wanted = rig.animations.filter(({ id }) => !chosen || chosen.has(id))
  const baked = new Map<Id, Animation>()
  const misses = new Map<string, number>()
  for (const animation of wanted.filter((other) => !isSlid(other))) {
    let least = Infinity
    for (const share of FINER) {
      const tried = pass.bake(animation, radii, tolerance * share)
      const after = pass.finish(new Map([[animation.id, tried]]))
      const miss = largestMiss(pass.original, createPoser(after, { skins }), animation.id, radii)
      // What finer keys do not mend is no matter of precision.
      const helps = miss < least * 0.7
      if (helps || !baked.has(animation.id)) baked.set(animation.id, tried)
      if (helps) least = miss
      if (!helps || miss <= tolerance) break
    }
    if (least > tolerance) misses.set(animation.name, least)
    if (givesUp && misses.size > 0) break
  }
  return { rig: pass.finish(baked), misses, skipped: wanted.filter(isSlid), lostInSetup: pass.lostInSetup }
}

/** The farthest that a point within a bone's radius lies from where it was, over the steps of an animation. */
function largestMiss(before: Poser, after: Poser, id: Id, radii: Float64Array): number {
  const [a, b] = [before.world, after.world]
  const gap = (at: number): number => Math.hypot(a[at] - b[at], a[at + 1] - b[at + 1], a[at + 2] - b[at + 2]) || 0
  const baked = byId(after.rig.animations, id)
  let previous = 0
  let largest = 0
  after.resetPhysics()
  playSteps({ posers: [before] }, byId(before.rig.animations, id), (time) => {
    after.advance(baked, time, time - previous)
    previous = time
    radii.forEach((radius, bone) => {
      const at = bone * 16
      largest = Math.max(largest, gap(at + 12) + radius * Math.max(gap(at), gap(at + 4), gap(at + 8)))
    })
  })
  return largest
}
