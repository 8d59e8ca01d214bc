import { uniqueName } from '../base/words.ts'
import type { MeshAttachment } from './attachment.ts'
import { IdSource, type Id } from './id.ts'
import { namesOf } from './queries.ts'
import type { Rig } from './rig.ts'
import type { SkinEntry, Slot } from './slot.ts'

export interface NewMesh {
  readonly mesh: MeshAttachment
  /** The bone that its slot hangs on. */
  readonly bone: Id | null
  readonly shown: boolean
}

/** Gives each mesh a slot of its own name, in the default skin. `rig.nextId` must be past the meshes' own ids. */
export function addMeshes(rig: Rig, meshes: readonly NewMesh[]): Rig {
  const ids = new IdSource(rig.nextId)
  const taken = new Set(namesOf(rig.slots))
  const entries: SkinEntry[] = []
  const slots = meshes.map(({ mesh, bone, shown }): Slot => {
    const name = uniqueName(mesh.name, taken)
    const placeholder = ids.take('placeholder')
    taken.add(name)
    entries.push({ placeholder, attachment: mesh.id })
    return {
      id: ids.take('slot'),
      name,
      bone,
      placeholders: [{ id: placeholder, name }],
      shown: shown ? placeholder : null,
      color: [1, 1, 1, 1],
      dark: null,
      blend: 'normal',
      exported: true,
    }
  })
  const [defaultSkin, ...otherSkins] = rig.skins
  return {
    ...rig,
    nextId: ids.next,
    slots: [...rig.slots, ...slots],
    attachments: [...rig.attachments, ...meshes.map(({ mesh }, index) => ({ ...mesh, name: slots[index].name }))],
    skins: [{ ...defaultSkin, entries: [...defaultSkin.entries, ...entries] }, ...otherSkins],
  }
}
