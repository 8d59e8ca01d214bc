import { listNames } from '../../base/words.ts'
import { sweep } from '../../edit/remove/sweep.ts'
import { patched } from '../../edit/replace.ts'
import { createPoser } from '../../pose/poser.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id, Named } from '../../rig/id.ts'
import { byName, findById, namesOf, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { spriteOf } from '../../rig/shapes.ts'
import type { Skin } from '../../rig/slot.ts'
import type { RigWithWarnings } from '../files.ts'
import { carryGeometry } from './carry-geometry.ts'

/** Besides the default skin. A skin that is named is exported whatever its flag says. */
export function chosenSkins(rig: Rig, names?: readonly string[]): Skin[] {
  const skins = names?.map((name) => byName(rig.skins, name, 'skin')) ?? rig.skins.filter((skin) => skin.exported)
  return [...new Set(skins)].filter((skin) => skin !== rig.skins[0])
}

/** The rig without what its export flags and this choice of skins leave out. Ids are kept, and every flag is set. */
export function exportedRig(rig: Rig, skinNames?: readonly string[]): RigWithWarnings {
  const chosen = chosenSkins(rig, skinNames)
  const skins = rig.skins.filter((skin, index) => index === 0 || chosen.includes(skin))
  const warnings: string[] = []
  const warn = (items: readonly Named[], sentence: (names: string) => string): void => {
    if (items.length > 0) warnings.push(sentence(listNames(namesOf(items))))
  }

  const gone = new Set(rig.slots.filter((slot) => !slot.exported).map(({ id }) => id))
  const dressed = rig.skins[0].exported ? skins : chosen
  const worn = new Set(dressed.flatMap(({ entries }) => entries.map(({ attachment }) => attachment)))
  for (const { id, exported } of rig.attachments) {
    const slot = placementsOf(rig).get(id)?.slot
    if (!exported || !worn.has(id) || !slot?.exported) gone.add(id)
  }
  const carried = carryGeometry(rig, gone)

  dropSkinsOwn(carried, skins, gone)
  const pathless = rig.constraints.filter((item) => !gone.has(item.id) && item.kind === 'path' && gone.has(item.slot))
  for (const { id } of pathless) gone.add(id)
  warn(pathless, (names) => `The path constraints ${names} are left out, because their slots are not exported.`)
  dropUnusedLooks(carried, gone)
  for (const slot of clipEnds(carried, gone)) gone.delete(slot)

  const slid = new Set(rig.constraints.map((item) => item.kind === 'slider' && !gone.has(item.id) && item.animation))
  const animations = carried.animations.filter(({ id, exported }) => exported || slid.has(id))
  warn(
    animations.filter(({ exported }) => !exported),
    (names) => `Sliders play the animations ${names}, so they are exported although their flags are off.`,
  )
  const flagged = <T extends { readonly exported: boolean }>(items: readonly T[]): T[] =>
    items.map((item) => (item.exported ? item : { ...item, exported: true }))
  const trimmed = patched(carried, {
    skins: flagged(skins),
    slots: carried.slots.every(({ exported }) => exported) ? carried.slots : flagged(carried.slots),
    animations: flagged(animations),
    wornSkins: rig.wornSkins?.filter((id) => findById(skins, id)),
    exportPresets: undefined,
  })
  return { rig: gone.size === 0 ? trimmed : sweep(trimmed, gone), warnings }
}

/** These slots stay, if only empty: keys of the draw order move them, so no other can mark where the clipping ends. */
function clipEnds({ attachments }: Rig, gone: ReadonlySet<Id>): Id[] {
  return attachments.flatMap((item) => (item.kind === 'clipping' && !gone.has(item.id) ? (item.endSlot ?? []) : []))
}

/** The bones and constraints that only skins left out switch on, and the slots that are empty on those bones. */
function dropSkinsOwn(rig: Rig, skins: readonly Skin[], gone: Set<Id>): void {
  if (skins.length === rig.skins.length) return
  const [before, after] = [rig.skins, skins].map((list) => createPoser(rig, { skins: namesOf(list) }))
  for (const { id } of rig.constraints) if (before.isConstraintActive(id) && !after.isConstraintActive(id)) gone.add(id)

  const attachments = rig.attachments.filter(({ id }) => !gone.has(id))
  const constraints = rig.constraints.filter(({ id }) => !gone.has(id))
  const usedSlots = new Set([
    ...attachments.map(({ id }) => placementsOf(rig).get(id)?.slot.id),
    ...constraints.map((item) => (item.kind === 'path' ? item.slot : undefined)),
    ...clipEnds(rig, gone),
  ])
  const needed = new Set([
    ...rig.slots.filter(({ id }) => usedSlots.has(id)).map(({ bone }) => bone),
    ...attachments.flatMap((item) => ('binding' in item ? (item.binding?.bones.map(({ bone }) => bone) ?? []) : [])),
    ...constraints.flatMap(bonesNamedBy),
  ])
  for (const { id, parent } of rig.bones.toReversed()) {
    if (!needed.has(id) && before.isBoneActive(id) && !after.isBoneActive(id)) gone.add(id)
    else needed.add(parent)
  }
  for (const { id, bone } of rig.slots) if (bone !== null && gone.has(bone)) gone.add(id)
}

function bonesNamedBy(constraint: Constraint): readonly Id[] {
  switch (constraint.kind) {
    case 'ik':
      return [...constraint.bones, constraint.target, constraint.pole ?? constraint.target]
    case 'transform':
      return [...constraint.bones, constraint.source]
    case 'path':
      return constraint.bones
    case 'physics':
      return [constraint.bone, ...(constraint.colliders ?? [])]
    case 'slider':
      return constraint.driver ? [constraint.driver.bone] : []
  }
}

/** The materials, images and morphs that no attachment that stays has. */
function dropUnusedLooks(rig: Rig, gone: Set<Id>): void {
  const used = new Set<Id | null>()
  for (const attachment of rig.attachments.filter(({ id }) => !gone.has(id))) {
    for (const image of spriteOf(attachment)?.images ?? []) used.add(image)
    if (attachment.kind !== 'mesh') continue
    for (const { material } of attachment.parts) used.add(material)
    for (const { id } of attachment.morphs) used.add(id)
  }
  for (const { id, maps } of rig.materials) if (used.has(id)) for (const map of Object.values(maps)) used.add(map.image)
  const morphs = rig.attachments.flatMap((attachment) => (attachment.kind === 'mesh' ? attachment.morphs : []))
  for (const { id } of [...rig.materials, ...rig.images, ...morphs]) if (!used.has(id)) gone.add(id)
}
