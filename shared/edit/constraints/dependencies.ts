import { groupBy } from '../../base/arrays.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { withAncestors } from '../bones/family.ts'
import { influenceOf, POSITION, ROTATION, SCALE, type Influence, type Reading } from './influence.ts'

/** `reader` needs the result of `mover`, which moves `bone` directly or through an ancestor. */
export interface Dependency {
  readonly reader: Constraint
  readonly mover: Constraint
  readonly bone: Id
  /** Whether the reader follows that bone, or only stands on it. */
  readonly isFollowed: boolean
}

/** At most one for each pair of constraints. One that follows what it moves itself depends on itself. */
export function dependenciesOf(rig: Rig, asUsed: boolean): Dependency[] {
  const influences = new Map(rig.constraints.map((one) => [one, influenceOf(rig, one, asUsed)]))
  const movesByBone = groupBy(
    [...influences].flatMap(([mover, { moves }]) => moves.map((move) => ({ mover, ...move }))),
    ({ bone }) => bone,
  )
  return [...influences].flatMap(([reader, influence]) => {
    const found = new Map<Constraint, Dependency>()
    const scan = (reading: Reading, isFollowed: boolean): void => {
      for (const { id } of reading.isLocal ? [byId(rig.bones, reading.bone)] : withAncestors(rig, reading.bone)) {
        const isDirect = id === reading.bone
        for (const { mover, channels } of movesByBone.get(id) ?? []) {
          if (found.has(mover) || ((isDirect ? channels : inherited(channels)) & reading.channels) === 0) continue
          if (!isFollowed && (mover === reader || (isDirect && !feeds(mover, reader)))) continue
          if (!isDirect && mover !== reader && reader.kind !== 'physics' && carriesAll(rig, id, influence)) continue
          found.set(mover, { reader, mover, bone: reading.bone, isFollowed })
        }
      }
    }
    for (const reading of influence.follows) scan(reading, true)
    for (const reading of influence.standsOn) scan(reading, false)
    return [...found.values()]
  })
}

/** A bone that turns or scales also shifts its descendants. */
function inherited(channels: number): number {
  return channels & (ROTATION | SCALE) ? channels | POSITION : channels
}

/** Two constraints on one bone mostly take turns, and their order is the animator's choice. These build on the other. */
function feeds(mover: Constraint, reader: Constraint): boolean {
  return mover.kind !== reader.kind && mover.kind !== 'physics' && (reader.kind === 'ik' || reader.kind === 'physics')
}

/** Moving a bone that holds both a constraint's target and its bones leaves its result true. */
function carriesAll(rig: Rig, carrier: Id, { follows, moves }: Influence): boolean {
  const isAtOrBelow = (bone: Id): boolean => withAncestors(rig, bone).some(({ id }) => id === carrier)
  return (
    follows.every(({ bone, isLocal }) => !isLocal && isAtOrBelow(bone)) &&
    moves.every(({ bone }) => bone !== carrier && isAtOrBelow(bone))
  )
}

/** Returns a search for a way from a dependency's mover back to its reader. The cycle starts with that dependency. */
export function cycleFinder(all: readonly Dependency[]): (first: Dependency) => Dependency[] | undefined {
  const byReader = groupBy(all, ({ reader }) => reader)
  const searches = new Map<Constraint, Map<Constraint, Dependency | null>>()
  const stepsFrom = (start: Constraint): Map<Constraint, Dependency | null> => {
    const steps = new Map<Constraint, Dependency | null>([[start, null]])
    for (const reached of steps.keys()) {
      for (const step of byReader.get(reached) ?? []) if (!steps.has(step.mover)) steps.set(step.mover, step)
    }
    searches.set(start, steps)
    return steps
  }
  return (first) => {
    const steps = searches.get(first.mover) ?? stepsFrom(first.mover)
    if (!steps.has(first.reader)) return undefined
    const way: Dependency[] = []
    for (let step = steps.get(first.reader); step; step = steps.get(step.reader)) way.unshift(step)
    return [first, ...way]
  }
}
