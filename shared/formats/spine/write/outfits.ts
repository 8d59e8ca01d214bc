import type { Id } from '../../../rig/id.ts'
import { likelySkins } from '../../../rig/likely-skins.ts'
import { byId } from '../../../rig/queries.ts'
import type { Rig } from '../../../rig/rig.ts'
import type { Skin } from '../../../rig/slot.ts'

// An outfit is the names of the skins that are worn together.

/** What a game is most likely to show: the skins that are worn, else the only one, else one that the rig needs. */
export function mainOutfit(rig: Rig): string[] {
  const worn = likelySkins(rig)
  const ids = worn.length > 0 ? worn : rig.skins.length === 2 ? [rig.skins[1].id] : neededSkins(rig)
  return ids.map((id) => byId(rig.skins, id).name)
}

/** None if the rig is whole in its default skin. */
export function neededSkins(rig: Rig): Id[] {
  return likelySkins({ ...rig, wornSkins: undefined })
}

/** The skins that can change where bones are. */
export function posingSkins({ skins, attachments }: Rig): Skin[] {
  const holdsPath = ({ entries }: Skin): boolean =>
    entries.some(({ attachment }) => byId(attachments, attachment).kind === 'path')
  return skins.slice(1).filter((skin) => skin.bones.length + skin.constraints.length > 0 || holdsPath(skin))
}

/** No skin, and each of those alone. */
export function posingOutfits(rig: Rig): string[][] {
  return [[], ...posingSkins(rig).map(({ name }) => [name])]
}
