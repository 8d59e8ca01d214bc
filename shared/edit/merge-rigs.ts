import { EditError } from '../base/errors.ts'
import { LIMITS } from '../base/limits.ts'
import { count, listNames, uniqueName } from '../base/words.ts'
import { alignQuat } from '../math/quat.ts'
import { length } from '../math/vec3.ts'
import type { Animation, Timeline } from '../rig/animation.ts'
import type { Attachment, Sprite } from '../rig/attachment.ts'
import type { Bone } from '../rig/bone.ts'
import { IdSource, type Id, type Named } from '../rig/id.ts'
import { pointCountOf } from '../rig/integrity-attachments.ts'
import { findById, indexOfId, namesOf, placementsOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import type { Skin, Slot } from '../rig/slot.ts'
import { findMatches } from './merge-matches.ts'
import { remapIds } from './remap-ids.ts'
import { patched } from './replace.ts'

export interface MergedRig {
  readonly rig: Rig
  readonly warnings: string[]
  /** What the incoming attachments are called in `rig`. */
  readonly attachments: Id[]
}

/** Adds a rig to another. Where both have a thing, such as a bone of one name, the target's is kept and used. */
export function mergeRigs(target: Rig, incoming: Rig): MergedRig {
  const base = isEmpty(target) ? takingSettings(target, incoming) : target
  requireFit(base, incoming)
  const ids = new IdSource(base.nextId)
  const newIds = findMatches(base, incoming)
  const source = remapIds(incoming, (id) => {
    const newId = newIds.get(id) ?? ids.take(/^([a-z]+)-\d+$/i.exec(id)?.[1] ?? 'item')
    newIds.set(id, newId)
    return newId
  })

  const slots = mergeLists(base.slots, source.slots, joinSlots)
  const widen = (animation: Animation): Animation =>
    patched(animation, { timelines: animation.timelines.map((timeline) => orderingAll(timeline, slots)) })
  const rig = patched(base, {
    nextId: ids.next,
    bones: mergeLists(base.bones, source.bones),
    slots,
    attachments: [...base.attachments, ...renameAttachments(base, source)],
    skins: mergeLists(base.skins, source.skins, joinSkins),
    constraints: mergeLists(base.constraints, source.constraints),
    materials: mergeLists(base.materials, source.materials),
    images: mergeLists(base.images, source.images),
    events: mergeLists(base.events, source.events),
    animations: mergeLists(base.animations, source.animations).map(widen),
  })
  if (rig.bones.length > LIMITS.bones) {
    throw new EditError('Together the two rigs have more than the limit of 10,000 bones. Remove some first.')
  }
  return {
    rig: keepingLists(base, rig),
    warnings: listWarnings(base, source),
    attachments: source.attachments.map(({ id }) => id),
  }
}

function isEmpty({ bones, slots, attachments, animations }: Rig): boolean {
  return bones.length + slots.length + attachments.length + animations.length === 0
}

function takingSettings(target: Rig, { space, frameRate, physics }: Rig): Rig {
  return patched(target, { space, frameRate, physics })
}

function requireFit(target: Rig, incoming: Rig): void {
  if (target.space !== incoming.space) {
    const [theirs, ours] = [incoming.space.toUpperCase(), target.space.toUpperCase()]
    throw new EditError(`"${incoming.name}" is ${theirs} and this project is ${ours}. Open it as a project of its own.`)
  }
  const attachments = [...target.attachments, ...incoming.attachments]
  if (attachments.reduce((sum, attachment) => sum + pointCountOf(attachment), 0) > LIMITS.vertices) {
    throw new EditError('Together the two rigs have more than the limit of 5 million vertices. Remove a mesh first.')
  }
}

/** `merged`, with the target's own list wherever nothing in it changed. */
function keepingLists(target: Rig, merged: Rig): Rig {
  const keys = Object.keys(merged) as (keyof Rig)[]
  return keys.reduce((rig, key) => patched(rig, { [key]: merged[key] }), target)
}

/** Gives a free name in place of one that the target has. */
function renamer(ours: readonly string[], theirs: readonly string[]): (name: string) => string {
  const [clashing, taken] = [new Set(ours), new Set([...ours, ...theirs])]
  return (name) => {
    const free = clashing.has(name) ? uniqueName(name, taken) : name
    taken.add(free)
    return free
  }
}

/** Items of one id are joined, and the other incoming ones go last. */
function mergeLists<T extends Named>(ours: readonly T[], theirs: readonly T[], join?: (ours: T, theirs: T) => T): T[] {
  const added = theirs.filter(({ id }) => !findById(ours, id))
  const freeName = renamer(namesOf(ours), namesOf(added))
  const joined = ours.map((item) => {
    const twin = findById(theirs, item.id)
    return twin && join ? join(item, twin) : item
  })
  return [...joined, ...added.map((item) => ({ ...item, name: freeName(item.name) }))]
}

function joinSlots(ours: Slot, theirs: Slot): Slot {
  return patched(ours, { placeholders: mergeLists(ours.placeholders, theirs.placeholders) })
}

function joinSkins(ours: Skin, theirs: Skin): Skin {
  const union = <T>(a: readonly T[], b: readonly T[]): readonly T[] => {
    const both = [...new Set([...a, ...b])]
    return both.length > a.length ? both : a
  }
  return patched(ours, {
    entries: union(ours.entries, theirs.entries),
    bones: union(ours.bones, theirs.bones),
    constraints: union(ours.constraints, theirs.constraints),
  })
}

/** An atlas knows art by its path, so other art under a path in use needs a new one. */
function renameAttachments(target: Rig, source: Rig): Attachment[] {
  const spritesOf = ({ attachments }: Rig): Sprite[] =>
    attachments.flatMap((attachment) => ('sprite' in attachment && attachment.sprite ? [attachment.sprite] : []))
  const artOf = ({ path, images }: Sprite): string => JSON.stringify([path, images])
  const [ourPaths, theirPaths] = [target, source].map((rig) => spritesOf(rig).map(({ path }) => path))
  const paths = new Map(spritesOf(target).map((sprite) => [artOf(sprite), sprite.path]))
  const freePath = renamer(ourPaths, theirPaths)
  const freeName = renamer(namesOf(target.attachments), namesOf(source.attachments))

  return source.attachments.map((attachment) => {
    // The skins of one slot often name their attachments alike.
    const sharesSlot = findById(target.slots, placementsOf(source).get(attachment.id)?.slot.id ?? null)
    const name = sharesSlot ? attachment.name : freeName(attachment.name)
    if (!('sprite' in attachment) || !attachment.sprite) return { ...attachment, name }
    const { sprite } = attachment
    const path = paths.get(artOf(sprite)) ?? freePath(sprite.path)
    paths.set(artOf(sprite), path)
    return { ...attachment, name, sprite: { ...sprite, path } }
  })
}

/** A key of the whole draw order must list every slot. Those that it did not know stay at their setup places. */
function orderingAll(timeline: Timeline, slots: readonly Slot[]): Timeline {
  if (timeline.kind !== 'drawOrder') return timeline
  if (timeline.folder) {
    return patched(timeline, { folder: timeline.folder.toSorted((a, b) => indexOfId(slots, a) - indexOfId(slots, b)) })
  }
  const orders = timeline.orders.map((order) => {
    if (!order || order.length === slots.length) return order
    const listed = new Set(order)
    let next = 0
    return slots.map(({ id }) => (listed.has(id) ? order[next++] : id))
  })
  return patched(timeline, { orders })
}

function listWarnings(target: Rig, source: Rig): string[] {
  const warnings: string[] = []
  const pairs = source.bones.flatMap((theirs) => {
    const ours = findById(target.bones, theirs.id)
    return ours ? [{ ours, theirs }] : []
  })
  const moved = pairs.filter(({ ours, theirs }) => !standsAlike(ours, theirs)).map(({ ours }) => ours.name)
  if (moved.length > 0) {
    warnings.push(
      `The file sets up ${count(moved.length, 'bone')} differently: ${listNames(moved)}. ` +
        "What was imported follows the project's bones, so check its shape and its animations.",
    )
  }
  if (pairs.length === 0 && target.bones.length > 0 && source.bones.length > 0) {
    warnings.push(
      "No bone of the file has the name of one of the project's, so its skeleton was added beside that one.",
    )
  }
  const kept = source.constraints.filter(({ id }) => findById(target.constraints, id))
  if (kept.length > 0) {
    warnings.push(`The project already has these constraints, and keeps its own: ${listNames(namesOf(kept))}.`)
  }
  return warnings
}

/** Within the rounding of a trip through another program. */
function standsAlike(ours: Bone, theirs: Bone): boolean {
  const near = (a: readonly number[], b: readonly number[], unit: number = 1): boolean =>
    a.every((value, at) => Math.abs(value - b[at]) <= 1e-3 * unit)
  const [a, b] = [ours.setup, theirs.setup]
  if (ours.parent !== theirs.parent) return false
  if (a.space === '3d' && b.space === '3d') {
    return (
      near(a.position, b.position, length(a.position) + ours.length) &&
      near(a.rotation, alignQuat(b.rotation, a.rotation)) &&
      near(a.scale, b.scale, length(a.scale))
    )
  }
  if (a.space === '3d' || b.space === '3d') return false
  return (
    near([a.x, a.y, a.rotation, a.shearX, a.shearY], [b.x, b.y, b.rotation, b.shearX, b.shearY], 20) &&
    near([a.scaleX, a.scaleY], [b.scaleX, b.scaleY]) &&
    a.inherit === b.inherit
  )
}
