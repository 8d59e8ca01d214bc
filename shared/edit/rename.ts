import { EditError } from '../base/errors.ts'
import type { Id, Named } from '../rig/id.ts'
import { byId, findAnchor, findById, placementsOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { patched, replaced, withAttachment } from './replace.ts'

const NOUNS = {
  bones: 'bone',
  slots: 'slot',
  skins: 'skin',
  constraints: 'constraint',
  materials: 'material',
  animations: 'animation',
  events: 'event',
} as const

/** Renames whatever has this id. */
export function rename(rig: Rig, id: Id, typed: string): Rig {
  const name = typed.trim()
  if (name === '') throw new EditError('Enter a name.')
  for (const list of Object.keys(NOUNS) as (keyof typeof NOUNS)[]) {
    const items: readonly Named[] = rig[list]
    if (findById(items, id)) return patched(rig, { [list]: renamedIn(items, id, name, NOUNS[list]) })
  }
  const found = findAnchor(rig, id)
  if (!found) return renameAttachment(rig, id, name)
  const { mesh, anchor } = found
  const { binding } = mesh
  const recipe = patched(binding.recipe, { anchors: replaced(binding.recipe.anchors, patched(anchor, { name })) })
  return withAttachment(rig, patched(mesh, { binding: patched(binding, { recipe }) }))
}

/** A slot that holds only this attachment and shares its name is one thing to the user, so it is renamed too. */
function renameAttachment(rig: Rig, id: Id, name: string): Rig {
  const attachment = byId(rig.attachments, id)
  const next = withAttachment(rig, patched(attachment, { name }))
  const slot = placementsOf(rig).get(id)?.slot
  if (next === rig || slot?.name !== attachment.name || slot.placeholders.length !== 1) return next
  const slots = replaced(rig.slots, { ...slot, placeholders: [{ ...slot.placeholders[0], name }] })
  return { ...next, slots: renamedIn(slots, slot.id, name, attachment.kind === 'mesh' ? 'mesh' : 'slot') }
}

function renamedIn<T extends Named>(items: readonly T[], id: Id, name: string, noun: string): readonly T[] {
  const item = byId(items, id)
  if (item.name === name) return items
  if (items.some((other) => other.name === name))
    throw new EditError(`Another ${noun} is named "${name}". Choose another name.`)
  return replaced(items, { ...item, name })
}
