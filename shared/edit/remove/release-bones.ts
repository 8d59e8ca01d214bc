import { groupBy } from '../../base/arrays.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { reparentBones } from '../bones/reparent-bones.ts'
import { SETUP, type Moment } from '../moment.ts'
import { setSlotBone } from '../parts/rehang.ts'
import { unbindBones } from '../unbind.ts'

/** Hands all that depends on these bones to their nearest ancestors that stay. Nothing moves in the setup pose. */
export function releaseBones(rig: Rig, bones: ReadonlySet<Id>, skins: Moment['skins']): Rig {
  if (bones.size === 0) return rig
  // With every skin on, no bone is left without a place.
  const moment = { ...SETUP, skins: [...rig.skins.slice(1).map(({ id }) => id), ...(skins ?? [])] }
  const heirOf = (id: Id | null): Id | null => {
    let heir = id
    while (heir !== null && bones.has(heir)) heir = byId(rig.bones, heir).parent
    return heir
  }
  let next = rig
  for (const { id, bone } of rig.slots) if (heirOf(bone) !== bone) next = setSlotBone(next, id, heirOf(bone), moment)
  for (const { id } of rig.attachments) next = unbindBones(next, id, bones, moment)
  const orphans = rig.bones.filter(({ id, parent }) => !bones.has(id) && heirOf(parent) !== parent)
  for (const [heir, children] of groupBy(orphans, ({ parent }) => heirOf(parent))) {
    next = reparentBones(
      next,
      children.map(({ id }) => id),
      heir,
      moment,
    )
  }
  return next
}
