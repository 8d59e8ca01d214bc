import type { Id } from '../rig/id.ts'
import { indexOfId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { patched } from './replace.ts'

/** Makes the constraints run just before `before`, or last when that is null. */
export function reorderConstraints(rig: Rig, ids: readonly Id[], before: Id | null): Rig {
  const place = before === null ? rig.constraints.length : indexOfId(rig.constraints, before)
  const others = (from: number, to?: number): Rig['constraints'] =>
    rig.constraints.slice(from, to).filter(({ id }) => !ids.includes(id))
  const moved = rig.constraints.filter(({ id }) => ids.includes(id))
  return patched(rig, { constraints: [...others(0, place), ...moved, ...others(place)] })
}
