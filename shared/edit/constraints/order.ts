import { groupBy } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { memoize } from '../../base/memo.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId, indexOfId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { patched } from '../replace.ts'
import { cycleFinder, dependenciesOf, type Dependency } from './dependencies.ts'

export interface OrderProblem {
  /** The constraint that runs too early. */
  readonly constraint: Id
  /** The later one, which moves its input. */
  readonly mover: Id
  readonly message: string
}

/** Those that some order can satisfy together. In a cycle, following a bone counts for more than standing on one. */
const wantedOrderOf = memoize((rig: Rig): Dependency[] => {
  const all = dependenciesOf(rig, true)
  const [anyCycle, followedCycle] = [all, all.filter(({ isFollowed }) => isFollowed)].map(cycleFinder)
  return all.filter((one) => !(one.isFollowed ? followedCycle : anyCycle)(one))
})

/** Each constraint that runs before another which moves its input. */
export const orderProblems = memoize((rig: Rig): readonly OrderProblem[] =>
  wantedOrderOf(rig)
    .filter(({ reader, mover }) => indexOfId(rig.constraints, reader.id) < indexOfId(rig.constraints, mover.id))
    .map(({ reader, mover, bone }) => ({
      constraint: reader.id,
      mover: mover.id,
      message: `"${reader.name}" runs before "${mover.name}", which then moves "${byId(rig.bones, bone).name}".`,
    })),
)

/** Moves each constraint that runs too late up to just before the first that needs it. The rest keep their order. */
export function withRightOrder(rig: Rig): Rig {
  const needs = groupBy(wantedOrderOf(rig), ({ reader }) => reader)
  const sorted = new Set<Constraint>()
  const place = (constraint: Constraint): void => {
    if (sorted.has(constraint)) return
    const movers = new Set(needs.get(constraint)?.map(({ mover }) => mover))
    for (const other of rig.constraints) if (movers.has(other)) place(other)
    sorted.add(constraint)
  }
  rig.constraints.forEach(place)
  return patched(rig, { constraints: [...sorted] })
}

/** Why the constraint comes to follow itself, whatever the mixes are; undefined when it does not. */
export function cycleThrough(rig: Rig, id: Id): string | undefined {
  const followed = dependenciesOf(rig, false).filter(({ isFollowed }) => isFollowed)
  const findCycle = cycleFinder(followed)
  const cycle = followed.flatMap((one) => (one.reader.id === id ? [findCycle(one)] : [])).find(Boolean)
  const reasons = cycle?.map(({ reader, mover, bone }) => {
    const { name } = byId(rig.bones, bone)
    return reader === mover
      ? `"${reader.name}" would follow "${name}", which it moves itself.`
      : `"${reader.name}" follows "${name}", which "${mover.name}" moves.`
  })
  return reasons?.join(' ')
}

/** Passes `next` on unless the edit put the constraint in a cycle. One that a file brought along stays editable. */
export function refuseNewCycle(old: Rig, next: Rig, id: Id): Rig {
  const reason = cycleThrough(next, id)
  if (reason === undefined || cycleThrough(old, id) !== undefined) return next
  throw new EditError(`That would make a cycle. ${reason}`)
}
