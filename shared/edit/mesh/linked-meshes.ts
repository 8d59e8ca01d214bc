import { EditError } from '../../base/errors.ts'
import { uniqueName } from '../../base/words.ts'
import type { LinkedMeshAttachment } from '../../rig/attachment.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { byId, namesOf, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { mapTimelines, patched, replaced, withAttachment } from '../replace.ts'
import { flatMeshById } from './layout.ts'

export function linksOf(rig: Rig, mesh: Id): LinkedMeshAttachment[] {
  return rig.attachments.filter(
    (other): other is LinkedMeshAttachment => other.kind === 'linkedMesh' && other.source === mesh,
  )
}

/** Adds a mesh with this one's shape, weights and keys under another image, in its slot and skin. It comes last. */
export function createLinkedMesh(rig: Rig, id: Id, imageId: Id): Rig {
  const mesh = flatMeshById(rig, id)
  const image = byId(rig.images, imageId)
  const slot = placementsOf(rig).get(id)?.slot
  const skin = rig.skins.find(({ entries }) => entries.some(({ attachment }) => attachment === id))
  if (!slot || !skin) throw new EditError(`"${mesh.name}" is in no slot. Put it in one first.`)

  const ids = new IdSource(rig.nextId)
  const path = image.name.replace(/\.(png|jpe?g|webp|bmp|tga)$/i, '')
  const name = uniqueName(path, new Set(namesOf(slot.placeholders)))
  const placeholder = { id: ids.take('placeholder'), name }
  const sprite = { ...mesh.sprite, path, images: [image.id], sequence: null, width: image.width, height: image.height }
  const link: LinkedMeshAttachment = {
    kind: 'linkedMesh',
    id: ids.take('attachment'),
    name,
    exported: true,
    source: mesh.id,
    sprite,
    followsKeys: true,
  }
  return {
    ...rig,
    nextId: ids.next,
    attachments: [...rig.attachments, link],
    slots: replaced(rig.slots, { ...slot, placeholders: [...slot.placeholders, placeholder] }),
    skins: replaced(rig.skins, {
      ...skin,
      entries: [...skin.entries, { placeholder: placeholder.id, attachment: link.id }],
    }),
  }
}

export function setFollowsKeys(rig: Rig, id: Id, followsKeys: boolean): Rig {
  const link = byId(rig.attachments, id)
  if (link.kind !== 'linkedMesh') throw new EditError(`"${link.name}" is not a linked mesh.`)
  return withAttachment(rig, patched(link, { followsKeys }))
}

/** Gives a linked mesh its own copy of its source's shape, weights and the keys that drove it. */
export function unlinkMesh(rig: Rig, id: Id): Rig {
  const link = byId(rig.attachments, id)
  if (link.kind !== 'linkedMesh') return rig
  const source = flatMeshById(rig, id)
  const ids = new IdSource(rig.nextId)
  const morphs = source.morphs.map((morph) => ({ ...morph, id: ids.take('morph') }))
  const anchors = source.binding?.recipe.anchors.map((anchor) => ({ ...anchor, id: ids.take('anchor') })) ?? []
  const binding = source.binding && { ...source.binding, recipe: { ...source.binding.recipe, anchors } }

  const keyed = mapTimelines(rig, (timeline, all) => {
    if (timeline.kind === 'morph') {
      const at = source.morphs.findIndex((morph) => morph.id === timeline.morph)
      return at < 0 ? [timeline] : [timeline, { ...timeline, morph: morphs[at].id }]
    }
    if (!link.followsKeys || !('attachment' in timeline)) return [timeline]
    // While it follows its source, its own deform keys do nothing, but its own sequence keys do.
    if (timeline.kind === 'deform' && timeline.attachment === id) return []
    const hasOwn =
      timeline.kind === 'sequence' && all.some((other) => other.kind === 'sequence' && other.attachment === id)
    return timeline.attachment === source.id && !hasOwn ? [timeline, { ...timeline, attachment: id }] : [timeline]
  })
  const { name, exported, sprite } = link
  return withAttachment({ ...keyed, nextId: ids.next }, { ...source, id, name, exported, sprite, morphs, binding })
}
