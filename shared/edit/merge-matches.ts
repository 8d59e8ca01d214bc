import { groupBy, sameNumbers } from '../base/arrays.ts'
import type { Bone } from '../rig/bone.ts'
import type { Constraint } from '../rig/constraint.ts'
import type { Id, Named } from '../rig/id.ts'
import type { Material } from '../rig/material.ts'
import { findById } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import type { Slot } from '../rig/slot.ts'
import { remapMaterial } from './remap-ids.ts'

/** From the id of each incoming thing that the target already has, to the target's id for it. */
export type Matches = Map<Id, Id>

export function findMatches(target: Rig, incoming: Rig): Matches {
  const matches: Matches = new Map([[incoming.skins[0].id, target.skins[0].id]])
  const known = (id: Id): Id => matches.get(id) ?? ''
  /** Pairs things of one name, each at most once. */
  const pair = <T extends Named>(ours: readonly T[], theirs: readonly T[], fits?: (a: T, b: T) => boolean): void => {
    const free = groupBy(ours, ({ name }) => name)
    for (const item of theirs) {
      const namesakes = free.get(item.name) ?? []
      const at = namesakes.findIndex((other) => fits?.(other, item) ?? true)
      if (at >= 0) matches.set(item.id, namesakes.splice(at, 1)[0].id)
    }
  }

  pair(target.bones, incoming.bones)
  matchAcrossNamespaces(target.bones, incoming.bones, matches)
  pair(target.skins.slice(1), incoming.skins.slice(1))
  pair(target.events, incoming.events)

  const imagesBySize = groupBy(target.images, ({ bytes }) => bytes.length)
  for (const { id, bytes } of incoming.images) {
    const twin = imagesBySize.get(bytes.length)?.find((other) => sameNumbers(other.bytes, bytes))
    if (twin) matches.set(id, twin.id)
  }
  pair(target.materials, incoming.materials, (ours, theirs) => lookOf(ours) === lookOf(remapMaterial(theirs, known)))

  const canShare = slotSharing(target, incoming, matches)
  pair(target.slots, incoming.slots, canShare)
  for (const slot of incoming.slots) {
    pair(findById(target.slots, known(slot.id))?.placeholders ?? [], slot.placeholders)
  }

  // A second copy of a constraint would act on its bones twice.
  pair(
    target.constraints,
    incoming.constraints,
    (ours, theirs) => ours.kind === theirs.kind && bonesOf(ours).join() === bonesOf(theirs).map(known).join(),
  )
  return matches
}

/** "mixamorig:Hips" is "Hips", unless either rig has a second bone that could be meant. */
function matchAcrossNamespaces(ours: readonly Bone[], theirs: readonly Bone[], matches: Matches): void {
  const bareName = ({ name }: Bone): string => name.slice(name.lastIndexOf(':') + 1)
  const ourGroups = groupBy(ours, bareName)
  for (const [name, group] of groupBy(theirs, bareName)) {
    const candidates = ourGroups.get(name) ?? []
    if (name !== '' && group.length === 1 && candidates.length === 1) matches.set(group[0].id, candidates[0].id)
  }
}

/**
 * An outfit made for the same skeleton belongs in the slots that the target's animations and draw order address.
 * A slot is shared only when that hides and replaces nothing.
 */
function slotSharing(target: Rig, incoming: Rig, matches: Matches): (ours: Slot, theirs: Slot) => boolean {
  const [ourSkins, theirSkins] = [target, incoming].map(({ skins }) =>
    groupBy(
      skins.flatMap(({ id, entries }) => entries.map(({ placeholder }) => ({ id, placeholder }))),
      ({ placeholder }) => placeholder,
    ),
  )
  const shownName = ({ placeholders, shown }: Slot): string | undefined => findById(placeholders, shown)?.name
  return (ours, theirs) =>
    ours.bone === (theirs.bone === null ? null : matches.get(theirs.bone)) &&
    (theirs.shown === null || shownName(ours) === shownName(theirs)) &&
    theirs.placeholders.every(({ id, name }) => {
      const filled = ours.placeholders.flatMap((other) => (other.name === name ? (ourSkins.get(other.id) ?? []) : []))
      return (theirSkins.get(id) ?? []).every((skin) => filled.every((other) => other.id !== matches.get(skin.id)))
    })
}

function bonesOf(constraint: Constraint): readonly Id[] {
  if (constraint.kind === 'slider') return constraint.driver ? [constraint.driver.bone] : []
  return constraint.kind === 'physics' ? [constraint.bone] : constraint.bones
}

/** Equal for materials that look alike, in whatever order their fields were written. */
function lookOf(material: Material): string {
  return JSON.stringify({ ...material, id: '' }, (_, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  )
}
