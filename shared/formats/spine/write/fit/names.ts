import { uniqueName } from '../../../../base/words.ts'
import type { Named } from '../../../../rig/id.ts'
import { namesOf } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import type { Target } from './target.ts'

/** A file refers to things by name, so none may be empty or repeated, and it knows the default skin by its name. */
export function withUsableNames(rig: Rig, { warnings }: Target): Rig {
  const renamed = <Item extends Named>(item: Item, name: string, noun: string): Item => {
    if (name === item.name) return item
    warnings.push(
      `The ${noun} "${item.name}" is named "${name}" in the file, since Spine could not find it by its own name.`,
    )
    return { ...item, name }
  }
  /** Names need only differ within a group. */
  const distinct = <Item extends Named>(
    items: readonly Item[],
    noun: string,
    groupOf = (_: Item): string => '',
  ): Item[] => {
    const [taken, seen] = [new Set(namesOf(items)), new Set<string>()]
    return items.map((item) => {
      const key = `${groupOf(item)} ${item.name}`
      const name = item.name === '' || seen.has(key) ? uniqueName(item.name || noun, taken) : item.name
      seen.add(key)
      taken.add(name)
      return renamed(item, name, noun)
    })
  }
  return {
    ...rig,
    bones: distinct(rig.bones, 'bone'),
    slots: distinct(rig.slots, 'slot').map((slot) => ({
      ...slot,
      placeholders: distinct(slot.placeholders, 'placeholder'),
    })),
    attachments: distinct(rig.attachments, 'attachment', ({ id }) => id),
    skins: distinct([renamed(rig.skins[0], 'default', 'skin'), ...rig.skins.slice(1)], 'skin'),
    constraints: distinct(rig.constraints, 'constraint', ({ kind }) => kind),
    events: distinct(rig.events, 'event'),
    animations: distinct(rig.animations, 'animation'),
  }
}
