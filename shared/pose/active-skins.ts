import type { Id } from '../rig/id.ts'
import { indexOfId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import type { Skin } from '../rig/slot.ts'

/** The position in `rig.attachments` of what fills each placeholder. A later skin wins over an earlier one. */
export function fillPlaceholders(rig: Rig, skins: readonly Skin[]): Map<Id, number> {
  const entries = [rig.skins[0], ...skins].flatMap((skin) => skin.entries)
  return new Map(entries.map(({ placeholder, attachment }) => [placeholder, indexOfId(rig.attachments, attachment)]))
}

/** 1 for each bone that needs no skin, or that one of the skins lists, itself or through a descendant. */
export function findActiveBones(rig: Rig, parents: Int32Array, skins: readonly Skin[]): Uint8Array {
  const active = Uint8Array.from(rig.bones, (bone) => (bone.needsSkin ? 0 : 1))
  for (const id of skins.flatMap((skin) => skin.bones)) {
    for (let bone = indexOfId(rig.bones, id); bone >= 0; bone = parents[bone]) active[bone] = 1
  }
  return active
}
