import { TRANSFORM_PROPERTIES } from '../../../../rig/constraint.ts'
import type { Constraint, PropertyMap, TransformConstraint } from '../../../../rig/constraint.ts'
import { IdSource, type Id } from '../../../../rig/id.ts'
import { findById } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { IDENTITY_MAPS, recordOf } from '../../constraint-values.ts'
import { mapTimelines, warnOf, type Target } from './target.ts'

/** Whether it does only what versions before 4.3 can: copy properties to their like, all locally or all in the world. */
export function onlyCopies({ maps, clamp, localSource, localTarget }: TransformConstraint): boolean {
  const isCopy = ({ from, to, fromOffset, toOffset, scale }: PropertyMap): boolean =>
    from === to && fromOffset === toOffset && scale === 1
  return (
    localSource === localTarget &&
    !clamp &&
    maps.every(isCopy) &&
    new Set(maps.map(({ to }) => to)).size === maps.length
  )
}

/** Before 4.3 every property is copied, so those that had no map get a mix of 0. */
export function withAllCopied(rig: Rig): Rig {
  const drives = ({ maps }: TransformConstraint, channel: number): boolean =>
    maps.some(({ to }) => to === TRANSFORM_PROPERTIES[channel % TRANSFORM_PROPERTIES.length])
  const keyed = mapTimelines(rig, (timeline) => {
    if (timeline.kind !== 'constraint') return timeline
    const constraint = findById(rig.constraints, timeline.constraint)
    if (constraint?.kind !== 'transform' || !onlyCopies(constraint)) return timeline
    const values = timeline.keys.values.map((value, at) => (drives(constraint, at) ? value : 0))
    const handles = timeline.keys.handles?.map((value, at) => (at % 2 === 0 || drives(constraint, at >> 2) ? value : 0))
    return { ...timeline, keys: { ...timeline.keys, values, handles: handles ?? null } }
  })
  const constraints = rig.constraints.map((constraint): Constraint => {
    if (constraint.kind !== 'transform' || !onlyCopies(constraint)) return constraint
    const mixes = recordOf(TRANSFORM_PROPERTIES, (key, channel) =>
      drives(constraint, channel) ? constraint.mixes[key] : 0,
    )
    return { ...constraint, mixes, maps: IDENTITY_MAPS }
  })
  return { ...keyed, constraints }
}

/** 4.3 lists maps under their source property, which has one offset. A constraint that does not fit becomes several. */
export function withMapsBySource(rig: Rig, target: Target): Rig {
  const ids = new IdSource(rig.nextId)
  const added = new Map<Id | null, Id[]>()
  const constraints = rig.constraints.flatMap((constraint): Constraint[] => {
    if (constraint.kind !== 'transform') return [constraint]
    const [first, ...rest] = batchesOf(constraint.maps)
    const others = rest.map((maps, at) => ({
      ...constraint,
      id: ids.take('constraint'),
      name: `${constraint.name} part ${at + 2}`,
      maps,
    }))
    if (others.length > 0)
      added.set(
        constraint.id,
        others.map(({ id }) => id),
      )
    return [{ ...constraint, maps: first }, ...others]
  })
  warnOf(
    target,
    rig.constraints.filter(({ id }) => added.has(id)),
    (names) => `A Spine constraint reads each property once, so ${names} became several constraints that run in turn.`,
  )
  const skins = rig.skins.map((skin) => ({
    ...skin,
    constraints: skin.constraints.flatMap((id) => [id, ...(added.get(id) ?? [])]),
  }))
  return mapTimelines({ ...rig, constraints, skins, nextId: ids.next }, (timeline) =>
    timeline.kind === 'constraint'
      ? [timeline, ...(added.get(timeline.constraint) ?? []).map((constraint) => ({ ...timeline, constraint }))]
      : timeline,
  )
}

/** A map may join an earlier one of its source as long as it passes none whose result it depends on. */
function batchesOf(maps: readonly PropertyMap[]): PropertyMap[][] {
  const batches: PropertyMap[][] = [[]]
  for (const map of maps) {
    const batch = batches[batches.length - 1]
    const kin = batch.filter(({ from }) => from === map.from)
    const place = kin.length > 0 ? batch.indexOf(kin[kin.length - 1]) + 1 : batch.length
    const clashes = [...kin, ...batch.slice(place)].some(({ to }) => to === map.to)
    if (clashes || kin.some(({ fromOffset }) => fromOffset !== map.fromOffset)) batches.push([map])
    else batch.splice(place, 0, map)
  }
  return batches
}
