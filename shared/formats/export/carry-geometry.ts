import { groupBy, minBy } from '../../base/arrays.ts'
import { mapTimelines } from '../../edit/replace.ts'
import type { Attachment, LinkedMeshAttachment } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { meshById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'

/**
 * For each mesh that goes while linked meshes of it stay, one of those takes over its geometry and keys, and the
 * others link to that one. Nothing that stays plays differently.
 */
export function carryGeometry(rig: Rig, gone: ReadonlySet<Id>): Rig {
  const orphans = rig.attachments.filter(
    (item): item is LinkedMeshAttachment => item.kind === 'linkedMesh' && !gone.has(item.id) && gone.has(item.source),
  )
  if (orphans.length === 0) return rig
  const changed = new Map<Id, Attachment>()
  /** By source, the mesh that gets its keys. */
  const keyHeirs = new Map<Id, Id>()
  for (const [source, links] of groupBy(orphans, (link) => link.source)) {
    // The heir must be able to hold all the keys that the others follow.
    const heir =
      minBy(links, ({ followsKeys, sprite }) => (followsKeys ? 0 : 2) + (sprite.sequence ? 0 : 1)) ?? links[0]
    for (const link of links) changed.set(link.id, { ...link, source: heir.id })
    changed.set(heir.id, {
      ...meshById(rig, source),
      id: heir.id,
      name: heir.name,
      sprite: heir.sprite,
      exported: true,
    })
    if (heir.followsKeys) keyHeirs.set(source, heir.id)
  }
  const heirs = new Set(keyHeirs.values())
  return mapTimelines({ ...rig, attachments: rig.attachments.map((item) => changed.get(item.id) ?? item) }, (line) => {
    if (line.kind !== 'deform' && line.kind !== 'sequence') return line
    // Keys of its own had no effect while it followed the source's.
    if (heirs.has(line.attachment)) return []
    const heir = keyHeirs.get(line.attachment)
    return heir === undefined ? line : { ...line, attachment: heir }
  })
}
