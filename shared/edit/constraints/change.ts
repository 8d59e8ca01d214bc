import { EditError } from '../../base/errors.ts'
import { uniqueName } from '../../base/words.ts'
import type { Constraint } from '../../rig/constraint.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { byId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { mapTimelines, patched, replaced } from '../replace.ts'
import { refuseNewCycle } from './order.ts'
import { ikChainOf, requirePathIn, requireValid } from './valid.ts'

/** Undefined takes an optional setting away. */
export type ConstraintChanges<Kind = Constraint> = Kind extends Constraint
  ? Partial<Omit<Kind, 'id' | 'name' | 'kind' | 'needsSkin'>>
  : never

/** Changes settings in the setup pose. `setConstraintValue` keys those that can be keyed. */
export function changeConstraint(rig: Rig, id: Id, changes: ConstraintChanges): Rig {
  const old = byId(rig.constraints, id)
  const present = new Map(Object.entries(old))
  const changed = Object.entries(changes).filter(([key, value]) => !isSame(value, present.get(key)))
  if (changed.length === 0) return rig
  const entries = Object.entries({ ...old, ...Object.fromEntries(changed) })
  let next = Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as unknown as Constraint
  requireValid(rig, next)
  if (next.kind === 'ik' && 'bones' in changes) next = { ...next, bones: ikChainOf(rig, next.bones) }
  if (next.kind === 'path' && 'slot' in changes) requirePathIn(rig, next.slot)
  if (isSame(next, old)) return rig
  return refuseNewCycle(rig, { ...rig, constraints: replaced(rig.constraints, next) }, id)
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b
  const others = new Map(Object.entries(b))
  const entries = Object.entries(a)
  return entries.length === others.size && entries.every(([key, value]) => isSame(value, others.get(key)))
}

/** The bone, a path's slot or a slider's driver; null for physics and for a slider without a driver. */
export function targetOf(constraint: Constraint): Id | null {
  switch (constraint.kind) {
    case 'ik':
      return constraint.target
    case 'transform':
      return constraint.source
    case 'path':
      return constraint.slot
    case 'slider':
      return constraint.driver?.bone ?? null
    case 'physics':
      return null
  }
}

/** Each copy runs just after its original, in the same skins and with the same keys. */
export function duplicateConstraints(rig: Rig, originals: readonly Id[]): { rig: Rig; ids: Id[] } {
  if (originals.length === 0) throw new EditError('Select a constraint first.')
  const ids = new IdSource(rig.nextId)
  const names = new Set(namesOf(rig.constraints))
  const copies = new Map<Id | null, Id>()
  const constraints = rig.constraints.flatMap((constraint) => {
    if (!originals.includes(constraint.id)) return [constraint]
    const copy = { ...constraint, id: ids.take('constraint'), name: uniqueName(constraint.name, names) }
    names.add(copy.name)
    copies.set(constraint.id, copy.id)
    return [constraint, copy]
  })
  const skins = rig.skins.map((skin) =>
    patched(skin, { constraints: [...skin.constraints, ...skin.constraints.flatMap((id) => copies.get(id) ?? [])] }),
  )
  const next = mapTimelines(patched(rig, { constraints, skins, nextId: ids.next }), (timeline) => {
    if (timeline.kind !== 'constraint') return timeline
    const constraint = copies.get(timeline.constraint)
    return constraint ? [timeline, { ...timeline, constraint }] : timeline
  })
  return { rig: next, ids: [...copies.values()] }
}
