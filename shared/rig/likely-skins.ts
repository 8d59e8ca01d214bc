import { minBy } from '../base/arrays.ts'
import type { Id } from './id.ts'
import type { Rig } from './rig.ts'
import type { Skin } from './slot.ts'

/** The skins to show a rig in at first: those it was saved in, or else none, unless most of its setup pose would be empty without one. */
export function likelySkins({ slots, skins: [defaultSkin, ...others], wornSkins }: Rig): Id[] {
  if (wornSkins) return wornSkins.filter((id) => others.some((skin) => skin.id === id))
  const shown = new Set(slots.map((slot) => slot.shown))
  const filledBy = ({ entries }: Skin): number => entries.filter(({ placeholder }) => shown.has(placeholder)).length
  const fullest = minBy(others, (skin) => -filledBy(skin))
  return fullest && filledBy(fullest) > filledBy(defaultSkin) ? [fullest.id] : []
}
