import { groupBy } from '../../base/arrays.ts'
import { memoize } from '../../base/memo.ts'
import { uniqueName } from '../../base/words.ts'
import type { Id } from '../../rig/id.ts'
import { placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'

const LOOK_NUMBER = / #\d+$/

/** By attachment, the name of its mesh's node: the slot's, and in 2D its own too where the slot can show several. */
export const nodeNamesOf = memoize((rig: Rig): ReadonlyMap<Id, string> => {
  const names = new Map<Id, string>()
  const taken = new Set<string>()
  for (const [slot, attachments] of groupBy(rig.attachments, ({ id }) => placementsOf(rig).get(id)?.slot)) {
    if (!slot) continue
    for (const { id, name } of attachments) {
      const wanted = attachments.length === 1 ? slot.name : `${slot.name} (${name})`
      const flat = uniqueName(
        wanted.replace(LOOK_NUMBER, (end) => end.replace('#', '')),
        taken,
      )
      taken.add(flat)
      names.set(id, rig.space === '3d' ? slot.name : flat)
    }
  }
  return names
})

/** A 2D attachment has a node for each of its looks. `look` counts from 0. */
export function withLookNumber(name: string, look: number): string {
  return look === 0 ? name : `${name} #${look + 1}`
}

export function withoutLookNumber(name: string): string {
  return name.replace(LOOK_NUMBER, '')
}
